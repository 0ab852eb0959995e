package dev.strait.rewrite.internal.lower.faults;

import dev.strait.plan.expr.Cast;
import dev.strait.plan.expr.Expression;
import dev.strait.rewrite.internal.Casts;
import dev.strait.type.BuiltinClass;
import dev.strait.type.DecimalType;
import dev.strait.type.Type;
import dev.strait.type.Types;

/**
 * Removes two casts of decimals by a way through another type. Needs casts, for one of them to and
 * from text.
 */
public final class DecimalCastsInTwoSteps {
  /** A double holds every integer of this many digits, and the powers of ten up to it. */
  private static final int EXACT_DIGITS = 15;

  private DecimalCastsInTwoSteps() {}

  public static boolean dropsOnlyDigits(Cast cast) {
    return cast.input().type() instanceof DecimalType from
        && cast.type() instanceof DecimalType to
        && from.scale() == to.scale()
        && to.precision() < from.precision();
  }

  /** One more place takes no room from the digits before the point, so the same values fail. */
  public static Expression throughFinerScale(Cast cast) {
    DecimalType to = (DecimalType) cast.type();
    return cast.withInput(
        Cast.of(
            cast.input(),
            Types.decimal(to.precision() + 1, to.scale() + 1).withNullable(to.nullable()),
            cast.failureBehavior()));
  }

  public static boolean mayRoundTwice(Cast cast) {
    return isLongFraction(cast.input().type()) && cast.type().typeClass() == BuiltinClass.FP64;
  }

  public static boolean isLongFraction(Type type) {
    return type instanceof DecimalType decimal
        && decimal.scale() > 0
        && decimal.precision() > EXACT_DIGITS;
  }

  public static Expression throughText(Cast cast) {
    return Cast.of(
        Casts.toLike(cast.input(), Types.STRING),
        cast.type(),
        Cast.FailureBehavior.THROW_EXCEPTION);
  }
}
