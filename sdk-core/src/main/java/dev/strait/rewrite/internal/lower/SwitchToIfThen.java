package dev.strait.rewrite.internal.lower;

import dev.strait.plan.expr.Expression;
import dev.strait.plan.expr.IfThen;
import dev.strait.plan.expr.Switch;
import dev.strait.plan.internal.analysis.StandardFunctions;

/** Removes a switch. Needs an if-then, {@code equal} and {@code is_true}. */
public final class SwitchToIfThen {
  private SwitchToIfThen() {}

  public static Expression apply(Switch choice) {
    return Once.of(
        choice.value(),
        value ->
            IfThen.of(
                choice.cases().stream()
                    .map(
                        each ->
                            new IfThen.Clause(
                                neverNull(StandardFunctions.compare("equal", value, each.match())),
                                each.result()))
                    .toList(),
                choice.otherwise()));
  }

  /** Engines are apt to take a null condition wrongly, and the switch had none. */
  private static Expression neverNull(Expression condition) {
    return condition.type().nullable() ? Conditions.test("is_true", condition) : condition;
  }
}
