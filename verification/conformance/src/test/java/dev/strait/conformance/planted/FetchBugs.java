package dev.strait.conformance.planted;

import static dev.strait.conformance.planted.Bug.inRelation;
import static dev.strait.conformance.planted.Emits.emitted;
import static dev.strait.conformance.planted.Emits.withoutEmit;
import static dev.strait.conformance.planted.Traits.isMovable;
import static dev.strait.plan.expr.SortField.Direction.ASC_NULLS_FIRST;
import static dev.strait.plan.expr.SortField.Direction.ASC_NULLS_LAST;
import static dev.strait.plan.expr.SortField.Direction.DESC_NULLS_FIRST;

import dev.strait.eval.function.ScalarFunction;
import dev.strait.plan.expr.SortField;
import dev.strait.plan.literal.IntegerLiteral;
import dev.strait.plan.literal.Literals;
import dev.strait.plan.rel.FetchRel;
import dev.strait.plan.rel.Rel;
import dev.strait.plan.rel.SortRel;
import dev.strait.plan.rel.TopNRel;
import java.util.List;

/** Mistakes in the count, the offset and the ties of a fetch or a top-n. */
final class FetchBugs {
  private FetchBugs() {}

  static List<Bug> all() {
    return List.of(
        inRelation("a fetch ignores its offset", FetchRel.class, fetch -> fetch.withOffset(null)),
        inRelation(
            "a fetch counts before it skips",
            FetchRel.class,
            fetch ->
                fetch.offset() == null || fetch.count() == null
                    ? fetch
                    : fetch
                        .withCount(null)
                        .withInput(FetchRel.of(fetch.input(), null, fetch.count()))),
        inRelation(
            "a count of 0 means all rows",
            FetchRel.class,
            fetch ->
                fetch.count() instanceof IntegerLiteral count && count.value() == 0
                    ? fetch.withCount(null)
                    : fetch),
        inRelation("a top-n ignores its offset", TopNRel.class, top -> top.withOffset(null)),
        inRelation(
            "a top-n drops ties",
            TopNRel.class,
            top ->
                top.mode() == TopNRel.Mode.WITH_TIES ? top.withMode(TopNRel.Mode.ROWS_ONLY) : top),
        inRelation(
                "a null count means no rows",
                FetchRel.class,
                fetch ->
                    fetch.count() != null && fetch.count().type().nullable()
                        ? fetch.withCount(Rewrites.changed(fetch.count(), 0))
                        : fetch)
            .withHelper(
                () ->
                    ScalarFunction.takingNulls(
                        call -> call.argument(0) == null ? (Object) 0L : call.argument(0))),
        inRelation(
            "a top-n's heap has no room for the offset",
            TopNRel.class,
            top ->
                top.offset() == null || top.count() == null
                    ? top
                    : FetchRel.of(top.withOffset(null), top.offset(), null)),
        inRelation(
                "a fetch's count is cut to 32 bits",
                FetchRel.class,
                fetch ->
                    fetch.count() == null
                        ? fetch
                        : fetch.withCount(Rewrites.changed(fetch.count(), 0)))
            .withHelper(
                () ->
                    call ->
                        call.argument(0) instanceof Long count
                            ? (Object) (long) count.intValue()
                            : call.argument(0)),
        inRelation(
            "a fetch is pushed below a sort",
            FetchRel.class,
            fetch ->
                fetch.input() instanceof SortRel sort
                    ? fetch
                        .withOffset(null)
                        .withCount(null)
                        .withInput(
                            sort.withInput(
                                FetchRel.of(sort.input(), fetch.offset(), fetch.count())))
                    : fetch),
        inRelation(
            "a top-n finds ties by its first key only",
            TopNRel.class,
            FetchBugs::withTiesOnFirstKey),
        inRelation(
                "a fetch's offset counts from 1",
                FetchRel.class,
                fetch ->
                    fetch.offset() == null
                        ? fetch
                        : fetch.withOffset(Rewrites.changed(fetch.offset(), 0)))
            .withHelper(() -> call -> Math.max(0, call.argument(0, Number.class).longValue() - 1)),
        inRelation(
            "a top-n skips its offset in both of its phases",
            TopNRel.class,
            top ->
                top.offset() == null || !isMovable(top.offset())
                    ? top
                    : top.withInput(
                        FetchRel.of(SortRel.of(top.input(), top.sorts()), top.offset(), null))),
        inRelation(
            "a fetch without a count gives no rows",
            FetchRel.class,
            fetch -> fetch.count() == null ? fetch.withCount(Literals.i64(0)) : fetch),
        inRelation(
            "a top-n's heap drops the best row in place of the worst",
            TopNRel.class,
            FetchBugs::keepingWorst),
        inRelation(
            "a top-n always keeps ties",
            TopNRel.class,
            top -> top.count() == null ? top : top.withMode(TopNRel.Mode.WITH_TIES)),
        inRelation(
            "a fetch takes its count for its offset, and its offset for its count",
            FetchRel.class,
            fetch ->
                fetch.offset() == null || fetch.count() == null
                    ? fetch
                    : fetch.withOffset(fetch.count()).withCount(fetch.offset())));
  }

  /** The rows are still in the order of all keys. */
  private static Rel withTiesOnFirstKey(TopNRel top) {
    if (top.mode() != TopNRel.Mode.WITH_TIES || top.sorts().size() < 2) {
      return top;
    }
    Rel sorted = SortRel.of(top.input(), top.sorts());
    return top.withInput(sorted).withSorts(top.sorts().subList(0, 1));
  }

  /** The rows that it keeps still come in the right order. */
  private static Rel keepingWorst(TopNRel top) {
    if (top.count() == null
        || !top.sorts().stream()
            .allMatch(
                key ->
                    key.comparison() == null
                        && key.direction().name().contains("NULLS")
                        && isMovable(key.expression()))) {
      return top;
    }
    List<SortField> opposite =
        Rewrites.each(
            top.sorts(),
            key ->
                SortField.of(
                    key.expression(),
                    switch (key.direction()) {
                      case ASC_NULLS_FIRST -> SortField.Direction.DESC_NULLS_LAST;
                      case ASC_NULLS_LAST -> SortField.Direction.DESC_NULLS_FIRST;
                      case DESC_NULLS_FIRST -> SortField.Direction.ASC_NULLS_LAST;
                      default -> SortField.Direction.ASC_NULLS_FIRST;
                    }));
    return SortRel.of(withoutEmit(top.withSorts(opposite)), top.sorts())
        .withEmit(emitted(top).toArray());
  }
}
