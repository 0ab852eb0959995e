package dev.strait.rewrite.internal.lower.plain;

import dev.strait.plan.expr.AggregateCall;
import dev.strait.plan.expr.Argument;
import dev.strait.plan.expr.Expression;
import dev.strait.plan.expr.SortField;
import dev.strait.plan.expr.Subquery;
import dev.strait.plan.internal.analysis.StandardFunctions;
import dev.strait.plan.literal.Literal;
import dev.strait.plan.rel.AggregateRel;
import dev.strait.plan.rel.Rel;
import dev.strait.plan.rel.SortRel;
import dev.strait.rewrite.internal.lower.Columns;
import java.util.ArrayList;
import java.util.List;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * Removes expressions from the keys and arguments of an aggregate, and from the keys of a sort.
 * Needs a project. Gives null for a relation with a subquery, which other rewrites remove.
 */
public final class OperandsProjected {
  private OperandsProjected() {}

  public static boolean appliesTo(AggregateRel aggregate) {
    return operandsOf(aggregate).stream().anyMatch(value -> Columns.plain(value) == null);
  }

  public static boolean appliesTo(SortRel sort) {
    return sort.sorts().stream().anyMatch(key -> Columns.plain(key.expression()) == null);
  }

  /**
   * Null also while a measure has a filter, which may spare its argument the rows that it fails on.
   */
  public static @Nullable Rel apply(AggregateRel aggregate) {
    if (Columns.has(aggregate, Subquery.class)
        || aggregate.measures().stream().anyMatch(measure -> measure.filter() != null)) {
      return null;
    }
    ProjectedValues values = new ProjectedValues(aggregate.input());
    operandsOf(aggregate).forEach(values::ordinalOf);
    Rel rows = values.rows();
    UnaryOperator<Expression> column = value -> Columns.at(rows, values.ordinalOf(value));
    List<AggregateRel.Measure> measures = new ArrayList<>();
    for (AggregateRel.Measure measure : aggregate.measures()) {
      AggregateCall call = measure.call();
      List<Argument> arguments =
          call.arguments().stream()
              .map(
                  argument ->
                      argument instanceof Expression value && isOperand(value, call)
                          ? column.apply(value)
                          : argument)
              .toList();
      List<SortField> sorts =
          call.sorts().stream()
              .map(
                  key ->
                      new SortField(
                          column.apply(key.expression()), key.direction(), key.comparison()))
              .toList();
      measures.add(new AggregateRel.Measure(call.withArguments(arguments).withSorts(sorts), null));
    }
    return aggregate
        .withInput(rows)
        .withKeys(aggregate.keys().stream().map(column).toList())
        .withMeasures(measures);
  }

  public static @Nullable Rel apply(SortRel sort) {
    if (Columns.has(sort, Subquery.class)) {
      return null;
    }
    ProjectedValues values = new ProjectedValues(sort.input());
    sort.sorts().forEach(key -> values.ordinalOf(key.expression()));
    Rel rows = values.rows();
    List<SortField> keys =
        sort.sorts().stream()
            .map(
                key ->
                    new SortField(
                        Columns.at(rows, values.ordinalOf(key.expression())),
                        key.direction(),
                        key.comparison()))
            .toList();
    return Columns.select(SortRel.of(rows, keys), Columns.emitOf(sort));
  }

  private static List<Expression> operandsOf(AggregateRel aggregate) {
    List<Expression> operands = new ArrayList<>(aggregate.keys());
    for (AggregateRel.Measure measure : aggregate.measures()) {
      StandardFunctions.valuesOf(measure.call()).stream()
          .filter(value -> isOperand(value, measure.call()))
          .forEach(operands::add);
      measure.call().sorts().forEach(key -> operands.add(key.expression()));
    }
    return operands;
  }

  /** A literal beside other arguments, such as a separator, may have to stay a constant. */
  private static boolean isOperand(Expression value, AggregateCall call) {
    return !(value instanceof Literal) || StandardFunctions.valuesOf(call).size() == 1;
  }
}
