package dev.strait.plan.rel;

import static java.util.Objects.requireNonNull;

import dev.strait.plan.Node;
import dev.strait.plan.expr.Expression;
import dev.strait.plan.expr.SortField;
import dev.strait.plan.internal.Children;
import dev.strait.plan.internal.Replacements;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A sort and a fetch in one. */
public final class TopNRel extends Rel {
  private final Rel input;
  private final List<SortField> sorts;
  private final @Nullable Expression offset;
  private final @Nullable Expression count;
  private final Mode mode;

  private TopNRel(
      RelCommon common,
      Rel input,
      List<SortField> sorts,
      @Nullable Expression offset,
      @Nullable Expression count,
      Mode mode) {
    super(common, input.schema());
    this.input = requireNonNull(input, "input");
    this.sorts = List.copyOf(sorts);
    this.offset = offset;
    this.count = count;
    this.mode = requireNonNull(mode, "mode");
  }

  public static TopNRel of(
      Rel input, List<SortField> sorts, @Nullable Expression offset, @Nullable Expression count) {
    return new TopNRel(RelCommon.NONE, input, sorts, offset, count, Mode.ROWS_ONLY);
  }

  public Rel input() {
    return input;
  }

  public List<SortField> sorts() {
    return sorts;
  }

  /** How many rows to skip; null skips none. */
  public @Nullable Expression offset() {
    return offset;
  }

  /** How many rows to keep; null keeps all. */
  public @Nullable Expression count() {
    return count;
  }

  public Mode mode() {
    return mode;
  }

  public TopNRel withInput(Rel input) {
    return new TopNRel(common(), input, sorts, offset, count, mode);
  }

  public TopNRel withSorts(List<SortField> sorts) {
    return new TopNRel(common(), input, sorts, offset, count, mode);
  }

  public TopNRel withOffset(@Nullable Expression offset) {
    return new TopNRel(common(), input, sorts, offset, count, mode);
  }

  public TopNRel withCount(@Nullable Expression count) {
    return new TopNRel(common(), input, sorts, offset, count, mode);
  }

  public TopNRel withMode(Mode mode) {
    return new TopNRel(common(), input, sorts, offset, count, mode);
  }

  @Override
  public TopNRel withCommon(RelCommon common) {
    return new TopNRel(common, input, sorts, offset, count, mode);
  }

  @Override
  public List<Node> children() {
    return new Children().add(input).addSorts(sorts).add(offset).add(count).toList();
  }

  @Override
  public TopNRel withChildren(List<? extends Node> children) {
    Replacements in = new Replacements(this, children);
    return new TopNRel(
        common(),
        in.next(Rel.class),
        in.sorts(sorts),
        in.optional(Expression.class, offset),
        in.optional(Expression.class, count),
        mode);
  }

  @Override
  public <R extends @Nullable Object> R accept(RelVisitor<R> visitor) {
    return visitor.visitTopN(this);
  }

  @Override
  protected List<?> parts() {
    return Arrays.asList(common(), input, sorts, offset, count, mode);
  }

  /** Whether rows that tie with the last one are kept too. */
  public enum Mode {
    UNSPECIFIED,
    ROWS_ONLY,
    WITH_TIES
  }
}
