package dev.strait.plan.expr;

import static java.util.Objects.requireNonNull;

import dev.strait.plan.Node;
import dev.strait.plan.internal.Children;
import dev.strait.plan.internal.Replacements;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Calls a lambda on the spot. It has the type of the lambda's body. */
public final class LambdaInvocation extends Expression {
  private final Lambda lambda;
  private final List<Expression> arguments;

  private LambdaInvocation(Lambda lambda, List<Expression> arguments) {
    super(lambda.body().type());
    this.lambda = requireNonNull(lambda, "lambda");
    this.arguments = List.copyOf(arguments);
  }

  public static LambdaInvocation of(Lambda lambda, List<Expression> arguments) {
    return new LambdaInvocation(lambda, arguments);
  }

  public Lambda lambda() {
    return lambda;
  }

  public List<Expression> arguments() {
    return arguments;
  }

  public LambdaInvocation withLambda(Lambda lambda) {
    return new LambdaInvocation(lambda, arguments);
  }

  public LambdaInvocation withArguments(List<Expression> arguments) {
    return new LambdaInvocation(lambda, arguments);
  }

  @Override
  public List<Node> children() {
    return new Children().add(lambda).addAll(arguments).toList();
  }

  @Override
  public LambdaInvocation withChildren(List<? extends Node> children) {
    Replacements in = new Replacements(this, children);
    return new LambdaInvocation(in.next(Lambda.class), in.list(Expression.class, arguments));
  }

  @Override
  public <R extends @Nullable Object> R accept(ExpressionVisitor<R> visitor) {
    return visitor.visitLambdaInvocation(this);
  }

  @Override
  protected List<?> parts() {
    return List.of(lambda, arguments);
  }
}
