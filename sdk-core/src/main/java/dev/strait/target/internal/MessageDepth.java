package dev.strait.target.internal;

import dev.strait.plan.Node;
import dev.strait.plan.expr.Cast;
import dev.strait.plan.expr.InList;
import dev.strait.plan.internal.analysis.NodePath;
import dev.strait.plan.rel.AggregateRel;
import dev.strait.plan.rel.ReadRel;
import dev.strait.plan.rel.Rel;
import dev.strait.plan.rel.SortRel;

/** Counts how deep protobuf messages nest at a node; never fewer than there are. */
final class MessageDepth {
  /** Where protobuf's parsers stop unless they are told otherwise. */
  private static final int USUAL_LIMIT = 100;

  /** The plan's entry and its root. */
  private static final int ABOVE_TREE = 2;

  private MessageDepth() {}

  /** True for the uppermost nodes that are too deep, so that a refusal names few. */
  static boolean passesLimitAt(NodePath place) {
    int above = ABOVE_TREE;
    for (NodePath at = place.above(); at != null && above <= USUAL_LIMIT; at = at.above()) {
      above += aroundChildOf(at.node());
    }
    return above <= USUAL_LIMIT && above + within(place.node()) > USUAL_LIMIT;
  }

  /**
   * Each kind is a message inside the one for its family; arguments, keys and clauses have a third.
   */
  private static int aroundChildOf(Node node) {
    if (node instanceof Rel) {
      return node instanceof AggregateRel || node instanceof SortRel ? 3 : 2;
    }
    return node instanceof Cast || node instanceof InList ? 2 : 3;
  }

  /** Its own types and references, without its children. */
  private static int within(Node node) {
    return node instanceof ReadRel ? 6 : 4;
  }
}
