package dev.strait.calcite.internal;

import dev.strait.plan.expr.FieldReference;
import dev.strait.plan.expr.ReferenceRoot;
import dev.strait.plan.expr.Segment;
import dev.strait.plan.rel.Rel;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * The rows that a field reference can start from, in whatever form a converter has them.
 *
 * @param <R> a converter's form of a row
 */
public final class Rows<R> {
  private final R own;
  private final @Nullable Integer anchor;
  private final @Nullable Rows<R> outer;
  private final boolean countsAsStep;

  private Rows(R own, @Nullable Integer anchor, @Nullable Rows<R> outer, boolean countsAsStep) {
    this.own = own;
    this.anchor = anchor;
    this.outer = outer;
    this.countsAsStep = countsAsStep;
  }

  /** The row that the expressions of {@code rel} see, inside the enclosing queries' rows. */
  public static <R> Rows<R> of(R own, @Nullable Rel rel, @Nullable Rows<R> outer) {
    return new Rows<>(own, rel == null ? null : rel.common().anchor(), outer, true);
  }

  /** The left row of a lateral join, which its right side finds only by its anchor. */
  public static <R> Rows<R> lateral(R left, Rel join, @Nullable Rows<R> outer) {
    return new Rows<>(left, join.common().anchor(), outer, false);
  }

  public R own() {
    return own;
  }

  public R outer(ReferenceRoot root) {
    int steps = 0;
    for (Rows<R> row = outer; row != null; row = row.outer) {
      steps += row.countsAsStep ? 1 : 0;
      if ((root instanceof ReferenceRoot.OuterAnchor by && Objects.equals(row.anchor, by.anchor()))
          || (root instanceof ReferenceRoot.OuterSteps count && count.stepsOut() == steps)) {
        return row.own;
      }
    }
    throw new Refusal(
        "the reference leads to no row of an enclosing query; a shared subtree cannot be correlated here");
  }

  /** The column that a reference to a row starts with. */
  public static <C> C columnOf(FieldReference reference, List<C> columns) {
    if (reference.path().isEmpty()
        || !(reference.path().get(0) instanceof Segment.Field field)
        || field.ordinal() < 0
        || field.ordinal() >= columns.size()) {
      throw new Refusal(
          "a reference must start with one of the "
              + columns.size()
              + " columns of its row, unlike "
              + reference);
    }
    return columns.get(field.ordinal());
  }
}
