package dev.strait.conformance.planted;

import static dev.strait.conformance.planted.Bug.inCode;
import static dev.strait.conformance.planted.Bug.inRelation;
import static dev.strait.conformance.planted.Emits.emitted;
import static dev.strait.conformance.planted.Emits.filteredBeforeEmit;
import static dev.strait.conformance.planted.Rewrites.apartIfNull;
import static dev.strait.conformance.planted.Traits.isMovable;

import dev.strait.eval.function.ScalarFunction;
import dev.strait.plan.expr.Expression;
import dev.strait.plan.expr.Subquery;
import dev.strait.plan.expr.WindowBound;
import dev.strait.plan.expr.WindowCall;
import dev.strait.plan.expr.WindowFrame;
import dev.strait.plan.literal.Literals;
import dev.strait.plan.rel.AggregateRel;
import dev.strait.plan.rel.FilterRel;
import dev.strait.plan.rel.ProjectRel;
import dev.strait.plan.rel.Rel;
import dev.strait.rewrite.Nodes;
import dev.strait.type.BuiltinClass;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Mistakes in groups and their measures. */
final class GroupingBugs {
  /** Numbers the grouping keys, so that no two share their groups. */
  private static final AtomicInteger KEYS = new AtomicInteger();

  private GroupingBugs() {}

  static List<Bug> all() {
    return List.of(
        inRelation(
            "rows with a null key are in no group",
            AggregateRel.class,
            groups ->
                groups.withInput(
                    Rewrites.withoutNulls(
                        groups.input(),
                        groups.keys().stream().filter(GroupingBugs::isPlain).toList()))),
        inRelation(
            "no input gives no row, though there are no keys",
            AggregateRel.class,
            GroupingBugs::groupedByConstant),
        inRelation(
            "a measure ignores its filter",
            AggregateRel.class,
            groups ->
                groups.withMeasures(
                    Rewrites.each(
                        groups.measures(),
                        measure -> new AggregateRel.Measure(measure.call(), null)))),
        inRelation(
            "a measure's filter passes null",
            AggregateRel.class,
            groups ->
                groups.withMeasures(
                    Rewrites.each(
                        groups.measures(),
                        measure ->
                            new AggregateRel.Measure(
                                measure.call(), Rewrites.nullAs(true, measure.filter()))))),
        inRelation(
            "each grouping set has all keys",
            AggregateRel.class,
            groups ->
                groups.withGroupingSets(
                    Rewrites.each(
                        groups.groupingSets(),
                        set ->
                            groups.groupingSets().size() == 1
                                ? set
                                : IntStream.range(0, groups.keys().size()).boxed().toList()))),
        inRelation(
            "grouping sets are numbered from the last",
            AggregateRel.class,
            groups -> {
              List<List<Integer>> sets = new ArrayList<>(groups.groupingSets());
              Collections.reverse(sets);
              return groups.withGroupingSets(sets);
            }),
        inGroupKeys(
            "a null integer key is grouped with 0",
            key ->
                key.type().nullable()
                    && Set.of(BuiltinClass.I8, BuiltinClass.I16, BuiltinClass.I32, BuiltinClass.I64)
                        .contains(key.type().typeClass()),
            value -> value == null ? 0L : ((Number) value).longValue()),
        inGroupKeys(
            "text keys are grouped without their trailing spaces",
            key ->
                Set.of(BuiltinClass.STRING, BuiltinClass.VARCHAR).contains(key.type().typeClass()),
            value -> value instanceof String text ? text.replaceFirst(" +\\z", "") : value),
        inCode(
            "`max` of floats starts from 0",
            "max",
            Bodies.results(
                (call, right) ->
                    right instanceof Double wide && wide < 0
                        ? (Object) 0.0
                        : right instanceof Float narrow && narrow < 0 ? (Object) 0.0f : right)),
        inGroupKeys(
            "a null text key is grouped with empty text",
            key ->
                key.type().nullable()
                    && Set.of(BuiltinClass.STRING, BuiltinClass.VARCHAR)
                        .contains(key.type().typeClass()),
            value -> value == null ? "" : value),
        inGroupKeys(
            "text keys are grouped without regard to case",
            key ->
                Set.of(BuiltinClass.STRING, BuiltinClass.VARCHAR, BuiltinClass.FIXEDCHAR)
                    .contains(key.type().typeClass()),
            value -> value instanceof String text ? text.toLowerCase(Locale.ROOT) : value),
        inRelation(
            "the filter of a lone measure is pushed down, and groups vanish",
            AggregateRel.class,
            groups ->
                groups.measures().size() == 1 && groups.measures().get(0).filter() != null
                    ? groups
                        .withInput(FilterRel.of(groups.input(), groups.measures().get(0).filter()))
                        .withMeasures(
                            List.of(
                                new AggregateRel.Measure(groups.measures().get(0).call(), null)))
                    : groups),
        inRelation(
            "each row with a null key is a group of its own",
            AggregateRel.class,
            GroupingBugs::groupingNullsApart),
        inRelation(
            "rows whose first measure has a null argument are dropped before they are grouped",
            AggregateRel.class,
            groups ->
                groups.measures().isEmpty()
                    ? groups
                    : groups.withInput(
                        Rewrites.withoutNulls(
                            groups.input(),
                            groups.measures().get(0).call().arguments().stream()
                                .filter(Expression.class::isInstance)
                                .map(Expression.class::cast)
                                .filter(Traits::isMovable)
                                .limit(1)
                                .toList()))),
        inRelation(
            "all measures have the first one's filter",
            AggregateRel.class,
            groups ->
                groups.measures().isEmpty()
                        || (groups.measures().get(0).filter() != null
                            && !isMovable(groups.measures().get(0).filter()))
                    ? groups
                    : groups.withMeasures(
                        Rewrites.each(
                            groups.measures(),
                            measure ->
                                new AggregateRel.Measure(
                                    measure.call(), groups.measures().get(0).filter())))),
        inRelation(
            "groups are told apart by their first key only",
            AggregateRel.class,
            GroupingBugs::groupedByFirstKey),
        inRelation(
            "the grouping set without keys is lost among others",
            AggregateRel.class,
            groups ->
                groups.groupingSets().size() > 1 && groups.groupingSets().contains(List.of())
                    ? filteredBeforeEmit(
                        groups,
                        columns ->
                            Rewrites.test(
                                "is_distinct_from",
                                columns.get(columns.size() - 1),
                                Literals.i32(groups.groupingSets().indexOf(List.of()))))
                    : groups),
        inRelation(
            "an aggregate without measures only projects its keys",
            AggregateRel.class,
            groups ->
                groups.measures().isEmpty()
                        && !groups.keys().isEmpty()
                        && groups.groupingSets().size() == 1
                        && groups.keys().stream().allMatch(Traits::isMovable)
                    ? ProjectRel.of(groups.input(), groups.keys())
                        .withEmit(
                            emitted(groups)
                                .map(column -> column + groups.input().schema().fields().size())
                                .toArray())
                    : groups));
  }

