package dev.strait.rewrite.internal.lower.quirks;

import dev.strait.extension.Catalog;
import dev.strait.plan.Node;
import dev.strait.plan.expr.Cast;
import dev.strait.plan.expr.Expression;
import dev.strait.plan.expr.ScalarCall;
import dev.strait.plan.internal.analysis.NodePath;
import dev.strait.plan.internal.analysis.Rebinder;
import dev.strait.plan.internal.analysis.StandardFunctions;
import dev.strait.rewrite.internal.Casts;
import dev.strait.rewrite.internal.lower.Conditions;
import dev.strait.type.DecimalType;
import dev.strait.type.Type;
import dev.strait.type.Types;
import java.util.List;

/**
 * Removes decimal divisions that a consumer would cut short, since it gives a quotient only four
 * more places than the dividend. Needs casts between decimals.
 */
public final class DividendScaledUp {
  static final int PLACES_ADDED = 4;
  private static final int MOST_DIGITS = 38;

  private DividendScaledUp() {}

  public static boolean isCutShort(NodePath place) {
    if (!(place.node() instanceof ScalarCall call
        && Conditions.isCall(call, "divide")
        && call.type() instanceof DecimalType quotient)) {
      return false;
    }
    int wanted =
        place.parent() instanceof Cast cast && cast.type() instanceof DecimalType narrower
            ? Math.min(narrower.scale(), quotient.scale())
            : quotient.scale();
    return dividendOf(call).scale() + PLACES_ADDED <= wanted;
  }

  /** Whether the scaled dividend has fewer digits before its point than the given one. */
  public static boolean canOverflow(ScalarCall division) {
    return digitsNeeded(division) > MOST_DIGITS;
  }

  public static Expression apply(ScalarCall division, Catalog catalog) {
    List<Expression> operands = StandardFunctions.valuesOf(division);
    Type wider = Types.decimal(Math.min(MOST_DIGITS, digitsNeeded(division)), scaleFor(division));
    Node scaled =
        new Rebinder(catalog)
            .rebind(
                division,
                division.withChildren(
                    List.of(Casts.toLike(operands.get(0), wider), operands.get(1))));
    return Cast.of((Expression) scaled, division.type(), Cast.FailureBehavior.THROW_EXCEPTION);
  }

  /** With a place to spare, so that the cast rounds a quotient that the consumer cuts off. */
  private static int scaleFor(ScalarCall division) {
    return ((DecimalType) division.type()).scale() + 1 - PLACES_ADDED;
  }

  private static int digitsNeeded(ScalarCall division) {
    DecimalType dividend = dividendOf(division);
    return dividend.precision() - dividend.scale() + scaleFor(division);
  }

  private static DecimalType dividendOf(ScalarCall division) {
    return (DecimalType) StandardFunctions.valuesOf(division).get(0).type();
  }
}
