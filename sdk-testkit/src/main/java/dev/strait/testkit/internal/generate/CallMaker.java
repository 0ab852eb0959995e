package dev.strait.testkit.internal.generate;

import static java.util.Objects.requireNonNull;

import dev.strait.diagnostic.StraitException;
import dev.strait.extension.ArgumentDeclaration;
import dev.strait.extension.Binder;
import dev.strait.extension.Binding;
import dev.strait.extension.Candidate;
import dev.strait.extension.FunctionId;
import dev.strait.extension.FunctionKind;
import dev.strait.extension.Overload;
import dev.strait.extension.TypePattern;
import dev.strait.internal.shared.StandardUrns;
import dev.strait.plan.Node;
import dev.strait.plan.expr.AggregateCall;
import dev.strait.plan.expr.AggregationInvocation;
import dev.strait.plan.expr.Argument;
import dev.strait.plan.expr.Expression;
import dev.strait.plan.expr.FunctionOption;
import dev.strait.plan.expr.ScalarCall;
import dev.strait.plan.expr.WindowCall;
import dev.strait.testkit.internal.choice.Choices;
import dev.strait.testkit.internal.choice.DeadEnd;
import dev.strait.type.BuiltinClass;
import dev.strait.type.CompositeType;
import dev.strait.type.Type;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Scalar, aggregate and window calls, typed by the binder. A null goal takes any type. */
final class CallMaker {
  private static final int PICKS = 12;
  private static final FunctionId EQUAL =
      new FunctionId(StandardUrns.of("functions_comparison"), "equal:any_any");

  private static final FunctionId NOT_DISTINCT =
      new FunctionId(EQUAL.extension(), "is_not_distinct_from:any_any");
  private static final FunctionId AND =
      new FunctionId(StandardUrns.of("functions_boolean"), "and:bool");

  private final GenerationContext context;
  private final Choices choices;

  private record Bound(Binding binding, List<Argument> arguments, List<FunctionOption> options) {}

  CallMaker(GenerationContext context) {
    this.context = context;
    this.choices = context.choices;
  }

  Expression scalar(@Nullable TypeGoal goal, VisibleRows visible, int depth) {
    ScalarCall call = scalar(pick(FunctionKind.SCALAR, goal, visible), goal, visible, depth);
    if (goal == null || goal.accepts(call.type())) {
      return call;
    }
    // A formula cannot be solved for its arguments, so a decimal's sum gets its type by a cast.
    DeadEnd.unless(!(call.type() instanceof CompositeType));
    return new CastMaker(context).of(call, goal);
  }

  ScalarCall scalar(Candidate candidate, @Nullable TypeGoal goal, VisibleRows visible, int depth) {
    return scalar(call(candidate, FunctionKind.SCALAR, goal, visible, depth));
  }

  ScalarCall equality(Expression left, Expression right) {
    return binary(EQUAL, left, right);
  }

  ScalarCall nullSafeEquality(Expression left, Expression right) {
    return binary(NOT_DISTINCT, left, right);
  }

  /** Any comparison but equality, with either operand first. */
  ScalarCall inequality(Expression one, Expression other) {
    String name = choices.<String>of(List.of("lt", "lte", "gt", "gte", "not_equal"));
    FunctionId function = new FunctionId(EQUAL.extension(), name + ":any_any");
    return choices.chance(50) ? binary(function, one, other) : binary(function, other, one);
  }

  ScalarCall conjunction(Expression left, Expression right) {
    return binary(AND, left, right);
  }

  private ScalarCall binary(FunctionId function, Expression left, Expression right) {
    Candidate candidate = context.settings.catalog().candidate(function);
    if (candidate == null || !context.allowed.has(NodeKind.SCALAR_CALL)) {
      throw new DeadEnd();
    }
    ArgumentMaker maker = new ArgumentMaker(context, candidate, FunctionKind.SCALAR);
    DeadEnd.unless(maker.takes(2));
    return context.permitted(scalar(bind(candidate, List.of(left, right), maker)));
  }

  AggregateCall aggregate(@Nullable TypeGoal goal, VisibleRows visible) {
    AggregateCall call = aggregate(pick(FunctionKind.AGGREGATE, goal, visible), goal, visible);
    DeadEnd.unless(goal == null || goal.accepts(call.type()));
    return call;
  }

  AggregateCall aggregate(Candidate candidate, @Nullable TypeGoal goal, VisibleRows visible) {
    Bound bound =
        call(candidate, FunctionKind.AGGREGATE, goal, visible.withoutOuterRows(), choices.below(2));
    AggregateCall call =
        AggregateCall.of(candidate.id(), bound.arguments, bound.binding.type())
            .withOptions(bound.options);
    if (candidate.overload().ordered() && (context.settings.runnable() || context.extra(50))) {
      call = call.withSorts(new OrderMaker(context).sorts(visible.withoutOuterRows()));
    }
    return context.permitted(maybeDistinct(call));
  }

