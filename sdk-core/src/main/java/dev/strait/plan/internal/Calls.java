package dev.strait.plan.internal;

import dev.strait.extension.FunctionKind;
import dev.strait.plan.expr.AggregateCall;
import dev.strait.plan.expr.AggregationPhase;
import dev.strait.plan.expr.Call;
import dev.strait.plan.expr.ScalarCall;
import dev.strait.plan.expr.WindowCall;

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

  /** A scalar call is always whole. */
  public static AggregationPhase phaseOf(Call call) {
    if (call instanceof AggregateCall aggregate) {
      return aggregate.phase();
    }
    return call instanceof WindowCall window ? window.phase() : AggregationPhase.INITIAL_TO_RESULT;
  }
}
