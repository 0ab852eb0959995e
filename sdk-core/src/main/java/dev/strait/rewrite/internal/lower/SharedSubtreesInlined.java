package dev.strait.rewrite.internal.lower;

import dev.strait.plan.Node;
import dev.strait.plan.Plan;
import dev.strait.plan.PlanEntry;
import dev.strait.plan.Root;
import dev.strait.plan.rel.ReferenceRel;
import dev.strait.plan.rel.Rel;
import dev.strait.rewrite.Nodes;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.function.Consumer;

/**
 * Removes references and all entries that are no roots: each reference becomes a copy of its tree.
 * The copies repeat their anchors; see {@link UniqueAnchors}. Refuses growth past {@link
 * Copies#MAX_GROWTH}.
 */
public final class SharedSubtreesInlined {
  private final Plan plan;
  private final BiConsumer<Node, Node> madeFrom;
  private final Consumer<Rel> mayDiffer;
  private final Copies copies;
  private final Map<Integer, Rel> inlined = new HashMap<>();
  private final BitSet used = new BitSet();

  private SharedSubtreesInlined(
      Plan plan, BiConsumer<Node, Node> madeFrom, Consumer<Rel> mayDiffer) {
    this.plan = plan;
    this.madeFrom = madeFrom;
    this.mayDiffer = mayDiffer;
    this.copies = new Copies(plan);
  }

  /**
   * The plan of only its roots.
   *
   * @param madeFrom is told each node and what it became
   * @param mayDiffer is told each tree whose copies may give different rows
   */
  public static Plan apply(Plan plan, BiConsumer<Node, Node> madeFrom, Consumer<Rel> mayDiffer) {
    SharedSubtreesInlined inliner = new SharedSubtreesInlined(plan, madeFrom, mayDiffer);
    List<PlanEntry> roots = new ArrayList<>();
    for (int i = 0; i < plan.entries().size(); i++) {
      if (plan.entries().get(i) instanceof Root root) {
        inliner.inlineFrom(i);
        roots.add(new Root(inliner.use(i), root.names()));
      }
    }
    return plan.withEntries(roots);
  }

  /** Does an entry after those that it refers to, without recursion. */
  private void inlineFrom(int first) {
    Deque<Integer> pending = new ArrayDeque<>(List.of(first));
    Set<Integer> started = new HashSet<>();
    while (!pending.isEmpty()) {
      int ordinal = pending.element();
      Rel tree = plan.entries().get(ordinal).input();
      if (inlined.containsKey(ordinal)) {
        pending.pop();
      } else if (started.add(ordinal)) {
        Nodes.walk(tree)
            .forEach(
                node -> {
                  if (node instanceof ReferenceRel reference && plan.target(reference) != null) {
                    pending.push(reference.ordinal());
                  }
                });
      } else {
        Rel made = (Rel) Nodes.<Node>fold(tree, this::rebuilt);
        copies.requireNotTooLarge(made);
        inlined.put(ordinal, made);
      }
    }
  }

  private Node rebuilt(Node node, List<Node> children) {
    if (node instanceof ReferenceRel reference) {
      return use(reference.ordinal());
    }
    Node made = Columns.areSame(node.children(), children) ? node : node.withChildren(children);
    madeFrom.accept(node, made);
    return made;
  }

  private Rel use(int ordinal) {
    Rel tree = inlined.get(ordinal);
    if (tree == null) {
      throw new Refusal(
          "the reference to relation " + ordinal + " leads to no tree, or in a circle");
    }
    if (used.get(ordinal)) {
      copies.requireNoWrite(tree);
      if (copies.mayDiffer(tree)) {
        mayDiffer.accept(tree);
      }
    }
    used.set(ordinal);
    return tree;
  }
}
