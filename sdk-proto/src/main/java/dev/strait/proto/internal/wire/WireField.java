package dev.strait.proto.internal.wire;

import com.google.protobuf.Descriptors.EnumDescriptor;
import com.google.protobuf.Descriptors.EnumValueDescriptor;
import com.google.protobuf.Descriptors.FieldDescriptor;
import com.google.protobuf.Descriptors.OneofDescriptor;
import dev.strait.plan.SpecVersion;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** One field, with the shape that its number had in earlier versions if that was another. */
public final class WireField {
  private final FieldDescriptor descriptor;
  private final FieldDescriptor.Type type;
  private final boolean repeated;
  private final boolean explicit;
  private final long rivals;
  private final Map<String, EnumValueDescriptor> enumValues = new HashMap<>();
  private final @Nullable WireField former;
  // Found on first use, as messages refer to each other in circles. A race finds the same one.
  private @Nullable WireMessage message;

  /** A former shape belongs to the oneof that the {@code current} one does. */
  WireField(FieldDescriptor descriptor, FieldDescriptor current, @Nullable WireField former) {
    this.descriptor = descriptor;
    this.type = descriptor.getType();
    this.repeated = descriptor.isRepeated();
    this.explicit = repeated || current.hasPresence();
    this.former = former;
    if (type == FieldDescriptor.Type.ENUM) {
      descriptor.getEnumType().getValues().forEach(value -> enumValues.put(value.getName(), value));
    }
    OneofDescriptor oneof = current.getContainingOneof();
    this.rivals =
        (oneof == null ? List.of(current) : oneof.getFields())
            .stream().mapToLong(member -> 1L << member.getNumber()).sum();
  }

  public String name() {
    return descriptor.getName();
  }

  public String jsonName() {
    return descriptor.getJsonName();
  }

  public int number() {
    return descriptor.getNumber();
  }

  public FieldDescriptor.Type type() {
    return type;
  }

  public boolean repeated() {
    return repeated;
  }

  /** Whether a default value is written too. */
  public boolean explicit() {
    return explicit;
  }

  /** The fields of which a message may have only one, this one among them, as a set of bits. */
  public long rivals() {
    return rivals;
  }

  public @Nullable WireField former() {
    return former;
  }

  /** This field or its former shape, whichever the current message of {@code in} has. */
  public WireField shapeIn(WireInput in, @Nullable SpecVersion version) {
    if (former == null) {
      return this;
    }
    if (former.isDelimited() != isDelimited()) {
      return in.isDelimited(number()) == isDelimited() ? this : former;
    }
    boolean fits = former.repeated() || in.count(number()) == 1;
    return fits && version != null && former.lifetime().contains(version) ? former : this;
  }

  private boolean isDelimited() {
    return type == FieldDescriptor.Type.MESSAGE || type == FieldDescriptor.Type.STRING;
  }

  public Lifetime lifetime() {
    return Lifetime.of(descriptor.getOptions());
  }

  public EnumDescriptor enumType() {
    return descriptor.getEnumType();
  }

  public @Nullable EnumValueDescriptor enumValue(String name) {
    return enumValues.get(name);
  }

  /** Null for a field that is no message. */
  public @Nullable WireMessage message() {
    WireMessage known = message;
    if (known == null && type == FieldDescriptor.Type.MESSAGE) {
      known = WireSchema.message(descriptor.getMessageType());
      message = known;
    }
    return known;
  }
}
