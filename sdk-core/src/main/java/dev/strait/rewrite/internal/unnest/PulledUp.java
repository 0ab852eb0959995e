package dev.strait.rewrite.internal.unnest;

import dev.strait.plan.Node;
import dev.strait.plan.expr.Expression;
import dev.strait.plan.expr.ReferenceRoot;
import dev.strait.plan.expr.WindowCall;
import dev.strait.plan.rel.CrossRel;
import dev.strait.plan.rel.FilterRel;
import dev.strait.plan.rel.JoinRel;
import dev.strait.plan.rel.JoinType;
import dev.strait.plan.rel.ProjectRel;
import dev.strait.plan.rel.Rel;
import dev.strait.plan.rel.SortRel;
import dev.strait.rewrite.internal.lower.Columns;
import dev.strait.rewrite.internal.lower.Conditions;
import dev.strait.rewrite.internal.lower.ConditionsIntoJoins;
import dev.strait.rewrite.internal.lower.Failures;
import dev.strait.type.StructType;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * A correlated relation whose references to the outer row all stand in conditions that can be
 * tested last. It can then be joined by those, with no copy of the outer relation.
 *
 * @param rows the given relation's columns, and then others that the conditions need
 * @param conditions over {@code rows} and the outer row
 */
record PulledUp(Rel rows, List<Expression> conditions) {
  /**
   * Null if a reference stands elsewhere, or if something above a condition may fail on the rows
   * that it would now get.
   */
  static @Nullable PulledUp of(Rel rel, int anchor, Unnesting unnesting) {
    if (!unnesting.refersTo(rel, anchor)) {
      return new PulledUp(rel, List.of());
    }
    boolean passesRowsOn =
        rel instanceof FilterRel || rel instanceof ProjectRel || rel instanceof SortRel;
    boolean isProduct =
        rel instanceof CrossRel
            || (rel instanceof JoinRel join
                && join.postJoinFilter() == null
                && (join.type() == JoinType.INNER
                    || (!join.type().outputsRight()
                        && join.type() != JoinType.LEFT_MARK
                        && !unnesting.refersTo(join.right(), anchor))));
    if (!(passesRowsOn || isProduct) || Columns.has(rel, WindowCall.class)) {
      return null;
    }
    List<PulledUp> inputs = new ArrayList<>();
    for (Rel input : rel.inputs()) {
      PulledUp pulled = of(input, anchor, unnesting);
      if (pulled == null
          || (!pulled.conditions.isEmpty()
              && Columns.expressionsOf(rel).stream().anyMatch(Failures::arePossibleIn))) {
        return null;
      }
      inputs.add(pulled);
    }
    Predicate<Node> isCorrelated = node -> unnesting.refersTo(node, anchor);
    PulledUp whole =
        isProduct
            ? joined(rel, inputs.get(0), inputs.get(1), isCorrelated)
            : inputs.get(0).under(rel, isCorrelated);
    return whole == null ? null : whole.emitting(Columns.emitOf(rel));
  }

  /** The result starts with the relation's columns before its emit. */
  private @Nullable PulledUp under(Rel rel, Predicate<Node> isCorrelated) {
    if (rel instanceof FilterRel filter) {
      return filtered(Conditions.conjuncts(filter.condition()), isCorrelated);
    } else if (rel instanceof ProjectRel project) {
      int before = Columns.width(project.input());
      int own = Columns.width(rows);
      return project.expressions().stream().anyMatch(isCorrelated)
          ? null
          : new PulledUp(Columns.append(rows, project.expressions()), conditions)
              .emitting(
                  Columns.concat(
                      Columns.range(0, before),
                      Columns.range(own, own + project.expressions().size())));
    }
    // No limit stands above, so the order does not count.
    return this;
  }

  private PulledUp filtered(List<Expression> conjuncts, Predicate<Node> isCorrelated) {
    Rel kept = Conditions.filter(rows, conjuncts.stream().filter(isCorrelated.negate()).toList());
    return new PulledUp(
        kept instanceof FilterRel filter ? ConditionsIntoJoins.apply(filter) : kept,
        Columns.concat(conditions, conjuncts.stream().filter(isCorrelated).toList()));
  }

  private static @Nullable PulledUp joined(
      Rel rel, PulledUp left, PulledUp right, Predicate<Node> isCorrelated) {
    int leftBefore = Columns.width(rel.inputs().get(0));
    int leftNow = Columns.width(left.rows);
    StructType row = Columns.both(left.rows, right.rows);
    List<Expression> own =
        Conditions.conjuncts(rel instanceof JoinRel join ? join.condition() : null).stream()
            .map(
                part ->
                    Columns.moved(part, row, i -> i < leftBefore ? i : i - leftBefore + leftNow))
            .toList();
    if (rel instanceof JoinRel join && join.type() != JoinType.INNER) {
      return own.stream().anyMatch(isCorrelated)
          ? null
          : new PulledUp(
              JoinRel.of(left.rows, right.rows, join.type(), Conditions.all(own)), left.conditions);
    }
    List<Expression> ofRight =
        right.conditions.stream().map(part -> Columns.moved(part, row, i -> i + leftNow)).toList();
    return new PulledUp(
            CrossRel.of(left.rows, right.rows), Columns.concat(left.conditions, ofRight))
        .filtered(own, isCorrelated)
        .emitting(
            Columns.concat(
                Columns.range(0, leftBefore),
                Columns.range(leftNow, leftNow + Columns.width(rel.inputs().get(1)))));
  }

  /** These columns, and then the others that the conditions need. */
  private PulledUp emitting(List<Integer> ordinals) {
    Set<Integer> needed = new TreeSet<>();
    conditions.forEach(condition -> needed.addAll(Columns.usedBy(condition, ReferenceRoot.INPUT)));
    needed.removeAll(new HashSet<>(ordinals));
    List<Integer> kept = Columns.concat(ordinals, List.copyOf(needed));
    Rel selected = Columns.select(rows, kept);
    return new PulledUp(
        selected,
        conditions.stream()
            .map(condition -> Columns.moved(condition, selected.schema(), kept::indexOf))
            .toList());
  }
}
