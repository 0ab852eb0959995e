package dev.strait.proto.internal.wire;

import com.google.protobuf.Descriptors.EnumValueDescriptor;
import com.google.protobuf.Descriptors.FieldDescriptor;
import dev.strait.diagnostic.Diagnostic;
import dev.strait.diagnostic.StraitException;
import dev.strait.plan.SpecVersion;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Refuses written bytes that have a field or an enum value which their version lacks. */
public final class VersionCheck {
  private static final int MAX_REPORTED = 100;

  private final WireInput in;
  private final SpecVersion version;
  private final Map<WireField, Boolean> present = new HashMap<>();
  private final List<Diagnostic> faults = new ArrayList<>();

  private VersionCheck(WireInput in, SpecVersion version) {
    this.in = in;
    this.version = version;
  }

  /** {@code bytes} are a {@code rootMessage} whose messages nest {@code depth} deep. */
  public static void require(byte[] bytes, String rootMessage, int depth, SpecVersion version) {
    List<Diagnostic> faults = new ArrayList<>();
    StackBudget.runOnce(
        depth,
        budget -> {
          VersionCheck check =
              new VersionCheck(
                  new WireInput(bytes, rootMessage, ReadOptions.STANDARD, budget), version);
          check.message(WireSchema.message(rootMessage));
          faults.addAll(check.faults);
        });
    if (!faults.isEmpty()) {
      throw new StraitException(faults);
    }
  }

  private void message(WireMessage message) {
    for (WireField current : message.fields()) {
      if (in.has(current.number())) {
        field(message, current.shapeIn(in, version));
      }
    }
  }

  private void field(WireMessage owner, WireField field) {
    int number = field.number();
    WireMessage message = field.message();
    if (!present.computeIfAbsent(field, one -> one.lifetime().contains(version))) {
      lacks("field " + owner.name() + "." + field.name(), field.lifetime());
    } else if (field.type() == FieldDescriptor.Type.ENUM) {
      enumValue(field, in.int32(number));
    } else if (message != null) {
      int[] handles = field.repeated() ? in.messages(number) : new int[1];
      for (int i = 0; i < handles.length; i++) {
        if (field.repeated()) {
          in.enter(handles, i);
        } else {
          in.enter(number);
        }
        message(message);
        in.leave();
      }
    }
    in.skip(number);
  }

  /** A number may have had several names. */
  private void enumValue(WireField field, int number) {
    List<EnumValueDescriptor> names =
        field.enumType().getValues().stream().filter(value -> value.getNumber() == number).toList();
    if (names.stream().noneMatch(value -> Lifetime.of(value.getOptions()).contains(version))) {
      lacks("value " + names.get(0).getName(), Lifetime.of(names.get(0).getOptions()));
    }
  }

  private void lacks(String what, Lifetime lifetime) {
    SpecVersion since = lifetime.since();
    String when =
        since != null && version.isBefore(since)
            ? "came in " + since
            : "went in " + lifetime.goneIn();
    if (faults.size() < MAX_REPORTED) {
      faults.add(
          Code.NOT_IN_VERSION.at(
              in.location(), "spec " + version + " cannot say this: the " + what + " " + when));
    }
  }
}
