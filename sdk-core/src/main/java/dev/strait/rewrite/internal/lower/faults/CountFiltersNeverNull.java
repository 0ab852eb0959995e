package dev.strait.rewrite.internal.lower.faults;

import static java.util.Objects.requireNonNull;

import dev.strait.plan.expr.Expression;
import dev.strait.plan.internal.analysis.StandardFunctions;
import dev.strait.plan.rel.AggregateRel;
import dev.strait.plan.rel.Rel;
import dev.strait.rewrite.internal.lower.Conditions;

/** Removes the filters of {@code count} that may be null. Needs {@code is_true}. */
public final class CountFiltersNeverNull {
  private CountFiltersNeverNull() {}

  public static boolean appliesTo(AggregateRel aggregate) {
    return aggregate.measures().stream().anyMatch(CountFiltersNeverNull::mayBeNull);
  }

  public static Rel apply(AggregateRel aggregate) {
    return aggregate.withMeasures(
        aggregate.measures().stream()
            .map(
                measure ->
                    mayBeNull(measure)
                        ? new AggregateRel.Measure(
                            measure.call(),
                            Conditions.test("is_true", requireNonNull(measure.filter())))
                        : measure)
            .toList());
  }

  private static boolean mayBeNull(AggregateRel.Measure measure) {
    Expression filter = measure.filter();
    return filter != null
        && filter.type().nullable()
        && StandardFunctions.nameOf(measure.call()).equals("count");
  }
}
