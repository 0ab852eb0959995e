package dev.strait.proto.internal.wire;

import dev.strait.diagnostic.Location;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Names a place such as {@code relations[0].root.input}. It loads no descriptor, which would take a
 * new JVM longer than reading and validating a plan does.
 */
public final class FieldPath {
  public static final int ANY_INDEX = -1;
  private static final int SHOWN_AT_EACH_END = 15;

  private final List<String> steps = new ArrayList<>();
  private String message;

  public FieldPath(String rootMessage) {
    this.message = rootMessage;
  }

  public void add(int number, int index) {
    String field = declaration(number);
    if (field == null) {
      steps.add("#" + number);
      message = "";
      return;
    }
    String name = field.substring(0, field.indexOf(' '));
    boolean repeated = field.endsWith("*");
    steps.add(repeated && index != ANY_INDEX ? name + "[" + index + "]" : name);
    message = field.substring(name.length() + 1, field.length() - (repeated ? 1 : 0));
  }

  /** The name of the message at the end of the path, if that is one of the specification's. */
  public @Nullable String message() {
    return message.isEmpty() ? null : message;
  }

  /** The name of a field of that message, if it has one of this number. */
  public @Nullable String field(int number) {
    String field = declaration(number);
    return field == null ? null : field.substring(0, field.indexOf(' '));
  }

  public Location location() {
    return Location.ofPath(join(steps));
  }

  /** Leaves out the middle of a very long path. */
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

  private @Nullable String declaration(int number) {
    String fields = Pb.fieldsOf(message);
    String key = "," + number + "=";
    int at = fields.indexOf(key);
    return at < 0 ? null : fields.substring(at + key.length(), fields.indexOf(',', at + 1));
  }
}
