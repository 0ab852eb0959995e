package dev.strait.conformance.planted;

import static dev.strait.conformance.planted.Bug.inRelation;

import dev.strait.eval.function.ScalarFunction;
import dev.strait.plan.literal.IntegerLiteral;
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
            FetchBugs::withTiesOnFirstKey));
  }

  /** The rows are still in the order of all keys. */
  private static Rel withTiesOnFirstKey(TopNRel top) {
    if (top.mode() != TopNRel.Mode.WITH_TIES || top.sorts().size() < 2) {
      return top;
    }
    Rel sorted = SortRel.of(top.input(), top.sorts());
    return top.withInput(sorted).withSorts(top.sorts().subList(0, 1));
  }
}
