package dev.strait.rewrite.internal.lower;

import dev.strait.plan.expr.Call;
import dev.strait.plan.expr.Expression;
import dev.strait.plan.expr.IfThen;
import dev.strait.plan.expr.LambdaInvocation;
import dev.strait.plan.internal.analysis.StandardFunctions;
import dev.strait.plan.literal.NullLiteral;
import java.util.List;

/**
 * Removes an if-then of one clause whose condition may be null while its else is not, for consumers
 * that then give null. Needs {@code is_true}.
 */
public final class NullableConditions {
  private NullableConditions() {}

  public static boolean appliesTo(IfThen choice) {
    return choice.clauses().size() == 1
        && choice.otherwise() != null
        && !(choice.otherwise() instanceof NullLiteral)
        && mayBeNull(choice.clauses().get(0).condition());
  }

  public static Expression apply(IfThen choice) {
    IfThen.Clause clause = choice.clauses().get(0);
    return choice.withClauses(
        List.of(
            new IfThen.Clause(Conditions.test("is_true", clause.condition()), clause.result())));
  }

  /** The spellings of {@code is_true} have a nullable type once their casts are dropped. */
  private static boolean mayBeNull(Expression condition) {
    if (!condition.type().nullable()) {
      return false;
    } else if (condition instanceof LambdaInvocation invocation) {
      return mayBeNull(invocation.lambda().body());
    } else if (Conditions.isCall(condition, "coalesce")) {
      return StandardFunctions.valuesOf((Call) condition).stream()
          .allMatch(value -> value.type().nullable());
    }
    List<Expression> parts =
        Conditions.isCall(condition, "and")
            ? StandardFunctions.valuesOf((Call) condition)
            : List.of();
    return parts.size() != 2
        || !(parts.get(0).equals(Conditions.test("is_not_null", parts.get(1)))
            || parts.get(0).equals(StandardFunctions.not(StandardFunctions.isNull(parts.get(1)))));
  }
}
