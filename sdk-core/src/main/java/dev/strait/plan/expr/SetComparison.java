package dev.strait.plan.expr;

import static java.util.Objects.requireNonNull;

import dev.strait.plan.Node;
import dev.strait.plan.internal.Children;
import dev.strait.plan.internal.Replacements;
import dev.strait.plan.internal.Typing;
import dev.strait.plan.rel.Rel;
import java.util.List;

/** {@code left < ANY (SELECT ...)} and its kin. Nullable if either side is. */
public final class SetComparison extends Subquery {
  private final Expression left;
  private final Comparison comparison;
  private final Reduction reduction;
  private final Rel input;

  private SetComparison(Expression left, Comparison comparison, Reduction reduction, Rel input) {
    super(Typing.bool(left.type().nullable() || Typing.anyNullable(input)));
    this.left = requireNonNull(left, "left");
    this.comparison = requireNonNull(comparison, "comparison");
    this.reduction = requireNonNull(reduction, "reduction");
    this.input = requireNonNull(input, "input");
  }

  public static SetComparison of(
      Expression left, Comparison comparison, Reduction reduction, Rel input) {
    return new SetComparison(left, comparison, reduction, input);
  }

  public Expression left() {
    return left;
  }

  public Comparison comparison() {
    return comparison;
  }

  public Reduction reduction() {
    return reduction;
  }

  @Override
  public Rel input() {
    return input;
  }

  public SetComparison withLeft(Expression left) {
    return new SetComparison(left, comparison, reduction, input);
  }

  public SetComparison withComparison(Comparison comparison) {
    return new SetComparison(left, comparison, reduction, input);
  }

  public SetComparison withReduction(Reduction reduction) {
    return new SetComparison(left, comparison, reduction, input);
  }

  public SetComparison withInput(Rel input) {
    return new SetComparison(left, comparison, reduction, input);
  }

  @Override
  public List<Node> children() {
    return new Children().add(left).add(input).toList();
  }

  @Override
  public SetComparison withChildren(List<? extends Node> children) {
    Replacements in = new Replacements(this, children);
    return new SetComparison(in.next(Expression.class), comparison, reduction, in.next(Rel.class));
  }

  @Override
  protected List<?> parts() {
    return List.of(left, comparison, reduction, input);
  }

  /** How the left side is compared with each row. */
  public enum Comparison {
    UNSPECIFIED,
    EQ,
    NE,
    LT,
    GT,
    LE,
    GE
  }

  /** For how many rows the comparison must hold. */
  public enum Reduction {
    UNSPECIFIED,
    ANY,
    ALL
  }
}
