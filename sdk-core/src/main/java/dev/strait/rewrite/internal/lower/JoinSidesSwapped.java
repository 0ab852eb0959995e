package dev.strait.rewrite.internal.lower;

import dev.strait.plan.expr.Expression;
import dev.strait.plan.expr.Subquery;
import dev.strait.plan.rel.JoinRel;
import dev.strait.plan.rel.JoinType;
import dev.strait.plan.rel.Rel;
import dev.strait.type.StructType;
import org.jspecify.annotations.Nullable;

/**
 * Removes a join whose type starts with RIGHT. Needs the type that starts with LEFT, and an emit.
 */
public final class JoinSidesSwapped {
  private JoinSidesSwapped() {}

  /** Null for another type. A subquery in its condition must not refer to its row. */
  public static @Nullable Rel apply(JoinRel join) {
    if (!join.type().name().startsWith("RIGHT")) {
      return null;
    } else if (join.postJoinFilter() != null) {
      return PostJoinFilterToFilter.apply(join);
    }
    int left = Columns.width(join.left());
    int right = Columns.width(join.right());
    StructType row = Columns.both(join.right(), join.left());
    Expression condition = join.condition();
    if (join.common().anchor() != null
        && condition != null
        && Columns.has(condition, Subquery.class)) {
      throw new Refusal("the sides of a join cannot be swapped under a correlated subquery");
    }
    Rel swapped =
        JoinRel.of(
            join.right(),
            join.left(),
            JoinType.valueOf(join.type().name().replace("RIGHT", "LEFT")),
            condition == null
                ? null
                : Columns.moved(condition, row, i -> i < left ? i + right : i - left));
    Rel inOrder =
        join.type().outputsLeft()
            ? Columns.select(
                swapped,
                Columns.concat(Columns.range(right, right + left), Columns.range(0, right)))
            : swapped;
    return Columns.select(inOrder, Columns.emitOf(join));
  }
}
