package dev.strait.rewrite.internal.lower;

import static java.util.Objects.requireNonNull;

import dev.strait.plan.Node;
import dev.strait.plan.Plan;
import dev.strait.plan.expr.Call;
import dev.strait.plan.expr.ScalarCall;
import dev.strait.plan.rel.DdlRel;
import dev.strait.plan.rel.Rel;
import dev.strait.plan.rel.UpdateRel;
import dev.strait.plan.rel.WriteRel;
import dev.strait.rewrite.Nodes;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.IdentityHashMap;
import java.util.List;

/** Watches the rewrites of one plan that copy a tree, for their cost and for their meaning. */
public final class Copies {
  /** How many times as many nodes a plan may get by one rewrite. */
  public static final int MAX_GROWTH = 100;

  public static final String MAY_DIFFER =
      "this is computed more than once, and the engine may pick other rows or round otherwise each time";

  private final IdentityHashMap<Node, Facts> facts = new IdentityHashMap<>();
  private final long maxSize;

  /**
   * @param size its nodes, with a part that stands twice counted twice
   */
  private record Facts(long size, boolean hasChoices, boolean writes) {}

  public Copies(Plan plan) {
    maxSize = MAX_GROWTH * Nodes.walk(plan).count();
  }

  /** Whether two copies of a tree may give different rows. */
  public boolean mayDiffer(Rel rel) {
    return factsOf(rel).hasChoices;
  }

  /** Whether computing a tree twice does no harm. */
  public boolean isRepeatable(Rel rel) {
    return !mayDiffer(rel) && !factsOf(rel).writes;
  }

  public boolean isTooLarge(Rel made) {
    return factsOf(made).size > maxSize;
  }

  public void requireNotTooLarge(Rel made) {
    if (isTooLarge(made)) {
      throw new Refusal(
          "the copies that replace this would make the plan over "
              + MAX_GROWTH
              + " times as large");
    }
  }

  public void requireNoWrite(Rel copied) {
    if (factsOf(copied).writes) {
      throw new Refusal("a relation that changes a table cannot be computed more than once");
    }
  }

  /** Visits each distinct node once, however often it stands in the tree. */
  private Facts factsOf(Node top) {
    Deque<Node> pending = new ArrayDeque<>(List.of(top));
    while (!pending.isEmpty()) {
      Node node = pending.pop();
      if (facts.containsKey(node)) {
        continue;
      }
      List<Node> unknown =
          node.children().stream().filter(child -> !facts.containsKey(child)).toList();
      if (unknown.isEmpty()) {
        facts.put(node, fromChildren(node));
      } else {
        pending.push(node);
        unknown.forEach(pending::push);
      }
    }
    return requireNonNull(facts.get(top));
  }

  /** The result's last bits can depend on the order in which the rows arrive. */
  private static boolean foldsFloats(Node node) {
    return node instanceof Call call
        && !(node instanceof ScalarCall)
        && Conditions.isFloat(call.type());
  }

  private Facts fromChildren(Node node) {
    long size = 1;
    boolean hasChoices = node instanceof Rel rel ? EngineChoices.areMadeBy(rel) : foldsFloats(node);
    boolean writes =
        node instanceof WriteRel || node instanceof UpdateRel || node instanceof DdlRel;
    for (Node child : node.children()) {
      Facts below = requireNonNull(facts.get(child));
      size = Math.min(Long.MAX_VALUE / 4, size + below.size);
      hasChoices |= below.hasChoices;
      writes |= below.writes;
    }
    return new Facts(size, hasChoices, writes);
  }
}
