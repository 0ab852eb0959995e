package dev.strait.target.internal;

import dev.strait.plan.Plan;
import dev.strait.plan.internal.analysis.NodePath;
import dev.strait.plan.rel.ReferenceRel;
import dev.strait.rewrite.internal.lower.Copies;
import dev.strait.rewrite.internal.lower.SharedSubtreesInlined;
import dev.strait.rewrite.internal.lower.UniqueAnchors;

/** Leaves only the roots of a plan, for a target without references or with one tree. */
final class SubtreeInlining implements Lowering {
  @Override
  public String name() {
    return "shared subtrees inlined";
  }

  @Override
  public boolean isNeededAt(NodePath place, Abilities target) {
    return (place.node() instanceof ReferenceRel && !target.has(place.node()))
        || target.lacks(RelationForms.SEVERAL_TREES, place);
  }

  @Override
  public Plan apply(Plan plan, Adaptation adaptation) {
    Plan inlined =
        SharedSubtreesInlined.apply(
            UniqueAnchors.in(plan, adaptation::madeFrom),
            adaptation::madeFrom,
            tree -> adaptation.warn(Copies.MAY_DIFFER, NodePath.alone(tree)));
    return UniqueAnchors.in(inlined, adaptation::madeFrom);
  }
}
