package dev.strait.rewrite.internal.unnest;

import dev.strait.plan.expr.AggregateCall;
import dev.strait.plan.expr.AggregationPhase;
import dev.strait.plan.expr.Argument;
import dev.strait.plan.expr.Expression;
import dev.strait.plan.expr.ScalarCall;
import dev.strait.plan.internal.analysis.StandardFunctions;
import dev.strait.plan.literal.FloatLiteral;
import dev.strait.plan.literal.Literals;
import dev.strait.plan.rel.AggregateRel;
import dev.strait.plan.rel.Rel;
import dev.strait.rewrite.internal.Casts;
import dev.strait.rewrite.internal.lower.Columns;
import dev.strait.rewrite.internal.lower.Conditions;
import dev.strait.type.Type;
import dev.strait.type.Types;
import java.util.List;
import java.util.Set;

/** The measures that stand in for subqueries, and what a measure gives for no rows. */
final class Aggregates {
  static final AggregateRel.Measure COUNT =
      measure("aggregate_generic", "count:", List.of(), Types.I64);

  private static final Set<String> ZERO_FOR_NO_ROWS =
      Set.of("count", "sum0", "approx_count_distinct");
  private static final Set<String> NULL_FOR_NO_ROWS =
      Set.of(
          "sum",
          "min",
          "max",
          "avg",
          "any_value",
          "bool_and",
          "bool_or",
          "std_dev",
          "variance",
          "median");

  private Aggregates() {}

  static AggregateRel.Measure anyValue(Expression value) {
    return measure(
        "aggregate_generic", "any_value:any", List.of(value), value.type().withNullable(true));
  }

  static AggregateRel.Measure maxOfI32(Expression value) {
    return measure("arithmetic", "max:i32", List.of(value), Types.I32.withNullable(true));
  }

  static AggregateRel grouped(
      Rel input, List<Expression> keys, List<AggregateRel.Measure> measures) {
    return AggregateRel.of(input, keys, List.of(Columns.range(0, keys.size())), measures);
  }

  /** Whether it is an aggregate that gives one row, whatever its input. */
  static boolean isGlobal(Rel rel) {
    return rel instanceof AggregateRel aggregate
        && aggregate.keys().isEmpty()
        && aggregate.groupingSets().size() <= 1;
  }

  /** Whether {@link #orForNoRows} knows all its measures. */
  static boolean areKnownForNoRows(AggregateRel aggregate) {
    return aggregate.measures().stream()
        .map(AggregateRel.Measure::call)
        .allMatch(
            call ->
                call.phase() == AggregationPhase.INITIAL_TO_RESULT
                    && (ZERO_FOR_NO_ROWS.contains(StandardFunctions.nameOf(call))
                        || (NULL_FOR_NO_ROWS.contains(StandardFunctions.nameOf(call))
                            && call.type().nullable())));
  }

  /** A measure's value, from the column of a left join that may have found no group. */
  static Expression orForNoRows(Expression column, AggregateCall call) {
    if (!ZERO_FOR_NO_ROWS.contains(StandardFunctions.nameOf(call)) || !column.type().nullable()) {
      return column;
    }
    Expression zero =
        Conditions.isFloat(call.type())
            ? FloatLiteral.of(column.type(), 0)
            : Casts.to(Literals.i64(0), column.type());
    return Casts.to(coalesce(column, zero), call.type());
  }

  static Expression coalesce(Expression first, Expression second) {
    return ScalarCall.of(
        StandardFunctions.id("comparison", "coalesce:any"),
        List.of(first, second),
        first.type().withNullable(true));
  }

  private static AggregateRel.Measure measure(
      String file, String signature, List<Argument> arguments, Type type) {
    return new AggregateRel.Measure(
        AggregateCall.of(StandardFunctions.id(file, signature), arguments, type), null);
  }
}
