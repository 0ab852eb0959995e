package dev.strait.plan.expr;

import static java.util.Objects.requireNonNull;

import dev.strait.extension.FunctionId;
import dev.strait.plan.Node;
import dev.strait.plan.internal.Children;
import dev.strait.plan.internal.Replacements;
import dev.strait.type.Type;
import java.util.List;

/** A call of a function from a group of rows to a value. It is no expression: it needs a group. */
public final class AggregateCall extends Node implements Call {
  private final FunctionId function;
  private final List<Argument> arguments;
  private final List<FunctionOption> options;
  private final Type type;
  private final AggregationPhase phase;
  private final AggregationInvocation invocation;
  private final List<SortField> sorts;

  private AggregateCall(
      FunctionId function,
      List<Argument> arguments,
      List<FunctionOption> options,
      Type type,
      AggregationPhase phase,
      AggregationInvocation invocation,
      List<SortField> sorts) {
    this.function = requireNonNull(function, "function");
    this.arguments = List.copyOf(arguments);
    this.options = List.copyOf(options);
    this.type = requireNonNull(type, "type");
    this.phase = requireNonNull(phase, "phase");
    this.invocation = requireNonNull(invocation, "invocation");
    this.sorts = List.copyOf(sorts);
  }

  /** A whole aggregation over all rows. */
  public static AggregateCall of(FunctionId function, List<Argument> arguments, Type type) {
    return new AggregateCall(
        function,
        arguments,
        List.of(),
        type,
        AggregationPhase.INITIAL_TO_RESULT,
        AggregationInvocation.ALL,
        List.of());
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

  @Override
  public Type type() {
    return type;
  }

  public AggregationPhase phase() {
    return phase;
  }

  public AggregationInvocation invocation() {
    return invocation;
  }

  /** The order in which the function sees the rows. */
  public List<SortField> sorts() {
    return sorts;
  }

  public AggregateCall withFunction(FunctionId function) {
    return new AggregateCall(function, arguments, options, type, phase, invocation, sorts);
  }

  public AggregateCall withArguments(List<Argument> arguments) {
    return new AggregateCall(function, arguments, options, type, phase, invocation, sorts);
  }

  public AggregateCall withOptions(List<FunctionOption> options) {
    return new AggregateCall(function, arguments, options, type, phase, invocation, sorts);
  }

  public AggregateCall withType(Type type) {
    return new AggregateCall(function, arguments, options, type, phase, invocation, sorts);
  }

  public AggregateCall withPhase(AggregationPhase phase) {
    return new AggregateCall(function, arguments, options, type, phase, invocation, sorts);
  }

  public AggregateCall withInvocation(AggregationInvocation invocation) {
    return new AggregateCall(function, arguments, options, type, phase, invocation, sorts);
  }

  public AggregateCall withSorts(List<SortField> sorts) {
    return new AggregateCall(function, arguments, options, type, phase, invocation, sorts);
  }

  @Override
  public List<Node> children() {
    return new Children().addArguments(arguments).addSorts(sorts).toList();
  }

  @Override
  public AggregateCall withChildren(List<? extends Node> children) {
    Replacements in = new Replacements(this, children);
    return new AggregateCall(
        function, in.arguments(arguments), options, type, phase, invocation, in.sorts(sorts));
  }

  @Override
  protected List<?> parts() {
    return List.of(function, arguments, options, type, phase, invocation, sorts);
  }
}
