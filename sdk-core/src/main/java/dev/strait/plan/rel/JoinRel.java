package dev.strait.plan.rel;

import static java.util.Objects.requireNonNull;

import dev.strait.plan.Node;
import dev.strait.plan.expr.Expression;
import dev.strait.plan.internal.Children;
import dev.strait.plan.internal.Replacements;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Pairs the rows for which a condition holds. */
public final class JoinRel extends Rel implements Join {
  private final Rel left;
  private final Rel right;
  private final JoinType type;
  private final @Nullable Expression condition;
  private final @Nullable Expression postJoinFilter;

  private JoinRel(
      RelCommon common,
      Rel left,
      Rel right,
      JoinType type,
      @Nullable Expression condition,
      @Nullable Expression postJoinFilter) {
    super(common, type.outputOf(left.schema(), right.schema()));
    this.left = requireNonNull(left, "left");
    this.right = requireNonNull(right, "right");
    this.type = requireNonNull(type, "type");
    this.condition = condition;
    this.postJoinFilter = postJoinFilter;
  }

  public static JoinRel of(Rel left, Rel right, JoinType type, @Nullable Expression condition) {
    return new JoinRel(RelCommon.NONE, left, right, type, condition, null);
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

  /** A condition on the output, after any padding with nulls. */
  public @Nullable Expression postJoinFilter() {
    return postJoinFilter;
  }

  public JoinRel withLeft(Rel left) {
    return new JoinRel(common(), left, right, type, condition, postJoinFilter);
  }

  public JoinRel withRight(Rel right) {
    return new JoinRel(common(), left, right, type, condition, postJoinFilter);
  }

  public JoinRel withType(JoinType type) {
    return new JoinRel(common(), left, right, type, condition, postJoinFilter);
  }

  public JoinRel withCondition(@Nullable Expression condition) {
    return new JoinRel(common(), left, right, type, condition, postJoinFilter);
  }

  public JoinRel withPostJoinFilter(@Nullable Expression postJoinFilter) {
    return new JoinRel(common(), left, right, type, condition, postJoinFilter);
  }

  @Override
  public JoinRel withCommon(RelCommon common) {
    return new JoinRel(common, left, right, type, condition, postJoinFilter);
  }

  @Override
  public List<Node> children() {
    return new Children().add(left).add(right).add(condition).add(postJoinFilter).toList();
  }

  @Override
  public JoinRel withChildren(List<? extends Node> children) {
    Replacements in = new Replacements(this, children);
    return new JoinRel(
        common(),
        in.next(Rel.class),
        in.next(Rel.class),
        type,
        in.optional(Expression.class, condition),
        in.optional(Expression.class, postJoinFilter));
  }

  @Override
  public <R extends @Nullable Object> R accept(RelVisitor<R> visitor) {
    return visitor.visitJoin(this);
  }

  @Override
  protected List<?> parts() {
    return Arrays.asList(common(), left, right, type, condition, postJoinFilter);
  }
}
