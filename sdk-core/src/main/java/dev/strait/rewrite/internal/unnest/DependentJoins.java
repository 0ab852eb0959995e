package dev.strait.rewrite.internal.unnest;

import dev.strait.plan.Node;
import dev.strait.plan.expr.Expression;
import dev.strait.plan.expr.FieldReference;
import dev.strait.plan.expr.ReferenceRoot;
import dev.strait.plan.expr.Subquery;
import dev.strait.plan.literal.Literals;
import dev.strait.plan.literal.NullLiteral;
import dev.strait.plan.rel.CrossRel;
import dev.strait.plan.rel.FilterRel;
import dev.strait.plan.rel.Join;
import dev.strait.plan.rel.JoinRel;
import dev.strait.plan.rel.JoinType;
import dev.strait.plan.rel.LateralJoinRel;
import dev.strait.plan.rel.Rel;
import dev.strait.plan.rel.SetRel;
import dev.strait.rewrite.internal.Casts;
import dev.strait.rewrite.internal.lower.Columns;
import dev.strait.rewrite.internal.lower.Conditions;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.function.IntFunction;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;

/**
 * Lateral, mark and single joins, and joins with a subquery in their condition. Each is taken as
 * its left rows, for each of which a correlated relation gives the matching right ones.
 */
final class DependentJoins {
  private final Unnesting unnesting;
  private final UnaryOperator<Rel> unnest;

  /**
   * @param unnest removes the subqueries of a relation that was made here
   */
  DependentJoins(Unnesting unnesting, UnaryOperator<Rel> unnest) {
    this.unnesting = unnesting;
    this.unnest = unnest;
  }

  /** For a logical or lateral join without a post-join filter. */
  Rel replaced(Join join) {
    Rel rel = (Rel) join;
    int anchor = Objects.requireNonNullElseGet(rel.common().anchor(), unnesting::newAnchor);
    Expression condition = Objects.requireNonNullElse(join.condition(), Literals.bool(true));
    Rel made;
    if (join.type() == JoinType.INNER && join instanceof JoinRel) {
      made =
          unnest.apply(
              anchored(FilterRel.of(CrossRel.of(join.left(), join.right()), condition), anchor));
    } else if (join.type() == JoinType.OUTER) {
      Rel unmatched = bySide(join, JoinType.RIGHT_ANTI, condition, anchor);
      Rel matched = bySide(join, JoinType.LEFT, condition, anchor);
      List<Expression> nulls =
          join.left().schema().fields().stream()
              .<Expression>map(type -> NullLiteral.of(type.withNullable(true)))
              .toList();
      made =
          SetRel.of(
              SetRel.Operation.UNION_ALL,
              List.of(
                  matched,
                  Columns.compute(
                      unmatched,
                      Columns.concat(
                          nulls,
                          Columns.at(unmatched, Columns.range(0, Columns.width(unmatched)))))));
    } else {
      made = bySide(join, join.type(), condition, anchor);
    }
    return Columns.select(Casts.columns(made, rel.directSchema().fields()), Columns.emitOf(rel));
  }

  private Rel bySide(Join join, JoinType type, Expression condition, int anchor) {
    boolean fromRight = type.name().startsWith("RIGHT");
    Rel driving = fromRight ? join.right() : join.left();
    Rel other = fromRight ? join.left() : join.right();
    int outerAnchor =
        join instanceof LateralJoinRel && !Columns.has(condition, Subquery.class)
            ? anchor
            : unnesting.newAnchor();
    Rel inner =
        join instanceof LateralJoinRel && outerAnchor != anchor
            ? (Rel) withAnchor(other, anchor, outerAnchor)
            : other;
    OuterRows outer = new OuterRows(driving, outerAnchor, unnesting);
    JoinType leftType = JoinType.valueOf(type.name().replace("RIGHT", "LEFT"));
    SubqueryValues values = new SubqueryValues(outer, subquery -> true);
    Rel tested = tested(inner, outer, fromRight, condition, anchor, leftType == JoinType.LEFT_MARK);
    int width = Columns.width(driving);
    if (leftType == JoinType.LEFT_MARK) {
      Expression mark = values.any(tested, Columns.at(tested, 0), null);
      return Columns.select(
          Columns.append(outer.rows(), List.of(mark)),
          Columns.concat(Columns.range(0, width), List.of(Columns.width(outer.rows()))));
    } else if (leftType == JoinType.LEFT_SINGLE) {
      outer.keep(
          SubqueryValues.atMostOne(
              outer.aggregate(tested, List.of(Aggregates.COUNT), null).get(0)));
    }
    int first = Columns.width(outer.rows());
    int added =
        outer
            .join(tested, leftType == JoinType.LEFT_SINGLE ? JoinType.LEFT : leftType, null)
            .size();
    List<Integer> own = Columns.range(0, width);
    List<Integer> joined = Columns.range(first, first + added);
    return Columns.select(
        outer.rows(), fromRight ? Columns.concat(joined, own) : Columns.concat(own, joined));
  }

  /** The inner rows that pass the condition; or for a mark, just the condition's value for each. */
  private Rel tested(
      Rel inner,
      OuterRows outer,
      boolean innerIsLeft,
      Expression condition,
      int anchor,
      boolean forMark) {
    int innerWidth = Columns.width(inner);
    int outerWidth = Columns.width(outer.rows());
    int firstInner = innerIsLeft ? 0 : outerWidth;
    int firstOuter = innerIsLeft ? innerWidth : 0;
    IntFunction<Expression> column =
        i ->
            i >= firstInner && i < firstInner + innerWidth
                ? Columns.at(inner, i - firstInner)
                : outer.outerColumn(i - firstOuter);
    if (!Columns.has(condition, Subquery.class)) {
      Expression local = (Expression) Columns.replaced(condition, ReferenceRoot.INPUT, column);
      return forMark
          ? Columns.compute(inner, List.of(local))
          : Conditions.filter(inner, Conditions.conjuncts(local));
    }
    // Its subqueries refer to the row of both sides, so that is made. Unused columns are left
    // blank.
    Set<Integer> used = new HashSet<>(Columns.usedBy(condition, ReferenceRoot.INPUT));
    used.addAll(unnesting.columnsOf(condition, anchor));
    used.addAll(Columns.range(firstInner, firstInner + innerWidth));
    Rel pairs =
        Columns.compute(
            inner,
            IntStream.range(0, innerWidth + outerWidth)
                .mapToObj(i -> used.contains(i) ? column.apply(i) : Literals.bool(false))
                .toList());
    return forMark
        ? unnest.apply(anchored(Columns.compute(pairs, List.of(condition)), anchor))
        : Columns.select(
            unnest.apply(anchored(FilterRel.of(pairs, condition), anchor)),
            Columns.range(firstInner, firstInner + innerWidth));
  }

  private Node withAnchor(Node node, int old, int anchor) {
    if (!unnesting.refersTo(node, old)) {
      return node;
    }
    return node instanceof FieldReference reference && node.children().isEmpty()
        ? reference.withRoot(new ReferenceRoot.OuterAnchor(anchor))
        : node.withChildren(
            node.children().stream().map(child -> withAnchor(child, old, anchor)).toList());
  }

  private static Rel anchored(Rel rel, int anchor) {
    return rel.withCommon(rel.common().withAnchor(anchor));
  }
}
