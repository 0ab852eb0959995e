package dev.strait.plan.rel;

import static java.util.Objects.requireNonNull;

import dev.strait.plan.Node;
import dev.strait.plan.expr.Expression;
import dev.strait.plan.internal.Children;
import dev.strait.plan.internal.Replacements;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Keeps the rows for which a condition is true. */
public final class FilterRel extends Rel {
  private final Rel input;
  private final Expression condition;

  private FilterRel(RelCommon common, Rel input, Expression condition) {
    super(common, input.schema());
    this.input = requireNonNull(input, "input");
    this.condition = requireNonNull(condition, "condition");
  }

  public static FilterRel of(Rel input, Expression condition) {
    return new FilterRel(RelCommon.NONE, input, condition);
  }

  public Rel input() {
    return input;
  }

  public Expression condition() {
    return condition;
  }

  public FilterRel withInput(Rel input) {
    return new FilterRel(common(), input, condition);
  }

  public FilterRel withCondition(Expression condition) {
    return new FilterRel(common(), input, condition);
  }

  @Override
  public FilterRel withCommon(RelCommon common) {
    return new FilterRel(common, input, condition);
  }

  @Override
  public List<Node> children() {
    return new Children().add(input).add(condition).toList();
  }

  @Override
  public FilterRel withChildren(List<? extends Node> children) {
    Replacements in = new Replacements(this, children);
    return new FilterRel(common(), in.next(Rel.class), in.next(Expression.class));
  }

  @Override
  public <R extends @Nullable Object> R accept(RelVisitor<R> visitor) {
    return visitor.visitFilter(this);
  }

  @Override
  protected List<?> parts() {
    return List.of(common(), input, condition);
  }
}
