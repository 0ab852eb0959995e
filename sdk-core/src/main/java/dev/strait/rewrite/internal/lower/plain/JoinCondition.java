package dev.strait.rewrite.internal.lower.plain;

import dev.strait.plan.expr.Call;
import dev.strait.plan.expr.Expression;
import dev.strait.plan.expr.ReferenceRoot;
import dev.strait.plan.internal.analysis.StandardFunctions;
import dev.strait.plan.rel.JoinRel;
import dev.strait.rewrite.internal.lower.Columns;
import dev.strait.rewrite.internal.lower.Conditions;
import dev.strait.rewrite.internal.lower.Failures;
import dev.strait.type.CompositeType;
import java.util.ArrayList;
import java.util.List;
import java.util.SortedSet;
import org.jspecify.annotations.Nullable;

/**
 * The conjuncts of a join's condition, by the inputs that they use. What may fail is residual,
 * since a key is computed for every row of its input.
 *
 * @param ofLeft over the left input's row
 * @param ofRight over the right input's row
 * @param residual over both rows
 */
record JoinCondition(
    List<Key> keys, List<Expression> ofLeft, List<Expression> ofRight, List<Expression> residual) {

  /**
   * Two values, each over its own input's row, that must be equal.
   *
   * @param conjunct where it came from
   */
  record Key(Expression left, Expression right, boolean matchesNulls, Expression conjunct) {}

  private enum Side {
    LEFT,
    RIGHT,
    BOTH
  }

  static JoinCondition of(JoinRel join) {
    JoinCondition parts =
        new JoinCondition(
            new ArrayList<>(), new ArrayList<>(), new ArrayList<>(), new ArrayList<>());
    for (Expression conjunct : Conditions.conjuncts(join.condition())) {
      Side side = sideOf(conjunct, join);
      Key key = side == Side.BOTH ? keyOf(conjunct, join) : null;
      if (Failures.arePossibleIn(conjunct) || (side == Side.BOTH && key == null)) {
        parts.residual.add(conjunct);
      } else if (key != null) {
        parts.keys.add(key);
      } else if (side == Side.LEFT) {
        parts.ofLeft.add(overLeft(conjunct, join));
      } else {
        parts.ofRight.add(overRight(conjunct, join));
      }
    }
    return parts;
  }

  private static @Nullable Key keyOf(Expression conjunct, JoinRel join) {
    boolean nullSafe = Conditions.isCall(conjunct, "is_not_distinct_from");
    if (!nullSafe && !Conditions.isCall(conjunct, "equal")) {
      return null;
    }
    List<Expression> values = StandardFunctions.valuesOf((Call) conjunct);
    int first = sideOf(values.get(0), join) == Side.LEFT ? 0 : 1;
    Expression left = values.get(first);
    Expression right = values.get(1 - first);
    // For NaN and for nulls inside a value, the two functions differ beyond a null operand.
    if (sideOf(left, join) != Side.LEFT
        || sideOf(right, join) != Side.RIGHT
        || (nullSafe
            && (Conditions.isFloat(left.type()) || left.type() instanceof CompositeType))) {
      return null;
    }
    return new Key(
        overLeft(left, join),
        overRight(right, join),
        nullSafe && left.type().nullable() && right.type().nullable(),
        conjunct);
  }

  /** A constant counts as the left input's. */
  private static Side sideOf(Expression value, JoinRel join) {
    SortedSet<Integer> used = Columns.usedBy(value, ReferenceRoot.INPUT);
    int width = Columns.width(join.left());
    return used.isEmpty() || used.last() < width
        ? Side.LEFT
        : used.first() >= width ? Side.RIGHT : Side.BOTH;
  }

  private static Expression overLeft(Expression value, JoinRel join) {
    return Columns.moved(value, join.left().schema(), i -> i);
  }

  private static Expression overRight(Expression value, JoinRel join) {
    return Columns.moved(value, join.right().schema(), i -> i - Columns.width(join.left()));
  }
}
