package dev.strait.testkit;

import dev.strait.plan.expr.Expression;

/** What a {@link FunctionCase} must give. */
public sealed interface Outcome {
  /** This value: a literal, or seldom a call that computes it. */
  record Value(Expression value) implements Outcome {}

  /** An error. */
  record Failure() implements Outcome {}

  /** Any value, but no error. */
  record Undefined() implements Outcome {}
}
