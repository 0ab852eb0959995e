package dev.strait.rewrite.internal.lower;

import dev.strait.plan.expr.Expression;
import dev.strait.plan.expr.IfThen;
import dev.strait.plan.expr.Switch;
import dev.strait.plan.internal.analysis.StandardFunctions;

/** Removes a switch. Needs an if-then and {@code equal}. */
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
                                StandardFunctions.compare("equal", value, each.match()),
                                each.result()))
                    .toList(),
                choice.otherwise()));
  }
}
