package dev.strait.target.internal;

import dev.strait.plan.expr.Call;
import dev.strait.plan.expr.Cast;
import dev.strait.plan.expr.Expression;
import dev.strait.plan.internal.analysis.StandardFunctions;
import dev.strait.plan.literal.DecimalLiteral;
import dev.strait.plan.literal.IntegerLiteral;
import dev.strait.rewrite.internal.Casts;
import dev.strait.type.BuiltinClass;
import dev.strait.type.DecimalType;
import dev.strait.type.Type;
import dev.strait.type.TypeClass;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Tells from a call's operands that the case which an option decides cannot arise. */
final class IdleOptions {
  private static final Map<TypeClass, Integer> BITS =
      Map.of(BuiltinClass.I8, 8, BuiltinClass.I16, 16, BuiltinClass.I32, 32, BuiltinClass.I64, 64);

  private IdleOptions() {}

  static boolean cannotMatter(String option, Call call) {
    String name = StandardFunctions.nameOf(call);
    List<Expression> values = StandardFunctions.valuesOf(call);
    return switch (option.toLowerCase(Locale.ROOT)) {
      case "overflow" -> name.equals("count") || cannotOverflow(name, values, call.type());
      case "on_division_by_zero", "on_domain_error" ->
          (name.equals("divide") || name.equals("modulus"))
              && values.size() == 2
              && isConstantOtherThan(0, values.get(1));
      default -> false;
    };
  }

  private static boolean cannotOverflow(String name, List<Expression> values, Type type) {
    BigDecimal most = mostOf(type);
    List<BigDecimal> bounds =
        values.stream().flatMap(value -> Stream.ofNullable(magnitudeOf(value))).toList();
    if (most == null || bounds.isEmpty() || bounds.size() != values.size()) {
      return false;
    }
    BigDecimal last = bounds.get(bounds.size() - 1);
    return switch (name) {
      case "add", "subtract" -> bounds.get(0).add(last).compareTo(most) <= 0;
      case "multiply" -> bounds.get(0).multiply(last).compareTo(most) <= 0;
      case "negate", "abs" -> last.compareTo(most) <= 0;
      case "divide", "modulus" ->
          Casts.isInteger(type)
              && (bounds.get(0).compareTo(most) <= 0
                  || isConstantOtherThan(-1, values.get(values.size() - 1)));
      default -> false;
    };
  }

  private static boolean isConstantOtherThan(int number, Expression value) {
    BigDecimal constant = constantOf(value);
    return constant != null && constant.compareTo(BigDecimal.valueOf(number)) != 0;
  }

  private static @Nullable BigDecimal constantOf(Expression value) {
    return value instanceof IntegerLiteral integer
        ? BigDecimal.valueOf(integer.value())
        : value instanceof DecimalLiteral decimal ? decimal.value() : null;
  }

  /** No absolute value is larger; null unless it is an exact number. */
  private static @Nullable BigDecimal magnitudeOf(Expression value) {
    BigDecimal constant = constantOf(value);
    if (constant != null) {
      return constant.abs();
    }
    BigDecimal own = magnitudeOf(value.type());
    BigDecimal widened =
        value instanceof Cast cast && Casts.isInteger(cast.input().type())
            ? magnitudeOf(cast.input().type())
            : null;
    return own == null || widened == null ? own : own.min(widened);
  }

  private static @Nullable BigDecimal magnitudeOf(Type type) {
    BigDecimal most = mostOf(type);
    return most != null && Casts.isInteger(type) ? most.add(BigDecimal.ONE) : most;
  }

  private static @Nullable BigDecimal mostOf(Type type) {
    if (type instanceof DecimalType decimal) {
      return new BigDecimal(
          BigInteger.TEN.pow(decimal.precision()).subtract(BigInteger.ONE), decimal.scale());
    }
    Integer bits = BITS.get(type.typeClass());
    return bits == null ? null : BigDecimal.valueOf(2).pow(bits - 1).subtract(BigDecimal.ONE);
  }
}
