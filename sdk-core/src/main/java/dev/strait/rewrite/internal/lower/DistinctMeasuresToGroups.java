package dev.strait.rewrite.internal.lower;

import static java.util.Objects.requireNonNull;

import dev.strait.plan.Node;
import dev.strait.plan.expr.AggregateCall;
import dev.strait.plan.expr.AggregationInvocation;
import dev.strait.plan.expr.Expression;
import dev.strait.plan.internal.analysis.StandardFunctions;
import dev.strait.plan.literal.Literal;
import dev.strait.plan.literal.Literals;
import dev.strait.plan.rel.AggregateRel;
import dev.strait.plan.rel.Rel;
import dev.strait.plan.rel.RelCommon;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * Removes {@code DISTINCT} from measures: an inner aggregate groups by the keys and the arguments,
 * and an outer one folds its rows. Measures that need different rows each get a part of a {@code
 * UNION_ALL}, and a filter that picks it. Refuses a sort key that is no argument.
 */
public final class DistinctMeasuresToGroups {
  private static final Set<String> IGNORE_REPEATS =
      Set.of("min", "max", "bool_and", "bool_or", "any_value", "approx_count_distinct");

  /**
   * The rows that a measure folds.
   *
   * @param operands those that are no literals
   */
  private record Feed(boolean distinct, @Nullable Expression filter, List<Expression> operands) {}

  private final AggregateRel aggregate;

  /** The feeds of each input of the union. Those that are not distinct share one. */
  private final List<List<Feed>> parts = new ArrayList<>();

  /** Where a feed's columns start: its condition if it needs one, and then its operands. */
  private final Map<Feed, Integer> starts = new HashMap<>();

  private DistinctMeasuresToGroups(AggregateRel aggregate) {
    this.aggregate = aggregate;
    List<Feed> feeds =
        aggregate.measures().stream().map(DistinctMeasuresToGroups::feedOf).distinct().toList();
    feeds.stream().filter(Feed::distinct).forEach(feed -> parts.add(List.of(feed)));
    if (parts.size() < feeds.size()) {
      parts.add(feeds.stream().filter(feed -> !feed.distinct).toList());
    }
    int next = aggregate.keys().size();
    for (Feed feed : parts.stream().flatMap(List::stream).toList()) {
      starts.put(feed, next);
      next += valuesOf(feed).size();
    }
  }

  public static boolean appliesTo(AggregateRel aggregate) {
    return aggregate.measures().stream()
        .anyMatch(measure -> measure.call().invocation() == AggregationInvocation.DISTINCT);
  }

  /**
   * The same rows and columns. Grouping sets become a union first, whose parts need another step.
   *
   * @param copying is told of a tree that the result has more than once
   */
  public static Rel apply(AggregateRel aggregate, Consumer<Rel> copying) {
    AggregateRel eased =
        aggregate.withMeasures(
            aggregate.measures().stream()
                .map(
                    measure ->
                        IGNORE_REPEATS.contains(StandardFunctions.nameOf(measure.call()))
                            ? new AggregateRel.Measure(
                                measure.call().withInvocation(AggregationInvocation.ALL),
                                measure.filter())
                            : measure)
                .toList());
    if (!appliesTo(eased)) {
      return eased;
    } else if (!GroupingSetsToUnion.isPlain(eased)) {
      return GroupingSetsToUnion.apply(eased, copying);
    }
    DistinctMeasuresToGroups rewrite = new DistinctMeasuresToGroups(eased);
    if (rewrite.parts.size() > 1) {
      copying.accept(eased.withMeasures(List.of()));
    }
    return rewrite.folded();
  }

  private static Feed feedOf(AggregateRel.Measure measure) {
    AggregateCall call = measure.call();
    boolean distinct = call.invocation() == AggregationInvocation.DISTINCT;
    List<Expression> operands =
        call.children().stream()
            .filter(operand -> !(operand instanceof Literal))
            .map(Expression.class::cast)
            .distinct()
            .toList();
    if (distinct && !MeasureFiltersToArguments.startsFromRows(call)) {
      throw new Refusal(
          "a DISTINCT measure in the phase " + call.phase() + " has no arguments to group by");
    } else if (distinct && !call.arguments().containsAll(operands)) {
      throw new Refusal("a DISTINCT measure is sorted by a value that is none of its arguments");
    }
    return new Feed(distinct, measure.filter(), operands);
  }

  private boolean hasCondition(Feed feed) {
    return feed.filter != null || parts.size() > 1;
  }

  private List<Expression> valuesOf(Feed feed) {
    Expression filter = feed.filter;
    List<Expression> values = new ArrayList<>();
    if (hasCondition(feed)) {
      values.add(filter == null ? Literals.bool(true) : filter);
    }
    for (Expression operand : feed.operands) {
      values.add(
          filter != null && Failures.arePossibleIn(operand)
              ? MeasureFiltersToArguments.nullUnless(filter, operand)
              : operand);
    }
    return values;
  }

  private Rel rowsOf(List<Feed> part) {
    List<Expression> values = new ArrayList<>(aggregate.keys());
    for (List<Feed> each : parts) {
      boolean own = each.equals(part);
      each.forEach(
          feed ->
              valuesOf(feed)
                  .forEach(value -> values.add(own ? value : Replacements.nullLike(value.type()))));
    }
    RelCommon anchored = Replacements.anchorOf(aggregate);
    if (!part.get(0).distinct) {
      return Replacements.projected(aggregate.input(), values, anchored);
    }
    List<Expression> varying =
        values.stream().filter(value -> !(value instanceof Literal)).distinct().toList();
    Rel groups = Groupings.distinct(aggregate.input(), varying, anchored);
    values.replaceAll(
        value -> value instanceof Literal ? value : Columns.at(groups, varying.indexOf(value)));
    return Replacements.projected(groups, values, RelCommon.NONE);
  }

  private Rel folded() {
    Rel rows = Replacements.unionAll(parts.stream().map(this::rowsOf).toList());
    return Replacements.typedAs(
        aggregate,
        Groupings.grouped(
            rows,
            Columns.at(rows, Columns.range(0, aggregate.keys().size())),
            aggregate.measures().stream().map(measure -> over(rows, measure)).toList(),
            RelCommon.NONE));
  }

  private AggregateRel.Measure over(Rel rows, AggregateRel.Measure measure) {
    Feed feed = feedOf(measure);
    AggregateCall call = measure.call();
    int start = requireNonNull(starts.get(feed));
    int firstOperand = hasCondition(feed) ? start + 1 : start;
    List<Node> operands = new ArrayList<>();
    for (Node operand : call.children()) {
      Expression given = (Expression) operand;
      Expression value =
          given instanceof Literal
              ? given
              : Columns.at(rows, firstOperand + feed.operands.indexOf(given));
      if (!value.type().equals(given.type())
          && !call.type().nullable()
          && !MeasureFiltersToArguments.skipsNulls(call)) {
        throw new Refusal(
            "beside a DISTINCT measure "
                + call.function().name()
                + " would get a nullable operand, which may change its type");
      }
      operands.add(value);
    }
    return new AggregateRel.Measure(
        call.withChildren(operands).withInvocation(AggregationInvocation.ALL),
        hasCondition(feed) ? Columns.at(rows, start) : null);
  }
}
