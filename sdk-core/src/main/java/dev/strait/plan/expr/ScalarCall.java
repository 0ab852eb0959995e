package dev.strait.plan.expr;

import static java.util.Objects.requireNonNull;

import dev.strait.extension.FunctionId;
import dev.strait.plan.Node;
import dev.strait.plan.internal.Children;
import dev.strait.plan.internal.Replacements;
import dev.strait.type.Type;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A call of a function from values to a value. */
public final class ScalarCall extends Expression implements Call {
  private final FunctionId function;
  private final List<Argument> arguments;
  private final List<FunctionOption> options;

  private ScalarCall(
      FunctionId function, List<Argument> arguments, List<FunctionOption> options, Type type) {
    super(type);
    this.function = requireNonNull(function, "function");
    this.arguments = List.copyOf(arguments);
    this.options = List.copyOf(options);
  }

  public static ScalarCall of(FunctionId function, List<Argument> arguments, Type type) {
    return new ScalarCall(function, arguments, List.of(), type);
  }

  @Override
  public FunctionId function() {
    return function;
  }

  @Override
  public List<Argument> arguments() {
    return arguments;
  }

  @Override
  public List<FunctionOption> options() {
    return options;
  }

  public ScalarCall withFunction(FunctionId function) {
    return new ScalarCall(function, arguments, options, type());
  }

  public ScalarCall withArguments(List<Argument> arguments) {
    return new ScalarCall(function, arguments, options, type());
  }

  public ScalarCall withOptions(List<FunctionOption> options) {
    return new ScalarCall(function, arguments, options, type());
  }

  public ScalarCall withType(Type type) {
    return new ScalarCall(function, arguments, options, type);
  }

  @Override
  public List<Node> children() {
    return Children.ofArguments(arguments);
  }

  @Override
  public ScalarCall withChildren(List<? extends Node> children) {
    Replacements in = new Replacements(this, children);
    return new ScalarCall(function, in.arguments(arguments), options, type());
  }

  @Override
  public <R extends @Nullable Object> R accept(ExpressionVisitor<R> visitor) {
    return visitor.visitScalarCall(this);
  }

  @Override
  protected List<?> parts() {
    return List.of(function, arguments, options, type());
  }
}
