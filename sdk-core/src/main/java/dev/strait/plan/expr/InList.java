package dev.strait.plan.expr;

import static java.util.Objects.requireNonNull;

import dev.strait.plan.Node;
import dev.strait.plan.internal.Children;
import dev.strait.plan.internal.Replacements;
import dev.strait.plan.internal.Typing;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** {@code value IN (options)}, the specification's singular or-list. Nullable if any operand is. */
public final class InList extends Expression {
  private final Expression value;
  private final List<Expression> options;

  private InList(Expression value, List<Expression> options) {
    super(Typing.bool(value.type().nullable() || Typing.anyNullable(options)));
    this.value = requireNonNull(value, "value");
    this.options = List.copyOf(options);
  }

  public static InList of(Expression value, List<Expression> options) {
    return new InList(value, options);
  }

  public Expression value() {
    return value;
  }

  public List<Expression> options() {
    return options;
  }

  public InList withValue(Expression value) {
    return new InList(value, options);
  }

  public InList withOptions(List<Expression> options) {
    return new InList(value, options);
  }

  @Override
  public List<Node> children() {
    return new Children().add(value).addAll(options).toList();
  }

  @Override
  public InList withChildren(List<? extends Node> children) {
    Replacements in = new Replacements(this, children);
    return new InList(in.next(Expression.class), in.list(Expression.class, options));
  }

  @Override
  public <R extends @Nullable Object> R accept(ExpressionVisitor<R> visitor) {
    return visitor.visitInList(this);
  }

  @Override
  protected List<?> parts() {
    return List.of(value, options);
  }
}
