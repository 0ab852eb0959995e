package dev.strait.rewrite.internal.lower;

import dev.strait.plan.expr.Expression;
import dev.strait.plan.expr.IfThen;
import dev.strait.plan.internal.analysis.StandardFunctions;
import dev.strait.plan.literal.NullLiteral;
import java.util.List;

/** Makes a replacement null wherever the call that it replaces is. */
public final class NullPropagation {
  private NullPropagation() {}

  /** Null where any of {@code values} is, and otherwise {@code result}. */
  public static Expression unlessNull(List<Expression> values, Expression result) {
    List<Expression> nulls =
        values.stream()
            .filter(value -> value.type().nullable())
            .map(StandardFunctions::isNull)
            .toList();
    return nulls.isEmpty()
        ? result
        : IfThen.of(
            List.of(
                new IfThen.Clause(
                    StandardFunctions.or(nulls), NullLiteral.of(result.type().withNullable(true)))),
            result);
  }
}
