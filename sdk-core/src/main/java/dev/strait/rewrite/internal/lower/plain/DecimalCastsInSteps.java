package dev.strait.rewrite.internal.lower.plain;

import dev.strait.plan.expr.Cast;
import dev.strait.plan.expr.Expression;
import dev.strait.rewrite.internal.Casts;
import dev.strait.rewrite.internal.lower.Failures;
import dev.strait.type.BuiltinClass;
import dev.strait.type.DecimalType;
import dev.strait.type.Type;
import dev.strait.type.Types;

/**
 * Removes a cast between a boolean and a decimal, and one of an integer to a decimal that does not
 * hold all integers of its size. Needs casts between the other numbers.
 */
public final class DecimalCastsInSteps {
  private static final Type ANY_INTEGER = Types.decimal(19, 0);

  private DecimalCastsInSteps() {}

  public static boolean appliesTo(Cast cast) {
    Type from = cast.input().type();
    return cast.type() instanceof DecimalType
        ? isBoolean(from)
            || (Casts.isInteger(from) && !Failures.widens(from, cast.type().withNullable(true)))
        : from instanceof DecimalType && isBoolean(cast.type());
  }

  /** No decimal but zero is so small that its double is zero. */
  public static Expression apply(Cast cast) {
    Expression value = cast.input();
    if (isBoolean(cast.type())) {
      return cast.withInput(Casts.toLike(value, Types.FP64));
    }
    return cast.withInput(
        Casts.toLike(isBoolean(value.type()) ? Casts.toLike(value, Types.I8) : value, ANY_INTEGER));
  }

  private static boolean isBoolean(Type type) {
    return type.typeClass() == BuiltinClass.BOOLEAN;
  }
}
