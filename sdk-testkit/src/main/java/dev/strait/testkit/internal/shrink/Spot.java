package dev.strait.testkit.internal.shrink;

import dev.strait.plan.Node;
import dev.strait.plan.Plan;
import dev.strait.plan.PlanEntry;
import dev.strait.plan.literal.Literal;
import dev.strait.plan.rel.Rel;
import dev.strait.testkit.internal.generate.Unused;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** One place in a plan: a child of a node, or one of the plan's entries. */
public final class Spot {
  private final @Nullable Spot parent;
  private final int index;
  private final Node node;

  private Spot(@Nullable Spot parent, int index, Node node) {
    this.parent = parent;
    this.index = index;
    this.node = node;
  }

  /** Level by level, so that the largest parts come first. A literal counts as one node. */
  public static List<Spot> in(Plan plan) {
    List<Spot> spots = new ArrayList<>();
    for (int i = plan.entries().size() - 1; i >= 0; i--) {
      spots.add(new Spot(null, i, plan.entries().get(i).input()));
    }
    for (int next = 0; next < spots.size(); next++) {
      Spot spot = spots.get(next);
      List<Node> children = spot.node instanceof Literal ? List.of() : spot.node.children();
      for (int i = 0; i < children.size(); i++) {
        spots.add(new Spot(spot, i, children.get(i)));
      }
    }
    return spots;
  }

  public Node node() {
    return node;
  }

  public @Nullable Node parent() {
    return parent == null ? null : parent.node;
  }

  /** The entry's ordinal, and then the index of each child on the way down. */
  List<Integer> path() {
    Deque<Integer> path = new ArrayDeque<>();
    for (Spot at = this; at != null; at = at.parent) {
      path.push(at.index);
    }
    return List.copyOf(path);
  }

  /** The plan with another node here. Nothing is renumbered or typed again. */
  public Plan replaced(Plan plan, Node replacement) {
    Spot at = this;
    Node changed = replacement;
    for (Spot above = parent; above != null; at = above, above = above.parent) {
      List<Node> children = new ArrayList<>(above.node.children());
      children.set(at.index, changed);
      changed = above.node.withChildren(children);
    }
    List<PlanEntry> entries = new ArrayList<>(plan.entries());
    entries.set(at.index, Unused.withInput(entries.get(at.index), (Rel) changed));
    return plan.withEntries(entries);
  }
}
