package dev.strait.plan.literal;

import dev.strait.type.BuiltinClass;
import dev.strait.type.LengthType;
import dev.strait.type.Type;
import java.nio.ByteBuffer;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A {@code binary} or {@code fixedbinary}. */
public final class BinaryLiteral extends Literal {
  private final byte[] value;

  private BinaryLiteral(Type type, byte[] value) {
    super(requireClass(type, BuiltinClass.BINARY, BuiltinClass.FIXEDBINARY));
    if (type instanceof LengthType fixed && fixed.length() != value.length) {
      throw new IllegalArgumentException(
          "a literal of " + type + " cannot have " + value.length + " bytes");
    }
    this.value = value;
  }

  public static BinaryLiteral of(Type type, byte[] value) {
    return new BinaryLiteral(type, value.clone());
  }

  /** A copy of the bytes. */
  public byte[] value() {
    return value.clone();
  }

  @Override
  public BinaryLiteral withNullable(boolean nullable) {
    return new BinaryLiteral(type().withNullable(nullable), value);
  }

  @Override
  public <R extends @Nullable Object> R accept(LiteralVisitor<R> visitor) {
    return visitor.visitBinary(this);
  }

  @Override
  protected List<?> parts() {
    return List.of(type(), ByteBuffer.wrap(value));
  }
}
