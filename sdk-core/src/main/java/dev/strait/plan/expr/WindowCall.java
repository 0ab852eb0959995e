package dev.strait.plan.expr;

import static java.util.Objects.requireNonNull;

import dev.strait.extension.FunctionId;
import dev.strait.plan.Node;
import dev.strait.plan.internal.Children;
import dev.strait.plan.internal.Replacements;
import dev.strait.type.Type;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A call of a window or aggregate function over the rows around the current one. */
public final class WindowCall extends Expression implements Call {
  private final FunctionId function;
  private final List<Argument> arguments;
  private final List<FunctionOption> options;
  private final AggregationPhase phase;
  private final AggregationInvocation invocation;
  private final List<Expression> partitions;
  private final List<SortField> sorts;
  private final WindowFrame frame;

  private WindowCall(
      FunctionId function,
      List<Argument> arguments,
      List<FunctionOption> options,
      Type type,
      AggregationPhase phase,
      AggregationInvocation invocation,
      List<Expression> partitions,
      List<SortField> sorts,
      WindowFrame frame) {
    super(type);
    this.function = requireNonNull(function, "function");
    this.arguments = List.copyOf(arguments);
    this.options = List.copyOf(options);
    this.phase = requireNonNull(phase, "phase");
    this.invocation = requireNonNull(invocation, "invocation");
    this.partitions = List.copyOf(partitions);
    this.sorts = List.copyOf(sorts);
    this.frame = requireNonNull(frame, "frame");
  }

  /** A whole aggregation over one unsorted partition. */
  public static WindowCall of(FunctionId function, List<Argument> arguments, Type type) {
    return new WindowCall(
        function,
        arguments,
        List.of(),
        type,
        AggregationPhase.INITIAL_TO_RESULT,
        AggregationInvocation.ALL,
        List.of(),
        List.of(),
        WindowFrame.UNSPECIFIED);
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

  public AggregationPhase phase() {
    return phase;
  }

  public AggregationInvocation invocation() {
    return invocation;
  }

  public List<Expression> partitions() {
    return partitions;
  }

  public List<SortField> sorts() {
    return sorts;
  }

  public WindowFrame frame() {
    return frame;
  }

  public WindowCall withFunction(FunctionId function) {
    return new WindowCall(
        function, arguments, options, type(), phase, invocation, partitions, sorts, frame);
  }

  public WindowCall withArguments(List<Argument> arguments) {
    return new WindowCall(
        function, arguments, options, type(), phase, invocation, partitions, sorts, frame);
  }

  public WindowCall withOptions(List<FunctionOption> options) {
    return new WindowCall(
        function, arguments, options, type(), phase, invocation, partitions, sorts, frame);
  }

  public WindowCall withType(Type type) {
    return new WindowCall(
        function, arguments, options, type, phase, invocation, partitions, sorts, frame);
  }

  public WindowCall withPhase(AggregationPhase phase) {
    return new WindowCall(
        function, arguments, options, type(), phase, invocation, partitions, sorts, frame);
  }

  public WindowCall withInvocation(AggregationInvocation invocation) {
    return new WindowCall(
        function, arguments, options, type(), phase, invocation, partitions, sorts, frame);
  }

  public WindowCall withPartitions(List<Expression> partitions) {
    return new WindowCall(
        function, arguments, options, type(), phase, invocation, partitions, sorts, frame);
  }

  public WindowCall withSorts(List<SortField> sorts) {
    return new WindowCall(
        function, arguments, options, type(), phase, invocation, partitions, sorts, frame);
  }

  public WindowCall withFrame(WindowFrame frame) {
    return new WindowCall(
        function, arguments, options, type(), phase, invocation, partitions, sorts, frame);
  }

  @Override
  public List<Node> children() {
    return new Children().addArguments(arguments).addAll(partitions).addSorts(sorts).toList();
  }

  @Override
  public WindowCall withChildren(List<? extends Node> children) {
    Replacements in = new Replacements(this, children);
    return new WindowCall(
        function,
        in.arguments(arguments),
        options,
        type(),
        phase,
        invocation,
        in.list(Expression.class, partitions),
        in.sorts(sorts),
        frame);
  }

  @Override
  public <R extends @Nullable Object> R accept(ExpressionVisitor<R> visitor) {
    return visitor.visitWindowCall(this);
  }

  @Override
  protected List<?> parts() {
    return List.of(
        function, arguments, options, type(), phase, invocation, partitions, sorts, frame);
  }
}
