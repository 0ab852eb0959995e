package dev.strait.rewrite.internal.lower.faults;

import dev.strait.plan.expr.Expression;
import dev.strait.plan.expr.ScalarCall;
import dev.strait.plan.internal.analysis.StandardFunctions;
import dev.strait.plan.literal.Literals;
import dev.strait.rewrite.internal.Casts;
import java.util.Set;

/**
 * Removes {@code is_true} and its kin of a nullable value. Needs {@code is_not_distinct_from} and
 * {@code not}.
 */
public final class TruthTestsToComparisons {
  private static final Set<String> TESTS =
      Set.of("is_true", "is_not_true", "is_false", "is_not_false");

  private TruthTestsToComparisons() {}

  public static boolean appliesTo(ScalarCall call) {
    return TESTS.contains(StandardFunctions.nameOf(call))
        && StandardFunctions.valuesOf(call).get(0).type().nullable();
  }

  public static Expression apply(ScalarCall call) {
    String name = StandardFunctions.nameOf(call);
    Expression same =
        StandardFunctions.isNotDistinctFrom(
            StandardFunctions.valuesOf(call).get(0), Literals.bool(name.endsWith("true")));
    return Casts.to(name.startsWith("is_not") ? StandardFunctions.not(same) : same, call.type());
  }
}
