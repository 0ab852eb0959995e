package dev.strait.plan.expr;

import static java.util.Objects.requireNonNull;

import dev.strait.plan.Node;
import dev.strait.plan.internal.Children;
import dev.strait.plan.internal.Replacements;
import dev.strait.type.StructType;
import dev.strait.type.Types;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A function without a name. Its body reaches the parameters by a {@link FieldReference}. */
public final class Lambda extends Expression {
  private final StructType parameters;
  private final Expression body;

  private Lambda(StructType parameters, Expression body) {
    super(Types.func(parameters.fields(), body.type()));
    this.parameters = requireNonNull(parameters, "parameters");
    this.body = requireNonNull(body, "body");
  }

  public static Lambda of(StructType parameters, Expression body) {
    return new Lambda(parameters, body);
  }

  public StructType parameters() {
    return parameters;
  }

  public Expression body() {
    return body;
  }

  public Lambda withParameters(StructType parameters) {
    return new Lambda(parameters, body);
  }

  public Lambda withBody(Expression body) {
    return new Lambda(parameters, body);
  }

  @Override
  public List<Node> children() {
    return new Children().add(body).toList();
  }

  @Override
  public Lambda withChildren(List<? extends Node> children) {
    Replacements in = new Replacements(this, children);
    return new Lambda(parameters, in.next(Expression.class));
  }

  @Override
  public <R extends @Nullable Object> R accept(ExpressionVisitor<R> visitor) {
    return visitor.visitLambda(this);
  }

  @Override
  protected List<?> parts() {
    return List.of(parameters, body);
  }
}
