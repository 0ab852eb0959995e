package dev.strait.extension;

import static java.util.Objects.requireNonNull;

import dev.strait.type.BuiltinClass;
import dev.strait.type.UserClass;
import java.util.ArrayList;
import java.util.List;

/**
 * A function's name with the short names of its declared arguments, as in {@code extract:req_date}.
 * A variadic argument is named once, an enumeration is {@code req}, and a variable is {@code any}.
 */
public record Signature(String name, List<String> arguments) {
  private static final String ENUMERATION = "req";
  private static final String ANY = "any";
  private static final String USER = "u!";

  public Signature {
    requireNonNull(name, "name");
    arguments = List.copyOf(arguments);
  }

  public static Signature of(String name, Overload overload) {
    return new Signature(name, overload.arguments().stream().map(Signature::shortName).toList());
  }

  /**
   * Splits a signature. The name of a user-defined type runs on over underscores until a short name
   * follows, so {@code u!my_date} is misread; {@link Catalog#candidate} compares whole texts
   * instead.
   *
   * @throws IllegalArgumentException if there is no colon
   */
  public static Signature parse(String text) {
    int colon = text.indexOf(':');
    if (colon < 0) {
      throw new IllegalArgumentException(
          "a signature has a colon after the name, as in '" + text + ":i32'");
    }
    List<String> arguments = new ArrayList<>();
    for (String part :
        colon + 1 == text.length() ? new String[0] : text.substring(colon + 1).split("_", -1)) {
      int last = arguments.size() - 1;
      boolean startsAnother =
          part.startsWith(USER)
              || part.equals(ENUMERATION)
              || part.equals(ANY)
              || BuiltinClass.named(part) != null;
      if (last >= 0 && arguments.get(last).startsWith(USER) && !startsAnother) {
        arguments.set(last, arguments.get(last) + "_" + part);
      } else {
        arguments.add(part);
      }
    }
    return new Signature(text.substring(0, colon), arguments);
  }

  private static String shortName(ArgumentDeclaration argument) {
    if (argument.pattern() instanceof TypePattern.Applied applied) {
      return applied.typeClass() instanceof UserClass user
          ? USER + user.name()
          : ((BuiltinClass) applied.typeClass()).shortName();
    }
    return argument.pattern() == null ? ENUMERATION : ANY;
  }

  @Override
  public String toString() {
    return name + ":" + String.join("_", arguments);
  }
}
