package dev.strait.plan.rel;

import static java.util.Objects.requireNonNull;

import dev.strait.plan.Node;
import dev.strait.plan.expr.Expression;
import dev.strait.plan.internal.Children;
import dev.strait.plan.internal.Replacements;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A join that looks its keys up in a hash table of one input. */
public final class HashJoinRel extends Rel implements Join {
  private final Rel left;
  private final Rel right;
  private final JoinType type;
  private final List<JoinKey> keys;
  private final @Nullable Expression condition;
  private final @Nullable Expression postJoinFilter;
  private final BuildInput buildInput;

  private HashJoinRel(
      RelCommon common,
      Rel left,
      Rel right,
      JoinType type,
      List<JoinKey> keys,
      @Nullable Expression condition,
      @Nullable Expression postJoinFilter,
      BuildInput buildInput) {
    super(common, type.outputOf(left.schema(), right.schema()));
    this.left = requireNonNull(left, "left");
    this.right = requireNonNull(right, "right");
    this.type = requireNonNull(type, "type");
    this.keys = List.copyOf(keys);
    this.condition = condition;
    this.postJoinFilter = postJoinFilter;
    this.buildInput = requireNonNull(buildInput, "buildInput");
  }

  public static HashJoinRel of(Rel left, Rel right, JoinType type, List<JoinKey> keys) {
    return new HashJoinRel(
        RelCommon.NONE, left, right, type, keys, null, null, BuildInput.UNSPECIFIED);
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

  public BuildInput buildInput() {
    return buildInput;
  }

  public HashJoinRel withLeft(Rel left) {
    return new HashJoinRel(
        common(), left, right, type, keys, condition, postJoinFilter, buildInput);
  }

  public HashJoinRel withRight(Rel right) {
    return new HashJoinRel(
        common(), left, right, type, keys, condition, postJoinFilter, buildInput);
  }

  public HashJoinRel withType(JoinType type) {
    return new HashJoinRel(
        common(), left, right, type, keys, condition, postJoinFilter, buildInput);
  }

  public HashJoinRel withKeys(List<JoinKey> keys) {
    return new HashJoinRel(
        common(), left, right, type, keys, condition, postJoinFilter, buildInput);
  }

  public HashJoinRel withCondition(@Nullable Expression condition) {
    return new HashJoinRel(
        common(), left, right, type, keys, condition, postJoinFilter, buildInput);
  }

  public HashJoinRel withPostJoinFilter(@Nullable Expression postJoinFilter) {
    return new HashJoinRel(
        common(), left, right, type, keys, condition, postJoinFilter, buildInput);
  }

  public HashJoinRel withBuildInput(BuildInput buildInput) {
    return new HashJoinRel(
        common(), left, right, type, keys, condition, postJoinFilter, buildInput);
  }

  @Override
  public HashJoinRel withCommon(RelCommon common) {
    return new HashJoinRel(common, left, right, type, keys, condition, postJoinFilter, buildInput);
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
  public HashJoinRel withChildren(List<? extends Node> children) {
    Replacements in = new Replacements(this, children);
    return new HashJoinRel(
        common(),
        in.next(Rel.class),
        in.next(Rel.class),
        type,
        in.keys(keys),
        in.optional(Expression.class, condition),
        in.optional(Expression.class, postJoinFilter),
        buildInput);
  }

  @Override
  public <R extends @Nullable Object> R accept(RelVisitor<R> visitor) {
    return visitor.visitHashJoin(this);
  }

  @Override
  protected List<?> parts() {
    return Arrays.asList(common(), left, right, type, keys, condition, postJoinFilter, buildInput);
  }

  /** The input that goes into the hash table; the right one if unspecified. */
  public enum BuildInput {
    UNSPECIFIED,
    LEFT,
    RIGHT
  }
}
