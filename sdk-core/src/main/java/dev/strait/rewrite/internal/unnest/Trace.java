package dev.strait.rewrite.internal.unnest;

import dev.strait.diagnostic.Location;
import dev.strait.plan.Node;
import dev.strait.plan.rel.Rel;

/** How the caller follows the nodes of a plan through its unnesting. */
public interface Trace {
  void madeFrom(Node earlier, Node made);

  /** Where the node, or the one that it was made from, stood. */
  Location placeOf(Node node);

  /** The result of this relation may differ from what the plan says. */
  void warn(Rel rel, String message);
}
