package dev.strait.target.internal;

import dev.strait.plan.Plan;
import dev.strait.plan.internal.analysis.NodePath;
import dev.strait.rewrite.internal.lower.Refusal;

/**
 * One rewrite of a whole plan. Its result is valid, has the same columns and rows, and is at most a
 * constant factor larger. It may use what a later rewrite removes.
 */
public interface Lowering {
  /** As users see it in the list of what was applied, such as "top-n as sort and fetch". */
  String name();

  /** Whether this node is one that the target needs rewritten, and that this rewrite is for. */
  boolean isNeededAt(NodePath place, Abilities target);

  /**
   * Called only if it is needed somewhere.
   *
   * @throws Refusal for a node that it cannot rewrite
   */
  Plan apply(Plan plan, Adaptation adaptation);
}
