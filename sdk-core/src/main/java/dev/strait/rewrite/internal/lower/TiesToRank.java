package dev.strait.rewrite.internal.lower;

import static java.util.Objects.requireNonNullElse;

import dev.strait.plan.expr.Expression;
import dev.strait.plan.expr.FieldReference;
import dev.strait.plan.expr.WindowCall;
import dev.strait.plan.internal.analysis.StandardFunctions;
import dev.strait.plan.literal.Literals;
import dev.strait.plan.rel.FetchRel;
import dev.strait.plan.rel.FilterRel;
import dev.strait.plan.rel.ProjectRel;
import dev.strait.plan.rel.Rel;
import dev.strait.plan.rel.RelCommon;
import dev.strait.plan.rel.SortRel;
import dev.strait.plan.rel.TopNRel;
import dev.strait.type.Types;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Removes a top-n that keeps ties: a row ties with the last one if its rank is no higher than that
 * row's number. Needs the window function {@code rank}, {@code lte}, a project, a filter, a sort
 * and a fetch, and refuses an offset or count that is no literal.
 */
public final class TiesToRank {
  private TiesToRank() {}

  public static Rel apply(TopNRel top) {
    RelCommon anchored = Replacements.anchorOf(top);
    Long count = CheckedParts.rowCount(top.count());
    if (count == null || count == 0) {
      return TopNToSortAndFetch.apply(top);
    }
    if (WindowCallsToProjects.appliesTo(top)) {
      // They must not be computed again over the rows that stay.
      return apply((TopNRel) WindowCallsToProjects.apply(top));
    }
    int width = top.input().schema().fields().size();
    long last = count + requireNonNullElse(CheckedParts.rowCount(top.offset()), 0L);
    WindowCall rank =
        WindowCall.of(
                StandardFunctions.id("arithmetic", "rank:"),
                List.of(),
                Types.I64.withNullable(true))
            .withSorts(top.sorts());
    Rel ranked = ProjectRel.of(top.input(), List.of(rank)).withCommon(anchored);
    Expression kept =
        StandardFunctions.compare(
            "lte",
            FieldReference.column(ranked.schema(), width),
            Literals.i64(last < 0 ? Long.MAX_VALUE : last));
    Rel tied = FilterRel.of(ranked, kept).withEmit(IntStream.range(0, width).toArray());
    return Replacements.withEmitOf(
        top, FetchRel.of(SortRel.of(tied, top.sorts()).withCommon(anchored), top.offset(), null));
  }
}
