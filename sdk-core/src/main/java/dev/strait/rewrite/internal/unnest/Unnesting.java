package dev.strait.rewrite.internal.unnest;

import dev.strait.plan.Node;
import dev.strait.plan.expr.FieldReference;
import dev.strait.plan.expr.ReferenceRoot;
import dev.strait.plan.rel.ReferenceRel;
import dev.strait.plan.rel.Rel;
import dev.strait.rewrite.internal.lower.Columns;
import dev.strait.rewrite.internal.lower.EngineChoices;
import dev.strait.rewrite.internal.lower.OrderedRows;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Function;

/** What all steps of one plan's unnesting share. Facts about a tree are worked out once. */
final class Unnesting {
  final Trace trace;
  private final Function<ReferenceRel, Rel> targets;
  private final IdentityHashMap<Node, Facts> facts = new IdentityHashMap<>();
  private final Set<String> warnings = new LinkedHashSet<>();
  private int lastAnchor;

  /**
   * @param outer the columns of enclosing rows that it refers to
   * @param size its nodes, with a part that stands twice counted twice
   * @param hasChoices whether two runs of it may give different rows
   */
  private record Facts(Set<OuterColumn> outer, long size, boolean hasChoices) {}

  private record OuterColumn(int anchor, int ordinal) {}

  Unnesting(Trace trace, Function<ReferenceRel, Rel> targets) {
    this.trace = trace;
    this.targets = targets;
  }

  int newAnchor() {
    return ++lastAnchor;
  }

  OrderedRows ordered(Rel rel) {
    return OrderedRows.of(rel, targets);
  }

  void warn(String message) {
    warnings.add(message);
  }

  /** Gives the warnings since the last call to the relation that they are about. */
  void reportAt(Rel rel) {
    warnings.forEach(message -> trace.warn(rel, message));
    warnings.clear();
  }

  boolean refersTo(Node node, int anchor) {
    return factsOf(node).outer.stream().anyMatch(column -> column.anchor == anchor);
  }

  boolean isCorrelated(Node node) {
    return !factsOf(node).outer.isEmpty();
  }

  /** The ordinals in the row of {@code anchor} that the node refers to, from the lowest. */
  List<Integer> columnsOf(Node node, int anchor) {
    return factsOf(node).outer.stream()
        .filter(column -> column.anchor == anchor)
        .map(OuterColumn::ordinal)
        .sorted()
        .toList();
  }

  long sizeOf(Node node) {
    return factsOf(node).size;
  }

  boolean hasChoices(Node node) {
    return factsOf(node).hasChoices;
  }

  private Facts factsOf(Node node) {
    Facts known = facts.get(node);
    if (known != null) {
      return known;
    }
    Set<OuterColumn> outer = new HashSet<>();
    long size = 1;
    boolean hasChoices = node instanceof Rel own && EngineChoices.areMadeBy(own);
    for (Node child : node.children()) {
      Facts below = factsOf(child);
      outer.addAll(below.outer);
      size = Math.min(Long.MAX_VALUE / 4, size + below.size);
      hasChoices |= below.hasChoices;
    }
    if (node instanceof FieldReference reference
        && reference.root() instanceof ReferenceRoot.OuterAnchor by) {
      outer.add(new OuterColumn(by.anchor(), Columns.ordinalOf(reference)));
    } else if (node instanceof Rel rel) {
      outer.removeIf(column -> Integer.valueOf(column.anchor).equals(rel.common().anchor()));
    }
    known = new Facts(Set.copyOf(outer), size, hasChoices);
    facts.put(node, known);
    return known;
  }
}
