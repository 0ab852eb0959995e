package dev.strait.plan.expr;

import dev.strait.plan.Node;
import dev.strait.plan.internal.Children;
import dev.strait.plan.internal.Lists;
import dev.strait.plan.internal.Replacements;
import dev.strait.plan.internal.Typing;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** {@code (a, b) IN ((1, 2), (3, 4))}, the multi or-list. Nullable if any operand is. */
public final class MultiInList extends Expression {
  private final List<Expression> values;
  private final List<List<Expression>> options;

  private MultiInList(List<Expression> values, List<List<Expression>> options) {
    super(
        Typing.bool(Typing.anyNullable(values) || options.stream().anyMatch(Typing::anyNullable)));
    this.values = List.copyOf(values);
    this.options = Lists.copyOfEach(options);
  }

  public static MultiInList of(List<Expression> values, List<List<Expression>> options) {
    return new MultiInList(values, options);
  }

  public List<Expression> values() {
    return values;
  }

  public List<List<Expression>> options() {
    return options;
  }

  public MultiInList withValues(List<Expression> values) {
    return new MultiInList(values, options);
  }

  public MultiInList withOptions(List<List<Expression>> options) {
    return new MultiInList(values, options);
  }

  @Override
  public List<Node> children() {
    return new Children().addAll(values).addRows(options).toList();
  }

  @Override
  public MultiInList withChildren(List<? extends Node> children) {
    Replacements in = new Replacements(this, children);
    return new MultiInList(in.list(Expression.class, values), in.rows(options));
  }

  @Override
  public <R extends @Nullable Object> R accept(ExpressionVisitor<R> visitor) {
    return visitor.visitMultiInList(this);
  }

  @Override
  protected List<?> parts() {
    return List.of(values, options);
  }
}
