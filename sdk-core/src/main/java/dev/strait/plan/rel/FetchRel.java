package dev.strait.plan.rel;

import static java.util.Objects.requireNonNull;

import dev.strait.plan.Node;
import dev.strait.plan.expr.Expression;
import dev.strait.plan.internal.Children;
import dev.strait.plan.internal.Replacements;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Skips some rows and keeps some of the rest: {@code OFFSET} and {@code LIMIT}. */
public final class FetchRel extends Rel {
  private final Rel input;
  private final @Nullable Expression offset;
  private final @Nullable Expression count;

  private FetchRel(
      RelCommon common, Rel input, @Nullable Expression offset, @Nullable Expression count) {
    super(common, input.schema());
    this.input = requireNonNull(input, "input");
    this.offset = offset;
    this.count = count;
  }

  public static FetchRel of(Rel input, @Nullable Expression offset, @Nullable Expression count) {
    return new FetchRel(RelCommon.NONE, input, offset, count);
  }

  public Rel input() {
    return input;
  }

  /** How many rows to skip; null skips none. */
  public @Nullable Expression offset() {
    return offset;
  }

  /** How many rows to keep; null keeps all. */
  public @Nullable Expression count() {
    return count;
  }

  public FetchRel withInput(Rel input) {
    return new FetchRel(common(), input, offset, count);
  }

  public FetchRel withOffset(@Nullable Expression offset) {
    return new FetchRel(common(), input, offset, count);
  }

  public FetchRel withCount(@Nullable Expression count) {
    return new FetchRel(common(), input, offset, count);
  }

  @Override
  public FetchRel withCommon(RelCommon common) {
    return new FetchRel(common, input, offset, count);
  }

  @Override
  public List<Node> children() {
    return new Children().add(input).add(offset).add(count).toList();
  }

  @Override
  public FetchRel withChildren(List<? extends Node> children) {
    Replacements in = new Replacements(this, children);
    return new FetchRel(
        common(),
        in.next(Rel.class),
        in.optional(Expression.class, offset),
        in.optional(Expression.class, count));
  }

  @Override
  public <R extends @Nullable Object> R accept(RelVisitor<R> visitor) {
    return visitor.visitFetch(this);
  }

  @Override
  protected List<?> parts() {
    return Arrays.asList(common(), input, offset, count);
  }
}
