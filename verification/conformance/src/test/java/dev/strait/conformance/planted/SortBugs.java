package dev.strait.conformance.planted;

import static dev.strait.conformance.planted.Bug.inExpression;
import static dev.strait.conformance.planted.Bug.inMeasure;
import static dev.strait.conformance.planted.Bug.inRelation;
import static dev.strait.conformance.planted.Traits.isDescending;
import static dev.strait.conformance.planted.Traits.isIntegerType;
import static dev.strait.conformance.planted.Traits.isNumberType;
import static dev.strait.plan.expr.SortField.Direction.ASC_NULLS_FIRST;
import static dev.strait.plan.expr.SortField.Direction.ASC_NULLS_LAST;
import static dev.strait.plan.expr.SortField.Direction.CLUSTERED;
import static dev.strait.plan.expr.SortField.Direction.DESC_NULLS_FIRST;
import static dev.strait.plan.expr.SortField.Direction.DESC_NULLS_LAST;

import dev.strait.plan.expr.Cast;
import dev.strait.plan.expr.SortField;
import dev.strait.plan.expr.WindowCall;
import dev.strait.plan.rel.Rel;
import dev.strait.plan.rel.SortRel;
import dev.strait.plan.rel.TopNRel;
import dev.strait.plan.rel.WindowRel;
import dev.strait.type.BuiltinClass;
import dev.strait.type.DecimalType;
import dev.strait.type.Types;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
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
        inSorts("each key puts its nulls where the first one does", SortBugs::withNullsOfFirst),
        inSortKeys(
                "true is sorted before false",
                key -> key.expression().type().typeClass() == BuiltinClass.BOOLEAN)
            .withHelper(() -> call -> !call.argument(0, Boolean.class)),
        inSorts("the last sort key counts most", Rewrites::reversed),
        inSorts(
                "a descending sort puts text before longer text that starts with it",
                keys ->
                    Rewrites.each(
                        keys,
                        key ->
                            isDescending(key)
                                ? SortField.of(Rewrites.textKey(key.expression()), key.direction())
                                : key))
            .withHelper(
                () ->
                    call ->
                        call.argument(0, String.class)
                            + Character.toString(Character.MAX_CODE_POINT)),
        inSortKeys("integers are sorted as unsigned", key -> isIntegerType(key.expression().type()))
            .withHelper(() -> call -> withSignFlipped(call.argument(0))),
        inExpression(
            "a window call sorts by its first key only",
            WindowCall.class,
            call -> call.withSorts(call.sorts().stream().limit(1).toList())),
        inSorts(
            "decimals are sorted as text",
            keys ->
                Rewrites.each(
                    keys,
                    key ->
                        key.comparison() == null && key.expression().type() instanceof DecimalType
                            ? SortField.of(
                                Cast.of(
                                    key.expression(),
                                    Types.STRING.withNullable(key.expression().type().nullable()),
                                    Cast.FailureBehavior.THROW_EXCEPTION),
                                key.direction())
                            : key)),
        inSortKeys(
                "a null number is sorted as 0",
                key -> key.expression().type().nullable() && isNumberType(key.expression().type()))
            .withHelper(Bodies::zeroForNull),
        inMeasure(
            "a measure always sorts ascending",
            call ->
                call.withSorts(
                    Rewrites.each(
                        call.sorts(),
                        key ->
                            isDescending(key)
                                ? SortField.of(
                                    key.expression(),
                                    SortField.Direction.valueOf(
                                        key.direction().name().replace("DESC", "ASC")))
                                : key))),
        inSortKeys(
                "a sort compares `fp64` as `fp32`",
                key -> key.expression().type().typeClass() == BuiltinClass.FP64)
            .withHelper(() -> call -> (double) call.argument(0, Double.class).floatValue()));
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

  /** The bug's helper changes the values of the keys to which it applies. */
  private static Bug inSortKeys(String name, Predicate<SortField> applies) {
    return inSorts(
        name,
        keys ->
            Rewrites.each(
                keys,
                key ->
                    key.comparison() == null && applies.test(key)
                        ? SortField.of(Rewrites.changed(key.expression(), 0), key.direction())
                        : key));
  }

  private static Bug inSortKeys(String name, Set<BuiltinClass> kinds, UnaryOperator<Object> key) {
    return inSortKeys(
            name,
            sort ->
                sort.expression().type().typeClass() instanceof BuiltinClass kind
                    && kinds.contains(kind))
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

  private static long withSignFlipped(Object value) {
    long least =
        value instanceof Byte
            ? Byte.MIN_VALUE
            : value instanceof Short
                ? Short.MIN_VALUE
                : value instanceof Integer ? Integer.MIN_VALUE : Long.MIN_VALUE;
    return ((Number) value).longValue() ^ least;
  }
}
