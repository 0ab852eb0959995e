package dev.strait.plan.expr;

import static java.util.Objects.requireNonNull;

import dev.strait.type.Type;

/** A type that is passed to a function in place of a value. */
public record TypeArgument(Type type) implements Argument {
  public TypeArgument {
    requireNonNull(type, "type");
  }
}
