package dev.strait.rewrite.internal.lower.plain;

import dev.strait.plan.expr.AggregateCall;
import dev.strait.plan.expr.Argument;
import dev.strait.plan.expr.Expression;
import dev.strait.plan.expr.FunctionOption;
import dev.strait.plan.expr.ScalarCall;
import dev.strait.plan.internal.analysis.StandardFunctions;
import dev.strait.rewrite.internal.Casts;
import dev.strait.rewrite.internal.lower.Refusal;
import dev.strait.type.DecimalType;
import dev.strait.type.Type;
import dev.strait.type.Types;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;

/**
 * Removes decimal arithmetic whose exact result has over 38 digits, by giving the operands fewer
 * integer digits, and decimal division, by dividing doubles. Either can round or overflow, and
 * warns. Needs casts.
 */
public final class DecimalsNarrowed {
  private static final int DIGITS = 38;

  /** With fewer for a result's integer part, ordinary values would overflow. */
  private static final int FEWEST_INTEGER_DIGITS = 18;

  private static final Set<String> EXACT = Set.of("add", "subtract", "multiply");

  private DecimalsNarrowed() {}

  public static boolean isWide(ScalarCall call) {
    if (!(call.type() instanceof DecimalType) || !EXACT.contains(StandardFunctions.nameOf(call))) {
      return false;
    }
    int left = integerDigits(operand(call, 0));
    int right = integerDigits(operand(call, 1));
    return (isProduct(call) ? left + right : Math.max(left, right)) > roomIn(call);
  }

  public static boolean isDivision(ScalarCall call) {
    return call.type() instanceof DecimalType && StandardFunctions.nameOf(call).equals("divide");
  }

  public static Expression narrowed(ScalarCall call, Consumer<String> warn) {
    int room = roomIn(call);
    if (room < FEWEST_INTEGER_DIGITS) {
      throw new Refusal(
          "the exact result has "
              + (DIGITS - 1 - room)
              + " digits after the point, which leaves too few of 38 before it");
    }
    int left = Math.min(integerDigits(operand(call, 0)), room);
    int right = Math.min(integerDigits(operand(call, 1)), room);
    if (isProduct(call)) {
      left = Math.min(left, Math.max(room / 2, room - right));
      right = room - left;
    }
    warn.accept(
        call.function().name()
            + " of decimals is computed with at most "
            + left
            + " and "
            + right
            + " integer digits; larger operands may fail or overflow");
    ScalarCall narrow =
        ScalarCall.of(
            call.function(),
            List.of(withIntegerDigits(call, 0, left), withIntegerDigits(call, 1, right)),
            Types.decimal(DIGITS, DIGITS - 1 - room).withNullable(call.type().nullable()));
    return Casts.to(narrow.withOptions(call.options()), call.type());
  }

  public static Expression inDoubles(ScalarCall call, Consumer<String> warn) {
    warn.accept("decimals are divided as doubles, which keep about 15 digits");
    List<Argument> operands =
        StandardFunctions.valuesOf(call).stream()
            .<Argument>map(value -> Casts.toLike(value, Types.FP64))
            .toList();
    ScalarCall quotient =
        ScalarCall.of(
            StandardFunctions.id("arithmetic", "divide:fp64_fp64"),
            operands,
            Types.FP64.withNullable(call.type().nullable()));
    return Casts.to(
        quotient.withOptions(List.of(new FunctionOption("on_division_by_zero", List.of("ERROR")))),
        call.type());
  }

  public static boolean isNarrowAverage(AggregateCall call) {
    return StandardFunctions.nameOf(call).equals("avg")
        && operandType(call) instanceof DecimalType type
        && type.precision() < DIGITS;
  }

  /** For an engine whose average has the type of its argument. */
  public static AggregateCall widened(AggregateCall call) {
    Type wide = Types.decimal(DIGITS, ((DecimalType) operandType(call)).scale());
    return call.withArguments(List.of(Casts.toLike(StandardFunctions.valuesOf(call).get(0), wide)));
  }

  private static Type operandType(AggregateCall call) {
    return StandardFunctions.valuesOf(call).get(0).type();
  }

  /** The integer digits that operands may have: together for a product, and else each. */
  private static int roomIn(ScalarCall call) {
    int left = operand(call, 0).scale();
    int right = operand(call, 1).scale();
    return DIGITS - 1 - (isProduct(call) ? left + right : Math.max(left, right));
  }

  private static Expression withIntegerDigits(ScalarCall call, int index, int digits) {
    int scale = operand(call, index).scale();
    return Casts.toLike(
        StandardFunctions.valuesOf(call).get(index), Types.decimal(digits + scale, scale));
  }

  private static boolean isProduct(ScalarCall call) {
    return call.function().name().equals("multiply");
  }

  private static DecimalType operand(ScalarCall call, int index) {
    return (DecimalType) StandardFunctions.valuesOf(call).get(index).type();
  }

  private static int integerDigits(DecimalType type) {
    return type.precision() - type.scale();
  }
}
