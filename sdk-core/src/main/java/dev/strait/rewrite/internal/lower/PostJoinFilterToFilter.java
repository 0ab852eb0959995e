package dev.strait.rewrite.internal.lower;

import dev.strait.plan.expr.Expression;
import dev.strait.plan.rel.FilterRel;
import dev.strait.plan.rel.HashJoinRel;
import dev.strait.plan.rel.JoinRel;
import dev.strait.plan.rel.LateralJoinRel;
import dev.strait.plan.rel.MergeJoinRel;
import dev.strait.plan.rel.Rel;
import dev.strait.plan.rel.RelCommon;
import org.jspecify.annotations.Nullable;

/** Removes the post-join filter of a join; gives null if there is none. Needs a filter relation. */
public final class PostJoinFilterToFilter {
  private PostJoinFilterToFilter() {}

  public static @Nullable Expression filterOf(Rel rel) {
    if (rel instanceof JoinRel join) {
      return join.postJoinFilter();
    } else if (rel instanceof LateralJoinRel join) {
      return join.postJoinFilter();
    } else if (rel instanceof HashJoinRel join) {
      return join.postJoinFilter();
    }
    return rel instanceof MergeJoinRel join ? join.postJoinFilter() : null;
  }

  public static @Nullable Rel apply(Rel join) {
    Expression condition = filterOf(join);
    if (condition == null) {
      return null;
    }
    RelCommon anchored = Replacements.anchorOf(join);
    return Replacements.withEmitOf(
        join, FilterRel.of(unfiltered(join).withCommon(anchored), condition).withCommon(anchored));
  }

  private static Rel unfiltered(Rel rel) {
    if (rel instanceof JoinRel join) {
      return join.withPostJoinFilter(null);
    } else if (rel instanceof LateralJoinRel join) {
      return join.withPostJoinFilter(null);
    }
    return rel instanceof HashJoinRel join
        ? join.withPostJoinFilter(null)
        : ((MergeJoinRel) rel).withPostJoinFilter(null);
  }
}
