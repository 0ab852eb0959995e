package dev.strait.rewrite.internal.lower.faults;

import dev.strait.plan.expr.AggregateCall;
import dev.strait.plan.expr.AggregationInvocation;
import dev.strait.plan.expr.Argument;
import dev.strait.plan.expr.Expression;
import dev.strait.plan.expr.FieldReference;
import dev.strait.plan.expr.Subquery;
import dev.strait.plan.internal.analysis.StandardFunctions;
import dev.strait.plan.rel.AggregateRel;
import dev.strait.plan.rel.Rel;
import dev.strait.rewrite.internal.lower.Columns;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;

/**
 * Removes constants by which an aggregate groups, or of which it takes the distinct values: dropped
 * as idle, they would leave a group over no rows. Needs a project.
 */
public final class GroupedConstantsToColumns {
  private GroupedConstantsToColumns() {}

  public static boolean appliesTo(AggregateRel aggregate) {
    return !constantsOf(aggregate).isEmpty();
  }

  public static Rel apply(AggregateRel aggregate) {
    List<Expression> constants = constantsOf(aggregate);
    Rel input = Columns.append(aggregate.input(), constants);
    Map<Argument, Expression> columns = new HashMap<>();
    constants.forEach(
        constant ->
            columns.put(
                constant, Columns.at(input, Columns.width(aggregate.input()) + columns.size())));
    List<AggregateRel.Measure> measures = new ArrayList<>();
    for (AggregateRel.Measure measure : aggregate.measures()) {
      AggregateCall call = measure.call();
      List<Argument> arguments =
          call.arguments().stream()
              .<Argument>map(each -> Objects.requireNonNullElse(columns.get(each), each))
              .toList();
      measures.add(
          isDistinct(call)
              ? new AggregateRel.Measure(call.withArguments(arguments), measure.filter())
              : measure);
    }
    return aggregate
        .withInput(input)
        .withKeys(aggregate.keys().stream().map(key -> columns.getOrDefault(key, key)).toList())
        .withMeasures(measures);
  }

  private static List<Expression> constantsOf(AggregateRel aggregate) {
    Stream<Expression> distinct =
        aggregate.measures().stream()
            .map(AggregateRel.Measure::call)
            .filter(GroupedConstantsToColumns::isDistinct)
            .flatMap(call -> StandardFunctions.valuesOf(call).stream());
    return Stream.concat(aggregate.keys().stream(), distinct)
        .filter(
            value ->
                !Columns.has(value, FieldReference.class) && !Columns.has(value, Subquery.class))
        .distinct()
        .toList();
  }

  private static boolean isDistinct(AggregateCall call) {
    return call.invocation() == AggregationInvocation.DISTINCT;
  }
}
