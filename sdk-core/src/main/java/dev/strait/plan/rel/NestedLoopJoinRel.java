package dev.strait.plan.rel;

import static java.util.Objects.requireNonNull;

import dev.strait.plan.Node;
import dev.strait.plan.expr.Expression;
import dev.strait.plan.internal.Children;
import dev.strait.plan.internal.Replacements;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A join that tests its condition on every pair of rows. */
public final class NestedLoopJoinRel extends Rel implements Join {
  private final Rel left;
  private final Rel right;
  private final JoinType type;
  private final @Nullable Expression condition;

  private NestedLoopJoinRel(
      RelCommon common, Rel left, Rel right, JoinType type, @Nullable Expression condition) {
    super(common, type.outputOf(left.schema(), right.schema()));
    this.left = requireNonNull(left, "left");
    this.right = requireNonNull(right, "right");
    this.type = requireNonNull(type, "type");
    this.condition = condition;
  }

  public static NestedLoopJoinRel of(
      Rel left, Rel right, JoinType type, @Nullable Expression condition) {
    return new NestedLoopJoinRel(RelCommon.NONE, left, right, type, condition);
  }

  @Override
  public Rel left() {
    return left;
  }

  @Override
  public Rel right() {
    return right;
  }

  @Override
  public JoinType type() {
    return type;
  }

  @Override
  public @Nullable Expression condition() {
    return condition;
  }

  public NestedLoopJoinRel withLeft(Rel left) {
    return new NestedLoopJoinRel(common(), left, right, type, condition);
  }

  public NestedLoopJoinRel withRight(Rel right) {
    return new NestedLoopJoinRel(common(), left, right, type, condition);
  }

  public NestedLoopJoinRel withType(JoinType type) {
    return new NestedLoopJoinRel(common(), left, right, type, condition);
  }

  public NestedLoopJoinRel withCondition(@Nullable Expression condition) {
    return new NestedLoopJoinRel(common(), left, right, type, condition);
  }

  @Override
  public NestedLoopJoinRel withCommon(RelCommon common) {
    return new NestedLoopJoinRel(common, left, right, type, condition);
  }

  @Override
  public List<Node> children() {
    return new Children().add(left).add(right).add(condition).toList();
  }

  @Override
  public NestedLoopJoinRel withChildren(List<? extends Node> children) {
    Replacements in = new Replacements(this, children);
    return new NestedLoopJoinRel(
        common(),
        in.next(Rel.class),
        in.next(Rel.class),
        type,
        in.optional(Expression.class, condition));
  }

  @Override
  public <R extends @Nullable Object> R accept(RelVisitor<R> visitor) {
    return visitor.visitNestedLoopJoin(this);
  }

  @Override
  protected List<?> parts() {
    return Arrays.asList(common(), left, right, type, condition);
  }
}