  static Rel groupedByConstant(AggregateRel all) {
    if (!all.keys().isEmpty() || all.groupingSets().size() > 1) {
      return all;
    }
    List<Integer> emit = all.common().emit();
    IntStream columns =
        emit != null
            ? emit.stream().mapToInt(Integer::intValue)
            : IntStream.range(0, all.measures().size());
    return all.withKeys(List.of(Literals.bool(true)))
        .withGroupingSets(List.of(List.of(0)))
        .withEmit(columns.map(column -> column + 1).toArray());
  }

  /** Values with one {@code identity} form a group, which shows the first of them. */
  private static Bug inGroupKeys(
      String name, Predicate<Expression> applies, UnaryOperator<Object> identity) {
    return inRelation(
            name,
            AggregateRel.class,
            groups ->
                groups.withKeys(
                    Rewrites.each(
                        groups.keys(),
                        key ->
                            key.type().typeClass() instanceof BuiltinClass && applies.test(key)
                                ? Rewrites.changed(key, KEYS.incrementAndGet())
                                : key)))
        .withHelper(
            () -> {
              Map<List<Object>, List<Object>> seen = new HashMap<>();
              return ScalarFunction.takingNulls(
                  call -> {
                    List<Object> group =
                        seen.computeIfAbsent(
                            Arrays.asList(call.argument(1), identity.apply(call.argument(0))),
                            unused -> new ArrayList<>());
                    group.add(call.argument(0));
                    return group.get(0);
                  });
            });
  }

  /** Whether a copy can stand in another relation over the same input. */
  private static boolean isPlain(Expression key) {
    return Nodes.walk(key).noneMatch(node -> node instanceof Subquery);
  }

  private static Rel groupingNullsApart(AggregateRel groups) {
    List<Expression> nullable =
        groups.keys().stream().filter(key -> key.type().nullable() && isMovable(key)).toList();
    if (nullable.isEmpty() || groups.groupingSets().size() != 1) {
      return groups;
    }
    int count = groups.keys().size();
    return groups
        .withKeys(Stream.concat(groups.keys().stream(), Stream.of(apartIfNull(nullable))).toList())
        .withGroupingSets(List.of(IntStream.rangeClosed(0, count).boxed().toList()))
        .withEmit(emitted(groups).map(column -> column < count ? column : column + 1).toArray());
  }

  /** A group shows the other keys of its first row. */
  private static Rel groupedByFirstKey(AggregateRel groups) {
    if (groups.keys().size() < 2
        || groups.groupingSets().size() != 1
        || !groups.keys().stream().allMatch(Traits::isMovable)) {
      return groups;
    }
    Expression first = groups.keys().get(0);
    List<Expression> keys = new ArrayList<>(List.of(first));
    for (Expression key : groups.keys().subList(1, groups.keys().size())) {
      keys.add(
          Rewrites.typedAs(
              key.type(),
              WindowCall.of(
                      Rewrites.CATALOG.candidates("nth_value").get(0).id(),
                      List.of(key, Literals.i32(1)),
                      key.type().withNullable(true))
                  .withPartitions(List.of(first))
                  .withFrame(
                      new WindowFrame(
                          WindowFrame.Unit.ROWS,
                          new WindowBound.Unbounded(),
                          new WindowBound.Unbounded()))));
    }
    return groups.withKeys(keys);
  }
}
