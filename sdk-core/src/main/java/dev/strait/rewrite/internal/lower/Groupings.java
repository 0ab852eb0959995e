package dev.strait.rewrite.internal.lower;

import dev.strait.plan.expr.AggregateCall;
import dev.strait.plan.expr.Expression;
import dev.strait.plan.internal.analysis.StandardFunctions;
import dev.strait.plan.literal.Literals;
import dev.strait.plan.rel.AggregateRel;
import dev.strait.plan.rel.Rel;
import dev.strait.plan.rel.RelCommon;
import dev.strait.type.Types;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** Makes aggregates of one grouping set, in the shape that every engine takes. */
final class Groupings {
  static final AggregateRel.Measure COUNT =
      new AggregateRel.Measure(
          AggregateCall.of(
              StandardFunctions.id("aggregate_generic", "count:"), List.of(), Types.I64),
          null);

  private Groupings() {}

  /** The keys and then the measures. A key may stand twice, and both lists may be empty. */
  static Rel grouped(
      Rel input, List<Expression> keys, List<AggregateRel.Measure> measures, RelCommon anchored) {
    Map<Expression, Integer> unique = new LinkedHashMap<>();
    keys.forEach(key -> unique.putIfAbsent(key, unique.size()));
    Rel groups =
        AggregateRel.of(
                input,
                List.copyOf(unique.keySet()),
                keys.isEmpty() ? List.of() : List.of(Columns.range(0, unique.size())),
                keys.isEmpty() && measures.isEmpty() ? List.of(COUNT) : measures)
            .withCommon(anchored);
    return Columns.select(
        groups,
        Columns.concat(
            keys.stream().map(unique::get).toList(),
            Columns.range(unique.size(), unique.size() + measures.size())));
  }

  /** Each combination of the values once, and no row if the input has none. */
  static Rel distinct(Rel input, List<Expression> values, RelCommon anchored) {
    return values.isEmpty()
        ? Columns.select(distinct(Columns.compute(input, List.of(Literals.bool(true)))), List.of())
        : grouped(input, values, List.of(), anchored);
  }

  static Rel distinct(Rel input) {
    return distinct(input, Columns.all(input), RelCommon.NONE);
  }
}
