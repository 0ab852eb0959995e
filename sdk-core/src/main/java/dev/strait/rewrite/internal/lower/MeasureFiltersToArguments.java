package dev.strait.rewrite.internal.lower;

import dev.strait.extension.FunctionId;
import dev.strait.plan.Node;
import dev.strait.plan.expr.AggregateCall;
import dev.strait.plan.expr.AggregationPhase;
import dev.strait.plan.expr.Expression;
import dev.strait.plan.expr.IfThen;
import dev.strait.plan.internal.analysis.StandardFunctions;
import dev.strait.plan.literal.Literals;
import dev.strait.plan.rel.AggregateRel;
import dev.strait.plan.rel.Rel;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;

/**
 * Removes the filters of measures: an argument becomes null for a row that does not count, and
 * {@code count()} counts a marker. Needs if-then, and refuses a function that may not skip nulls.
 */
public final class MeasureFiltersToArguments {
  private static final Set<String> SKIP_NULLS =
      Set.of(
          "count",
          "approx_count_distinct",
          "sum",
          "sum0",
          "avg",
          "min",
          "max",
          "bool_and",
          "bool_or",
          "std_dev",
          "variance",
          "corr",
          "median",
          "mode");

  /** These skip nulls too, but are nullable only if an argument is. */
  private static final Set<String> MIRROR_NULLS = Set.of("product", "string_agg");

  private MeasureFiltersToArguments() {}

  public static Rel apply(AggregateRel aggregate) {
    return aggregate.withMeasures(
        aggregate.measures().stream()
            .map(
                measure ->
                    measure.filter() == null
                        ? measure
                        : new AggregateRel.Measure(
                            filtered(measure.call(), measure.filter()), null))
            .toList());
  }

  /** Whether a null argument changes neither the value nor the type. */
  static boolean skipsNulls(AggregateCall call) {
    String name = StandardFunctions.nameOf(call);
    return startsFromRows(call)
        && (SKIP_NULLS.contains(name)
            || (MIRROR_NULLS.contains(name) && call.type().nullable())
            || (name.equals("any_value")
                && "TRUE".equals(StandardFunctions.chosen(call, "ignore_nulls", "TRUE", "FALSE"))));
  }

  static boolean startsFromRows(AggregateCall call) {
    return call.phase() == AggregationPhase.INITIAL_TO_RESULT
        || call.phase() == AggregationPhase.INITIAL_TO_INTERMEDIATE;
  }

  static Expression nullUnless(Expression condition, Expression value) {
    return IfThen.of(
        List.of(new IfThen.Clause(condition, value)), Replacements.nullLike(value.type()));
  }

  private static AggregateCall filtered(AggregateCall call, Expression filter) {
    if (!skipsNulls(call)) {
      throw new Refusal(
          "the filter of "
              + call.function().name()
              + " cannot go into its arguments, since it is not known to skip nulls there");
    } else if (call.arguments().isEmpty()) {
      return filtered(
          call.withFunction(new FunctionId(call.function().extension(), "count:any"))
              .withArguments(List.of(Literals.i32(1))),
          filter);
    }
    // One null drops the row. The other operands are guarded only against failing for it.
    List<Node> operands = new ArrayList<>();
    for (Node operand : call.children()) {
      operands.add(
          operands.isEmpty() || Failures.arePossibleIn(operand)
              ? nullUnless(filter, (Expression) operand)
              : operand);
    }
    return call.withChildren(operands);
  }
}
