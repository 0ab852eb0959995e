package dev.strait.plan.internal;

import dev.strait.extension.Binding;
import dev.strait.extension.FunctionId;
import dev.strait.extension.FunctionKind;
import dev.strait.plan.Node;
import dev.strait.plan.expr.AggregateCall;
import dev.strait.plan.expr.AggregationPhase;
import dev.strait.plan.expr.Argument;
import dev.strait.plan.expr.Call;
import dev.strait.plan.expr.ScalarCall;
import dev.strait.plan.expr.WindowCall;
import dev.strait.type.Type;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** What the three kinds of call have in common, beyond {@link Call}. */
public final class Calls {
  private Calls() {}

  public static FunctionKind kindOf(Call call) {
    if (call instanceof ScalarCall) {
      return FunctionKind.SCALAR;
    }
    return call instanceof WindowCall ? FunctionKind.WINDOW : FunctionKind.AGGREGATE;
  }

  /** An aggregate function may be called over a window. */
  public static boolean mayCall(FunctionKind call, FunctionKind function) {
    return call == function || (call == FunctionKind.WINDOW && function == FunctionKind.AGGREGATE);
  }

  /** {@code call} with another function, other arguments and another type. */
  public static Node with(Call call, FunctionId function, List<Argument> arguments, Type type) {
    if (call instanceof AggregateCall aggregate) {
      return aggregate.withFunction(function).withArguments(arguments).withType(type);
    }
    return call instanceof WindowCall window
        ? window.withFunction(function).withArguments(arguments).withType(type)
        : ((ScalarCall) call).withFunction(function).withArguments(arguments).withType(type);
  }

  public static Node withType(Call call, Type type) {
    return with(call, call.function(), call.arguments(), type);
  }

  /** Null for a later phase: its arguments are not those that the overload declares. */
  public static @Nullable Type outputOf(Binding binding, AggregationPhase phase) {
    return switch (phase) {
      case UNSPECIFIED, INITIAL_TO_RESULT -> binding.type();
      case INITIAL_TO_INTERMEDIATE -> binding.intermediateType();
      case INTERMEDIATE_TO_INTERMEDIATE, INTERMEDIATE_TO_RESULT -> null;
    };
  }

  public static boolean startsFromIntermediate(Call call) {
    AggregationPhase phase = phaseOf(call);
    return phase == AggregationPhase.INTERMEDIATE_TO_INTERMEDIATE
        || phase == AggregationPhase.INTERMEDIATE_TO_RESULT;
  }

  /** A scalar call is always whole. */
  public static AggregationPhase phaseOf(Call call) {
    if (call instanceof AggregateCall aggregate) {
      return aggregate.phase();
    }
    return call instanceof WindowCall window ? window.phase() : AggregationPhase.INITIAL_TO_RESULT;
  }
}
