package dev.strait.rewrite.internal.lower.faults;

import dev.strait.plan.expr.Expression;
import dev.strait.plan.expr.ScalarCall;
import dev.strait.plan.internal.analysis.StandardFunctions;
import dev.strait.rewrite.internal.Casts;
import dev.strait.rewrite.internal.lower.Conditions;
import dev.strait.rewrite.internal.lower.Once;
import dev.strait.rewrite.internal.lower.spell.Terms;

/**
 * Removes {@code bitwise_xor} of nullable values. Needs {@code bitwise_or}, {@code bitwise_and} and
 * {@code subtract}, which cannot overflow here.
 */
public final class BitwiseXorToDifference {
  private BitwiseXorToDifference() {}

  public static boolean appliesTo(ScalarCall call) {
    return Conditions.isCall(call, "bitwise_xor") && call.type().nullable();
  }

  public static Expression apply(ScalarCall call) {
    return Casts.to(
        Once.of(
            StandardFunctions.valuesOf(call),
            both ->
                Terms.arithmetic(
                    "subtract",
                    Terms.arithmetic("bitwise_or", both.get(0), both.get(1)),
                    Terms.arithmetic("bitwise_and", both.get(0), both.get(1)))),
        call.type());
  }
}
