package dev.strait.extension;

import java.util.List;
import org.jspecify.annotations.Nullable;

/** One argument of an overload. Every argument is required and positional. */
public sealed interface ArgumentDeclaration {
  /** Empty if it has none. */
  String name();

  String description();

  /** Null for an enumeration. */
  @Nullable TypePattern pattern();

  /**
   * Takes an expression.
   *
   * @param constant whether that must be a literal
   */
  record OfValue(String name, String description, TypePattern pattern, boolean constant)
      implements ArgumentDeclaration {}

  /** Takes a type, which only informs the derivation. */
  record OfType(String name, String description, TypePattern pattern)
      implements ArgumentDeclaration {}

  /** Takes one of some words, in any letter case. */
  record OfEnum(String name, String description, List<String> options)
      implements ArgumentDeclaration {
    public OfEnum {
      options = List.copyOf(options);
    }

    @Override
    public @Nullable TypePattern pattern() {
      return null;
    }
  }
}
