package dev.strait.rewrite.internal.unnest;

import dev.strait.plan.Node;
import dev.strait.plan.Plan;
import dev.strait.plan.expr.FieldReference;
import dev.strait.plan.expr.Lambda;
import dev.strait.plan.expr.ReferenceRoot;
import dev.strait.plan.internal.analysis.NodePath;
import dev.strait.plan.internal.analysis.ReferenceRowKind;
import dev.strait.plan.internal.analysis.Scope;
import dev.strait.plan.internal.analysis.ScopedWalk;
import dev.strait.plan.rel.Rel;
import dev.strait.rewrite.internal.lower.Columns;
import dev.strait.rewrite.internal.lower.Refusal;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Makes every outer reference name, by an anchor, the relation whose row it means, and removes all
 * other anchors. A count of steps would change with each subquery that goes.
 */
final class OwnAnchors extends ScopedWalk<NodePath, OwnAnchors.Done> {
  private final IdentityHashMap<NodePath, Integer> anchors = new IdentityHashMap<>();
  private final Unnesting unnesting;

  record Done(NodePath place, Node node) {}

  private OwnAnchors(Unnesting unnesting) {
    this.unnesting = unnesting;
  }

  /** The tree of each entry. */
  static List<Rel> in(Plan plan, Unnesting unnesting) {
    return new OwnAnchors(unnesting).walk(plan).stream().map(done -> (Rel) done.node).toList();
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
    Node result = Columns.areSame(node.children(), after) ? node : node.withChildren(after);
    if (result instanceof Rel rel && !Objects.equals(rel.common().anchor(), anchors.get(path))) {
      result = rel.withCommon(rel.common().withAnchor(anchors.get(path)));
    } else if (result instanceof FieldReference reference
        && (reference.root() instanceof ReferenceRoot.OuterAnchor
            || reference.root() instanceof ReferenceRoot.OuterSteps)) {
      Scope.Enclosing<NodePath> owner = scope.enclosing(reference.root());
      if (owner == null || owner.outsideSubtree()) {
        throw new Refusal(
                owner == null
                    ? "this refers to the row of a relation that does not enclose it"
                    : "a shared subtree refers to a row outside it")
            .at(unnesting.trace.placeOf(node));
      }
      result =
          reference.withRoot(
              new ReferenceRoot.OuterAnchor(
                  anchors.computeIfAbsent(owner.row(), unused -> unnesting.newAnchor())));
    }
    unnesting.trace.madeFrom(node, result);
    return new Done(path, result);
  }
}
