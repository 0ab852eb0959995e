package dev.strait.plan.rel;

import static java.util.Objects.requireNonNull;

import dev.strait.plan.Node;
import dev.strait.plan.expr.Expression;
import dev.strait.plan.internal.Children;
import dev.strait.plan.internal.Replacements;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A join of two inputs that are sorted by its keys. */
public final class MergeJoinRel extends Rel implements Join {
  private final Rel left;
  private final Rel right;
  private final JoinType type;
  private final List<JoinKey> keys;
  private final @Nullable Expression condition;
  private final @Nullable Expression postJoinFilter;

  private MergeJoinRel(
      RelCommon common,
      Rel left,
      Rel right,
      JoinType type,
      List<JoinKey> keys,
      @Nullable Expression condition,
      @Nullable Expression postJoinFilter) {
    super(common, type.outputOf(left.schema(), right.schema()));
    this.left = requireNonNull(left, "left");
    this.right = requireNonNull(right, "right");
    this.type = requireNonNull(type, "type");
    this.keys = List.copyOf(keys);
    this.condition = condition;
    this.postJoinFilter = postJoinFilter;
  }

  public static MergeJoinRel of(Rel left, Rel right, JoinType type, List<JoinKey> keys) {
    return new MergeJoinRel(RelCommon.NONE, left, right, type, keys, null, null);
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

  public List<JoinKey> keys() {
    return keys;
  }

  /** The residual expression, tested on the pairs whose keys match. */
  @Override
  public @Nullable Expression condition() {
    return condition;
  }

  /** A condition on the output, after any padding with nulls. */
  public @Nullable Expression postJoinFilter() {
    return postJoinFilter;
  }

  public MergeJoinRel withLeft(Rel left) {
    return new MergeJoinRel(common(), left, right, type, keys, condition, postJoinFilter);
  }

  public MergeJoinRel withRight(Rel right) {
    return new MergeJoinRel(common(), left, right, type, keys, condition, postJoinFilter);
  }

  public MergeJoinRel withType(JoinType type) {
    return new MergeJoinRel(common(), left, right, type, keys, condition, postJoinFilter);
  }

  public MergeJoinRel withKeys(List<JoinKey> keys) {
    return new MergeJoinRel(common(), left, right, type, keys, condition, postJoinFilter);
  }

  public MergeJoinRel withCondition(@Nullable Expression condition) {
    return new MergeJoinRel(common(), left, right, type, keys, condition, postJoinFilter);
  }

  public MergeJoinRel withPostJoinFilter(@Nullable Expression postJoinFilter) {
    return new MergeJoinRel(common(), left, right, type, keys, condition, postJoinFilter);
  }

  @Override
  public MergeJoinRel withCommon(RelCommon common) {
    return new MergeJoinRel(common, left, right, type, keys, condition, postJoinFilter);
  }

  @Override
  public List<Node> children() {
    return new Children()
        .add(left)
        .add(right)
        .addKeys(keys)
        .add(condition)
        .add(postJoinFilter)
        .toList();
  }

  @Override
  public MergeJoinRel withChildren(List<? extends Node> children) {
    Replacements in = new Replacements(this, children);
    return new MergeJoinRel(
        common(),
        in.next(Rel.class),
        in.next(Rel.class),
        type,
        in.keys(keys),
        in.optional(Expression.class, condition),
        in.optional(Expression.class, postJoinFilter));
  }

  @Override
  public <R extends @Nullable Object> R accept(RelVisitor<R> visitor) {
    return visitor.visitMergeJoin(this);
  }

  @Override
  protected List<?> parts() {
    return Arrays.asList(common(), left, right, type, keys, condition, postJoinFilter);
  }
}
