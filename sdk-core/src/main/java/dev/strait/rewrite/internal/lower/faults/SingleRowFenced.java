package dev.strait.rewrite.internal.lower.faults;

import dev.strait.plan.internal.analysis.NodePath;
import dev.strait.plan.literal.Literals;
import dev.strait.plan.rel.AggregateRel;
import dev.strait.plan.rel.FetchRel;
import dev.strait.plan.rel.FilterRel;
import dev.strait.plan.rel.JoinRel;
import dev.strait.plan.rel.Rel;

/**
 * Removes an aggregate without keys that a condition above can reach: moved below the aggregate, a
 * false one would leave its row. Needs a fetch, which no condition passes.
 */
public final class SingleRowFenced {
  private SingleRowFenced() {}

  public static boolean appliesTo(NodePath place) {
    if (!(place.node() instanceof AggregateRel aggregate)
        || !aggregate.keys().isEmpty()
        || aggregate.groupingSets().size() > 1) {
      return false;
    }
    for (NodePath above = place.above();
        above != null && !(above.node() instanceof FetchRel);
        above = above.above()) {
      if (above.node() instanceof FilterRel || above.node() instanceof JoinRel) {
        return true;
      }
    }
    return false;
  }

  public static Rel apply(AggregateRel aggregate) {
    return FetchRel.of(aggregate, null, Literals.i64(1));
  }
}
