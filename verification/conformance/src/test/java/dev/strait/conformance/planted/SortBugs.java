package dev.strait.conformance.planted;

import static dev.strait.conformance.planted.Bug.inExpression;
import static dev.strait.conformance.planted.Bug.inMeasure;
import static dev.strait.conformance.planted.Bug.inRelation;
import static dev.strait.plan.expr.SortField.Direction.ASC_NULLS_FIRST;
import static dev.strait.plan.expr.SortField.Direction.ASC_NULLS_LAST;
import static dev.strait.plan.expr.SortField.Direction.CLUSTERED;
import static dev.strait.plan.expr.SortField.Direction.DESC_NULLS_FIRST;
import static dev.strait.plan.expr.SortField.Direction.DESC_NULLS_LAST;

import dev.strait.plan.expr.SortField;
import dev.strait.plan.expr.WindowCall;
import dev.strait.plan.rel.Rel;
import dev.strait.plan.rel.SortRel;
import dev.strait.plan.rel.TopNRel;
import dev.strait.plan.rel.WindowRel;
import dev.strait.type.BuiltinClass;
import java.util.List;
import java.util.Set;
import java.util.function.UnaryOperator;

/** Mistakes in the order of sorts, windows and measures. */
final class SortBugs {
  private SortBugs() {}

  static List<Bug> all() {
    return List.of(
        inSorts(
            "nulls are last in every ascending sort",
            sorts -> turning(sorts, ASC_NULLS_FIRST, ASC_NULLS_LAST)),
        inSorts(
            "a descending sort moves its nulls too",
            sorts -> turning(sorts, DESC_NULLS_LAST, DESC_NULLS_FIRST)),
        inSorts(
            "only the first sort key counts", sorts -> sorts.subList(0, Math.min(1, sorts.size()))),
        inSorts(
            "each key has the first one's direction",
            sorts ->
                Rewrites.each(
                    sorts,
                    sort ->
                        sort.comparison() != null
                                || sorts.get(0).comparison() != null
                                || sort.direction() == CLUSTERED
                            ? sort
                            : SortField.of(sort.expression(), sorts.get(0).direction()))),
        inExpression(
            "a window call puts nulls last",
            WindowCall.class,
            call ->
                call.withSorts(
                    turning(
                        turning(call.sorts(), ASC_NULLS_FIRST, ASC_NULLS_LAST),
                        DESC_NULLS_FIRST,
                        DESC_NULLS_LAST))),
        inMeasure("a measure ignores its sort", call -> call.withSorts(List.of())),
        inSortKeys(
            "negative floats are sorted by their bits",
            Set.of(BuiltinClass.FP32, BuiltinClass.FP64),
            SortBugs::reversingNegatives),
        inSortKeys(
            "a sort compares the first 8 characters of text",
            Set.of(BuiltinClass.STRING, BuiltinClass.VARCHAR),
            value ->
                value instanceof String text && text.codePointCount(0, text.length()) > 8
                    ? text.substring(0, text.offsetByCodePoints(0, 8))
                    : value),
        inRelation(
            "a window relation always sorts ascending",
            WindowRel.class,
            window -> window.withSorts(Rewrites.each(window.sorts(), SortBugs::ascending))),
        inSortKeys(
            "a sort compares `i64` as `fp64`",
            Set.of(BuiltinClass.I64),
            value -> (long) ((Long) value).doubleValue()),
        inSortKeys(
            "a sort compares timestamps in milliseconds",
            Set.of(BuiltinClass.PRECISION_TIMESTAMP, BuiltinClass.PRECISION_TIMESTAMP_TZ),
            NarrowBugs::inMilliseconds),
        inSorts("each key puts its nulls where the first one does", SortBugs::withNullsOfFirst));
  }

  /** Changes the keys of sorts and of top-n relations. */
  static Bug inSorts(String name, UnaryOperator<List<SortField>> change) {
    return inRelation(
        name,
        Rel.class,
        rel ->
            rel instanceof SortRel sort
                ? sort.withSorts(change.apply(sort.sorts()))
                : rel instanceof TopNRel top ? top.withSorts(change.apply(top.sorts())) : rel);
  }

  private static Bug inSortKeys(String name, Set<BuiltinClass> kinds, UnaryOperator<Object> key) {
    return inSorts(
            name,
            sorts ->
                Rewrites.each(
                    sorts,
                    sort ->
                        sort.comparison() == null
                                && sort.expression().type().typeClass() instanceof BuiltinClass kind
                                && kinds.contains(kind)
                            ? SortField.of(Rewrites.changed(sort.expression(), 0), sort.direction())
                            : sort))
        .withHelper(() -> call -> key.apply(call.argument(0)));
  }

  private static List<SortField> turning(
      List<SortField> sorts, SortField.Direction from, SortField.Direction to) {
    return Rewrites.each(
        sorts, sort -> sort.direction() == from ? SortField.of(sort.expression(), to) : sort);
  }

  /** The reciprocal turns the order of negative numbers around, and they stay below zero. */
  private static Object reversingNegatives(Object value) {
    if (value instanceof Float narrow && narrow < 0) {
      return Math.min(1 / narrow, -Float.MIN_VALUE);
    }
    return value instanceof Double wide && wide < 0
        ? (Object) Math.min(1 / wide, -Double.MIN_VALUE)
        : value;
  }

  private static SortField ascending(SortField sort) {
    return sort.direction() == SortField.Direction.DESC_NULLS_FIRST
        ? SortField.of(sort.expression(), SortField.Direction.ASC_NULLS_FIRST)
        : sort.direction() == SortField.Direction.DESC_NULLS_LAST
            ? SortField.of(sort.expression(), SortField.Direction.ASC_NULLS_LAST)
            : sort;
  }

  private static List<SortField> withNullsOfFirst(List<SortField> sorts) {
    if (sorts.isEmpty() || !placesNulls(sorts.get(0))) {
      return sorts;
    }
    String place = sorts.get(0).direction().name().endsWith("FIRST") ? "FIRST" : "LAST";
    return Rewrites.each(
        sorts,
        sort ->
            placesNulls(sort)
                ? SortField.of(
                    sort.expression(),
                    SortField.Direction.valueOf(
                        sort.direction().name().replaceFirst("FIRST|LAST", place)))
                : sort);
  }

  private static boolean placesNulls(SortField sort) {
    return sort.comparison() == null && sort.direction().name().contains("NULLS");
  }
}
