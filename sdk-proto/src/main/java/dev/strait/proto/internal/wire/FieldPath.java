package dev.strait.proto.internal.wire;

import dev.strait.diagnostic.Location;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Names the way from a top-level message to a place inside it. Only faults pay for this. */
public final class FieldPath {
  /** Stands for an index that is not known. */
  public static final int ANY_INDEX = -1;

  private static final int SHOWN_AT_EACH_END = 15;

  private final List<String> steps = new ArrayList<>();
  private @Nullable WireMessage message;

  public FieldPath(String rootMessage) {
    this.message = WireSchema.message(rootMessage);
  }

  /** Goes into the field {@code number}; {@code index} counts if that is repeated. */
  public void add(int number, int index) {
    WireField field = message == null ? null : message.field(number);
    steps.add(
        field == null
            ? "#" + number
            : field.repeated() && index != ANY_INDEX
                ? field.name() + "[" + index + "]"
                : field.name());
    message = field == null ? null : field.message();
  }

  /** The message at the end of the path, if the schema knows it. */
  public @Nullable WireMessage message() {
    return message;
  }

  public Location location() {
    return Location.ofPath(join(steps));
  }

  public static String join(List<String> steps) {
    int hidden = steps.size() - 2 * SHOWN_AT_EACH_END;
    if (hidden <= SHOWN_AT_EACH_END) {
      return String.join(".", steps);
    }
    return String.join(".", steps.subList(0, SHOWN_AT_EACH_END))
        + ".("
        + hidden
        + " more)."
        + String.join(".", steps.subList(SHOWN_AT_EACH_END + hidden, steps.size()));
  }
}
