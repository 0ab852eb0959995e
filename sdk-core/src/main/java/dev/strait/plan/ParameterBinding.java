package dev.strait.plan;

import static java.util.Objects.requireNonNull;

import dev.strait.plan.expr.DynamicParameter;
import dev.strait.plan.literal.Literal;

/** The value of each {@link DynamicParameter} with this id. */
public record ParameterBinding(int id, Literal value) {
  public ParameterBinding {
    requireNonNull(value, "value");
  }
}
