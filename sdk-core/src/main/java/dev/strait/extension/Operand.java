package dev.strait.extension;

import dev.strait.type.Type;
import org.jspecify.annotations.Nullable;

/** What the binder needs to know of one argument of a call. */
public sealed interface Operand {
  /** A value that is not a literal. */
  static Operand of(Type type) {
    return new OfValue(type, false, null);
  }

  /**
   * An expression.
   *
   * @param constant whether it is a literal
   * @param integer its value if it is an integer literal, for {@code integer_parameter}
   */
  record OfValue(Type type, boolean constant, @Nullable Long integer) implements Operand {
    @Override
    public String toString() {
      return type.abbreviate(200);
    }
  }

  /** A type in place of a value. */
  record OfType(Type type) implements Operand {
    @Override
    public String toString() {
      return "type " + type.abbreviate(200);
    }
  }

  /** A word of an enumeration. */
  record OfEnum(String value) implements Operand {
    @Override
    public String toString() {
      return value + "::enum";
    }
  }
}
