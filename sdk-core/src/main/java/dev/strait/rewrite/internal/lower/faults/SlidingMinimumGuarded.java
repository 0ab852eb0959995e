package dev.strait.rewrite.internal.lower.faults;

import dev.strait.plan.expr.Expression;
import dev.strait.plan.expr.WindowBound;
import dev.strait.plan.expr.WindowCall;
import dev.strait.plan.internal.analysis.NodePath;
import dev.strait.plan.internal.analysis.StandardFunctions;
import dev.strait.plan.literal.FloatLiteral;
import dev.strait.plan.literal.Literals;
import dev.strait.plan.rel.WindowRel;
import dev.strait.rewrite.internal.Casts;
import dev.strait.rewrite.internal.lower.Conditions;
import dev.strait.rewrite.internal.lower.spell.Terms;
import dev.strait.type.DecimalType;
import dev.strait.type.Type;
import dev.strait.type.Types;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Removes {@code min} of a nullable number over a frame whose start moves: the greatest number
 * stands for null, and a count tells whether there was any other. Needs {@code coalesce}, {@code
 * count} over that frame, and an if-then.
 */
public final class SlidingMinimumGuarded {
  private SlidingMinimumGuarded() {}

  public static boolean appliesTo(NodePath place) {
    return place.node() instanceof WindowCall call
        && !(place.parent() instanceof WindowRel)
        && StandardFunctions.nameOf(call).equals("min")
        && StandardFunctions.valuesOf(call).get(0).type().nullable()
        && call.frame().lower() != null
        && !(call.frame().lower() instanceof WindowBound.Unbounded);
  }

  /** Null for a value that is no number. */
  public static @Nullable Expression apply(WindowCall call) {
    Expression value = StandardFunctions.valuesOf(call).get(0);
    Type required = value.type().withNullable(false);
    Expression greatest = greatestOf(required);
    if (greatest == null) {
      return null;
    }
    WindowCall count =
        call.withFunction(StandardFunctions.id("aggregate_generic", "count:any"))
            .withOptions(List.of())
            .withType(Types.I64);
    WindowCall least =
        call.withArguments(List.of(Casts.to(Terms.coalesce(value, greatest), required)));
    return Terms.choose(Terms.compare("gt", count, 0), least, Terms.nullLike(least));
  }

  private static @Nullable Expression greatestOf(Type type) {
    if (type instanceof DecimalType decimal) {
      BigInteger nines = BigInteger.TEN.pow(decimal.precision()).subtract(BigInteger.ONE);
      return Literals.decimal(
          new BigDecimal(nines, decimal.scale()), decimal.precision(), decimal.scale());
    } else if (Conditions.isFloat(type)) {
      return FloatLiteral.of(type, Double.NaN);
    }
    Long greatest =
        Map.<Type, Long>of(
                Types.I8,
                (long) Byte.MAX_VALUE,
                Types.I16,
                (long) Short.MAX_VALUE,
                Types.I32,
                (long) Integer.MAX_VALUE,
                Types.I64,
                Long.MAX_VALUE)
            .get(type);
    return greatest == null ? null : Terms.number(type, greatest);
  }
}
