package dev.strait.migrate;

import dev.strait.plan.Node;
import dev.strait.plan.expr.FieldReference;
import dev.strait.plan.expr.ReferenceRoot;
import dev.strait.plan.internal.Place;
import dev.strait.plan.rel.Rel;
import dev.strait.rewrite.internal.OuterRows;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.Set;
import java.util.stream.Stream;

/** Turns outer references by anchor into those by steps, or the reverse. */
final class OuterMigration {
  private final Target target;
  private final Set<Integer> taken = new HashSet<>();

  private final IdentityHashMap<Place, Integer> added = new IdentityHashMap<>();
  private int next = 1;

  OuterMigration(Target target, Stream<Node> nodes) {
    this.target = target;
    nodes.forEach(
        node -> {
          if (node instanceof Rel rel && rel.common().anchor() != null) {
            taken.add(rel.common().anchor());
          }
        });
  }

  Node migrate(Node node, Place place) {
    if (!target.reaches(Target.Milestone.RELATION_ANCHORS)) {
      return toSteps(node, place);
    }
    return target.reaches(Target.Milestone.STEPS_DEPRECATED) ? toAnchors(node, place) : node;
  }

  /** A reference that steps cannot express keeps its anchor, for the writer to refuse. */
  private static Node toSteps(Node node, Place place) {
    if (node instanceof FieldReference reference
        && reference.root() instanceof ReferenceRoot.OuterAnchor outer) {
      OuterRows.Enclosing owner =
          OuterRows.find(place, enclosing -> offers(enclosing.rel(), outer.anchor()));
      return owner == null || owner.steps() == 0
          ? node
          : reference.withRoot(new ReferenceRoot.OuterSteps(owner.steps()));
    }
    return node instanceof Rel rel && rel.common().anchor() != null
        ? rel.withCommon(rel.common().withAnchor(null))
        : node;
  }

  /** Some producers anchor the one input of the relation that holds the subquery. */
  private static boolean offers(Rel rel, Integer anchor) {
    if (anchor.equals(rel.common().anchor())) {
      return true;
    }
    return rel.inputs().size() == 1 && anchor.equals(rel.inputs().get(0).common().anchor());
  }

  private Node toAnchors(Node node, Place place) {
    if (node instanceof FieldReference reference
        && reference.root() instanceof ReferenceRoot.OuterSteps outer) {
      OuterRows.Enclosing owner =
          OuterRows.find(
              place, enclosing -> enclosing.steps() > 0 && enclosing.steps() == outer.stepsOut());
      if (owner == null) {
        return node;
      }
      Integer own = owner.rel().common().anchor();
      return reference.withRoot(
          new ReferenceRoot.OuterAnchor(
              own != null ? own : added.computeIfAbsent(owner.relation(), unused -> freeAnchor())));
    }
    Integer anchor = added.remove(place);
    return anchor != null && node instanceof Rel rel
        ? rel.withCommon(rel.common().withAnchor(anchor))
        : node;
  }

  private int freeAnchor() {
    while (!taken.add(next)) {
      next++;
    }
    return next;
  }
}