  /** A call over columns and constants of its own. A window call has no frame or order yet. */
  Node over(Operands operands, Candidate candidate, FunctionKind kind) {
    ArgumentMaker maker = new ArgumentMaker(context, candidate, kind);
    Bound bound = bind(candidate, maker.arguments(operands), maker);
    Type type = bound.binding.type();
    return switch (kind) {
      case SCALAR -> scalar(bound);
      case AGGREGATE ->
          maybeDistinct(
              AggregateCall.of(candidate.id(), bound.arguments, type).withOptions(bound.options));
      case WINDOW -> {
        WindowCall call =
            WindowCall.of(candidate.id(), bound.arguments, type).withOptions(bound.options);
        boolean folds =
            candidate.function().kind() == FunctionKind.AGGREGATE && !bound.arguments.isEmpty();
        yield folds && choices.chance(22)
            ? call.withInvocation(AggregationInvocation.DISTINCT)
            : call;
      }
    };
  }

  private AggregateCall maybeDistinct(AggregateCall call) {
    return !call.arguments().isEmpty() && choices.chance(context.settings.wide() ? 24 : 15)
        ? call.withInvocation(AggregationInvocation.DISTINCT)
        : call;
  }

  /** The type that {@code call} has in its first phase; null if it cannot be split. */
  @Nullable Type intermediateOf(AggregateCall call) {
    Candidate candidate = requireNonNull(context.settings.catalog().candidate(call.function()));
    return candidate.overload().decomposable() == Overload.Decomposable.NONE
            || call.invocation() == AggregationInvocation.DISTINCT
        ? null
        : bindingOf(candidate, call.arguments()).intermediateType();
  }

  /** A call without partitions and sorts. {@code total} says that those order all rows. */
  WindowCall window(VisibleRows visible, boolean total) {
    // Uniform choice would drown the few window functions in the aggregates.
    Candidate candidate = pick(FunctionKind.WINDOW, null, visible);
    for (int i = choices.below(6);
        i > 0 && candidate.function().kind() != FunctionKind.WINDOW;
        i--) {
      candidate = pick(FunctionKind.WINDOW, null, visible);
    }
    return window(candidate, visible, total);
  }

  WindowCall window(Candidate candidate, VisibleRows visible, boolean total) {
    boolean byPeers = context.settings.narrow() && !total;
    DeadEnd.unless(
        !byPeers || !RunnableRules.needsTotalOrder(candidate.id(), context.settings.catalog()));
    Bound bound =
        call(candidate, FunctionKind.WINDOW, null, visible.withoutOuterRows(), choices.below(2));
    return WindowCall.of(candidate.id(), bound.arguments, bound.binding.type())
        .withOptions(bound.options)
        .withFrame(new OrderMaker(context).frame(!byPeers));
  }

  private static ScalarCall scalar(Bound bound) {
    return ScalarCall.of(bound.binding.id(), bound.arguments, bound.binding.type())
        .withOptions(bound.options);
  }

  /**
   * For a runnable plan, mostly one that takes a visible column: a call of constants shows little.
   */
  private Candidate pick(FunctionKind kind, @Nullable TypeGoal goal, VisibleRows visible) {
    Candidate candidate = pick(kind, goal);
    for (int i = 0; context.guide() != null && i < PICKS && !takesColumn(candidate, visible); i++) {
      candidate = pick(kind, goal);
    }
    return candidate;
  }

  private static boolean takesColumn(Candidate candidate, VisibleRows visible) {
    for (ArgumentDeclaration argument : candidate.overload().arguments()) {
      if (argument.pattern() instanceof TypePattern.Applied applied) {
        // A boolean is at hand wherever something can be compared.
        return applied.typeClass() == BuiltinClass.BOOLEAN
            || visible.rows().stream()
                .flatMap(row -> row.fields().stream())
                .anyMatch(column -> column.typeClass().equals(applied.typeClass()));
      }
    }
    return true;
  }

  private Candidate pick(FunctionKind kind, @Nullable TypeGoal goal) {
    return context
        .allowed
        .overloads(kind)
        .pick(goal == null ? null : goal.type().typeClass(), choices);
  }

  private Bound call(
      Candidate candidate,
      FunctionKind kind,
      @Nullable TypeGoal goal,
      VisibleRows visible,
      int depth) {
    ArgumentMaker maker = new ArgumentMaker(context, candidate, kind);
    return bind(candidate, maker.arguments(goal, visible, depth), maker);
  }

  private Bound bind(Candidate candidate, List<Argument> arguments, ArgumentMaker maker) {
    Binding binding = bindingOf(candidate, arguments);
    DeadEnd.unless(
        context.allowed.allows(binding.type())
            && (!context.settings.narrow()
                || RunnableRules.keepsAllDigits(candidate.id(), arguments, binding.type())));
    return new Bound(binding, arguments, maker.options());
  }

  Binding bindingOf(Candidate candidate, List<Argument> arguments) {
    try {
      return choices.of(
          Binder.using(context.settings.catalog())
              .bindAll(List.of(candidate), Argument.operands(arguments)));
    } catch (StraitException outOfRange) {
      throw new DeadEnd();
    }
  }
}
