package dev.strait.plan;

import static java.util.Objects.requireNonNull;

import dev.strait.plan.expr.ContextVariable;

/**
 * Settings for running a plan.
 *
 * @param variableEvaluation how often each {@link ContextVariable} is evaluated
 */
public record ExecutionBehavior(VariableEvaluation variableEvaluation) {
  public ExecutionBehavior {
    requireNonNull(variableEvaluation, "variableEvaluation");
  }

  /** How often a context variable is evaluated. */
  public enum VariableEvaluation {
    UNSPECIFIED,
    PER_PLAN,
    PER_RECORD
  }
}
