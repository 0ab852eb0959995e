package dev.strait.rewrite.internal.lower.quirks;

import dev.strait.plan.expr.Expression;
import dev.strait.plan.expr.WindowBound;
import dev.strait.plan.expr.WindowCall;
import dev.strait.plan.internal.analysis.NodePath;
import dev.strait.plan.internal.analysis.StandardFunctions;
import dev.strait.plan.rel.WindowRel;
import dev.strait.rewrite.internal.Casts;
import dev.strait.type.Types;
import java.util.List;

/**
 * Removes {@code bool_and} and {@code bool_or} over a frame whose start moves. Needs {@code min}
 * and {@code max} over such a frame, and casts between booleans and integers.
 */
public final class SlidingLogicToExtremes {
  private SlidingLogicToExtremes() {}

  public static boolean appliesTo(NodePath place) {
    return place.node() instanceof WindowCall call
        && !(place.parent() instanceof WindowRel)
        && StandardFunctions.nameOf(call).matches("bool_(and|or)")
        && call.frame().lower() != null
        && !(call.frame().lower() instanceof WindowBound.Unbounded);
  }

  public static Expression apply(WindowCall call) {
    String extreme = call.function().name().equals("bool_and") ? "min:i8" : "max:i8";
    Expression bit = Casts.toLike(StandardFunctions.valuesOf(call).get(0), Types.I8);
    return Casts.to(
        call.withFunction(StandardFunctions.id("arithmetic", extreme))
            .withArguments(List.of(bit))
            .withType(Types.I8.withNullable(true)),
        call.type());
  }
}
