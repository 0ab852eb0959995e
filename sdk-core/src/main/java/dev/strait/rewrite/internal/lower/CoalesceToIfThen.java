package dev.strait.rewrite.internal.lower;

import dev.strait.plan.expr.Expression;
import dev.strait.plan.expr.IfThen;
import dev.strait.plan.expr.ScalarCall;
import dev.strait.plan.internal.analysis.StandardFunctions;
import dev.strait.rewrite.internal.Casts;
import java.util.List;

/**
 * Removes a call of {@code coalesce}, and evaluates no more than it. Needs an if-then and {@code
 * is_not_null}.
 */
public final class CoalesceToIfThen {
  private CoalesceToIfThen() {}

  public static Expression apply(ScalarCall call) {
    return Casts.to(firstOf(StandardFunctions.valuesOf(call)), call.type());
  }

  /** By halves, so that the depth grows with the logarithm. */
  private static Expression firstOf(List<Expression> values) {
    if (values.size() == 1) {
      return values.get(0);
    }
    int half = values.size() / 2;
    Expression first = firstOf(values.subList(0, half));
    return !first.type().nullable()
        ? first
        : Once.of(
            first,
            value ->
                IfThen.of(
                    List.of(new IfThen.Clause(Conditions.test("is_not_null", value), value)),
                    firstOf(values.subList(half, values.size()))));
  }
}
