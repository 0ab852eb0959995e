package dev.strait.rewrite.internal.lower;

import dev.strait.plan.Node;
import dev.strait.plan.Plan;
import dev.strait.plan.PlanEntry;
import dev.strait.plan.Root;
import dev.strait.plan.Subtree;
import dev.strait.plan.expr.FieldReference;
import dev.strait.plan.expr.Lambda;
import dev.strait.plan.expr.ReferenceRoot;
import dev.strait.plan.internal.analysis.NodePath;
import dev.strait.plan.internal.analysis.ReferenceRowKind;
import dev.strait.plan.internal.analysis.Scope;
import dev.strait.plan.internal.analysis.ScopedWalk;
import dev.strait.plan.literal.Literal;
import dev.strait.plan.rel.LateralJoinRel;
import dev.strait.plan.rel.Rel;
import dev.strait.rewrite.Nodes;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.BiConsumer;
import org.jspecify.annotations.Nullable;

/**
 * Mends the anchors after a rewrite has copied or split relations. A reference means the nearest
 * relation with its anchor, which gets a number of its own. So does a relation whose row was named
 * by its input's anchor, since a rewrite may put something between the two.
 */
public final class UniqueAnchors extends ScopedWalk<NodePath, UniqueAnchors.Done> {
  private final Map<Integer, Integer> occurrences;
  private final BiConsumer<Node, Node> madeFrom;
  private final IdentityHashMap<NodePath, Integer> given = new IdentityHashMap<>();
  private int lastNew;

  record Done(NodePath place, Node node) {}

  private UniqueAnchors(Map<Integer, Integer> occurrences, BiConsumer<Node, Node> madeFrom) {
    this.occurrences = occurrences;
    this.madeFrom = madeFrom;
  }

  /**
   * The plan, in which no anchor is repeated.
   *
   * @param madeFrom is told each node and what it became
   */
  public static Plan in(Plan plan, BiConsumer<Node, Node> madeFrom) {
    Map<Integer, Integer> occurrences = new HashMap<>();
    Nodes.walk(plan)
        .forEach(
            node -> {
              if (node instanceof Rel rel && rel.common().anchor() != null) {
                occurrences.merge(rel.common().anchor(), 1, Integer::sum);
              }
            });
    if (occurrences.isEmpty()) {
      return plan;
    }
    List<PlanEntry> entries = new ArrayList<>();
    for (Done done : new UniqueAnchors(occurrences, madeFrom).walk(plan)) {
      Rel tree = (Rel) done.node;
      entries.add(
          plan.entries().get(entries.size()) instanceof Root root
              ? new Root(tree, root.names())
              : new Subtree(tree));
    }
    return plan.withEntries(entries);
  }

  @Override
  protected NodePath row(NodePath relation, ReferenceRowKind kind, List<Done> done) {
    return relation;
  }

  @Override
  protected @Nullable NodePath output(Done result) {
    return result.place.above();
  }

  @Override
  protected @Nullable NodePath parameters(Lambda lambda) {
    return null;
  }

  @Override
  protected Done leave(NodePath path, Scope<NodePath> scope, List<Done> children) {
    Node node = path.node();
    List<Node> after = children.stream().map(Done::node).toList();
    Node result =
        node instanceof Literal || Columns.areSame(node.children(), after)
            ? node
            : node.withChildren(after);
    if (result instanceof Rel rel
        && (given.containsKey(path) || isRepeated(rel.common().anchor()))) {
      // A lateral join must have an anchor, even if nothing refers to it.
      Integer anchor =
          rel instanceof LateralJoinRel ? Integer.valueOf(anchorOf(path)) : given.get(path);
      result =
          Objects.equals(anchor, rel.common().anchor())
              ? rel
              : rel.withCommon(rel.common().withAnchor(anchor));
    } else if (result instanceof FieldReference reference
        && reference.root() instanceof ReferenceRoot.OuterAnchor by) {
      Scope.Enclosing<NodePath> owner = scope.enclosing(by);
      if ((owner == null || owner.outsideSubtree()) && isRepeated(by.anchor())) {
        throw new Refusal(
            "a shared subtree refers to the row of a relation that would be there twice");
      }
      int anchor = owner == null ? by.anchor() : anchorOf(owner.row());
      result =
          anchor == by.anchor()
              ? reference
              : reference.withRoot(new ReferenceRoot.OuterAnchor(anchor));
    }
    madeFrom.accept(node, result);
    return new Done(path, result);
  }

  private boolean isRepeated(@Nullable Integer anchor) {
    return anchor != null && occurrences.getOrDefault(anchor, 0) > 1;
  }

  private int anchorOf(NodePath relation) {
    Integer own = ((Rel) relation.node()).common().anchor();
    return given.computeIfAbsent(
        relation, unused -> own == null || isRepeated(own) ? newAnchor() : own);
  }

  private int newAnchor() {
    do {
      lastNew++;
    } while (occurrences.containsKey(lastNew));
    return lastNew;
  }
}
