package dev.strait.rewrite.internal.lower.quirks;

import dev.strait.plan.expr.Expression;
import dev.strait.plan.expr.ScalarCall;
import dev.strait.plan.internal.analysis.StandardFunctions;
import dev.strait.rewrite.internal.Casts;
import dev.strait.type.BuiltinClass;
import dev.strait.type.PrecisionType;
import java.util.List;

/**
 * Removes a date plus or minus an interval of days, which is a timestamp in the spec and a date in
 * many engines. Needs a cast of dates, and the same function for timestamps.
 */
public final class DateToTimestampBeforeDays {
  private DateToTimestampBeforeDays() {}

  public static boolean appliesTo(ScalarCall call) {
    return !StandardFunctions.nameOf(call).isEmpty()
        && call.function().signature().matches("(add|subtract):date_iday")
        && call.type().typeClass() == BuiltinClass.PRECISION_TIMESTAMP;
  }

  /** Whether there are dates that the timestamp cannot hold. */
  public static boolean canOverflow(ScalarCall call) {
    return ((PrecisionType) call.type()).precision() > 6;
  }

  public static Expression apply(ScalarCall call) {
    List<Expression> operands = StandardFunctions.valuesOf(call);
    return call.withFunction(StandardFunctions.id("datetime", call.function().name() + ":pts_iday"))
        .withChildren(List.of(Casts.toLike(operands.get(0), call.type()), operands.get(1)));
  }
}
