package dev.strait.rewrite.internal.lower.spell;

import static dev.strait.plan.internal.analysis.StandardFunctions.not;
import static dev.strait.rewrite.internal.lower.spell.Terms.arithmetic;
import static dev.strait.rewrite.internal.lower.spell.Terms.choose;
import static dev.strait.rewrite.internal.lower.spell.Terms.compare;
import static dev.strait.rewrite.internal.lower.spell.Terms.floatTest;
import static dev.strait.rewrite.internal.lower.spell.Terms.number;
import static dev.strait.rewrite.internal.lower.spell.Terms.or;

import dev.strait.plan.expr.Expression;
import dev.strait.plan.expr.FunctionOption;
import dev.strait.plan.expr.ScalarCall;
import dev.strait.plan.internal.analysis.StandardFunctions;
import dev.strait.plan.literal.FloatLiteral;
import dev.strait.plan.literal.IntegerLiteral;
import dev.strait.rewrite.internal.Casts;
import dev.strait.rewrite.internal.lower.Columns;
import dev.strait.rewrite.internal.lower.Conditions;
import dev.strait.rewrite.internal.lower.Once;
import dev.strait.type.DecimalType;
import dev.strait.type.Type;
import dev.strait.type.Types;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Removes {@code negate}, {@code abs}, {@code sign}, {@code bitwise_not}, the {@code modulus} of
 * integers, {@code is_nan}, {@code is_finite} and {@code is_infinite}. Needs the four basic
 * operations, comparisons and an if-then. No spelling orders a NaN, or compares two.
 */
public final class NumberSpellings {
  private static final int MAX_DIGITS = 38;

  public static final List<Spelling> ALL =
      List.of(
          Spelling.of("negate", NumberSpellings::negate),
          Spelling.of("abs", NumberSpellings::abs),
          Spelling.unary("sign", NumberSpellings::sign),
          Spelling.unary(
              "bitwise_not",
              x ->
                  Casts.isInteger(x.type())
                      ? arithmetic("bitwise_xor", x, number(x.type(), -1))
                      : null),
          Spelling.unary(
              "bitwise_not",
              x ->
                  Casts.isInteger(x.type())
                      ? arithmetic("subtract", number(x.type(), -1), x)
                      : null),
          Spelling.of("modulus", NumberSpellings::modulus),
          Spelling.unary(
              "is_infinite",
              x -> or(equalTo(x, Double.POSITIVE_INFINITY), equalTo(x, Double.NEGATIVE_INFINITY))),
          Spelling.unary(
              "is_finite", x -> not(or(floatTest("is_nan", x), floatTest("is_infinite", x)))),
          Spelling.unary("is_finite", NumberSpellings::isFinite),
          Spelling.unary(
              "is_nan", x -> not(or(floatTest("is_finite", x), floatTest("is_infinite", x)))));

  private NumberSpellings() {}

  /**
   * Only a finite number times zero is zero. The sum drops its sign, which some engines compare.
   */
  private static Expression isFinite(Expression x) {
    Expression zero = number(x.type(), 0);
    return compare("equal", arithmetic("add", arithmetic("multiply", x, zero), zero), 0);
  }

  private static Expression equalTo(Expression x, double value) {
    return StandardFunctions.compare(
        "equal", x, FloatLiteral.of(x.type().withNullable(false), value));
  }

  /** A product keeps the sign of a float's zero, which a difference would not. */
  private static @Nullable Expression negate(ScalarCall call) {
    Expression x = Terms.operand(call, 0);
    if (Conditions.isFloat(x.type())) {
      return arithmetic("multiply", x, number(x.type(), -1));
    }
    return Casts.isInteger(x.type())
        ? arithmetic("subtract", number(x.type(), 0), x).withOptions(call.options())
        : null;
  }

  private static @Nullable Expression abs(ScalarCall call) {
    Expression x = Terms.operand(call, 0);
    if (Conditions.isFloat(x.type())) {
      return choose(
          floatTest("is_nan", x),
          x,
          compare("lte", x, 0),
          arithmetic("subtract", number(x.type(), 0), x),
          x);
    } else if (x.type() instanceof DecimalType decimal && decimal.precision() < MAX_DIGITS) {
      Expression negated =
          Terms.call(
              "arithmetic_decimal",
              "subtract:dec_dec",
              Types.decimal(decimal.precision() + 1, decimal.scale()),
              List.of(number(decimal, 0), x));
      return choose(compare("lt", x, 0), Casts.to(negated, decimal), x);
    }
    return Casts.isInteger(x.type())
        ? choose(compare("lt", x, 0), arithmetic("negate", x).withOptions(call.options()), x)
        : null;
  }

  private static @Nullable Expression sign(Expression x) {
    Type type = x.type();
    if (!Casts.isInteger(type) && !Conditions.isFloat(type)) {
      return null;
    }
    Expression sign =
        choose(compare("gt", x, 0), number(type, 1), compare("lt", x, 0), number(type, -1), x);
    return Conditions.isFloat(type) ? choose(floatTest("is_nan", x), x, sign) : sign;
  }

  private static @Nullable Expression modulus(ScalarCall call) {
    Expression x = Terms.operand(call, 0);
    Expression y = Terms.operand(call, 1);
    if (!Casts.isInteger(x.type())) {
      return null;
    } else if ("FLOOR"
        .equals(StandardFunctions.chosen(call, "division_type", "TRUNCATE", "FLOOR"))) {
      List<FunctionOption> others =
          call.options().stream()
              .filter(option -> !option.name().equalsIgnoreCase("division_type"))
              .toList();
      return Once.of(
          call.withOptions(Columns.concat(others, Terms.option("division_type", "TRUNCATE"))),
          rest ->
              choose(
                  or(
                      Terms.and(compare("lt", rest, 0), compare("gt", y, 0)),
                      Terms.and(compare("gt", rest, 0), compare("lt", y, 0))),
                  arithmetic("add", rest, y),
                  rest));
    }
    // The least integer has no quotient by -1, and any integer has the same rest by 1.
    Expression divisor =
        y instanceof IntegerLiteral literal && literal.value() != -1
            ? y
            : choose(compare("equal", y, -1), number(y.type(), 1), y);
    String byZero = StandardFunctions.chosen(call, "on_domain_error", "NULL", "ERROR");
    List<FunctionOption> options =
        byZero == null ? List.of() : Terms.option("on_division_by_zero", byZero);
    return Once.of(
        divisor,
        by ->
            arithmetic(
                "subtract",
                x,
                arithmetic("multiply", arithmetic("divide", x, by).withOptions(options), by)));
  }
}
