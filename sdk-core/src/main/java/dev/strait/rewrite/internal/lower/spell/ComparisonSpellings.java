package dev.strait.rewrite.internal.lower.spell;

import static dev.strait.plan.internal.analysis.StandardFunctions.compare;
import static dev.strait.plan.internal.analysis.StandardFunctions.isNull;
import static dev.strait.plan.internal.analysis.StandardFunctions.not;
import static dev.strait.rewrite.internal.lower.spell.Terms.and;
import static dev.strait.rewrite.internal.lower.spell.Terms.or;
import static java.util.Objects.requireNonNull;

import dev.strait.plan.expr.Expression;
import dev.strait.plan.expr.ScalarCall;
import dev.strait.plan.internal.analysis.StandardFunctions;
import dev.strait.rewrite.internal.lower.BetweenToComparisons;
import dev.strait.rewrite.internal.lower.Conditions;
import dev.strait.rewrite.internal.lower.LeastAndGreatestToIfThen;
import dev.strait.rewrite.internal.lower.NullPropagation;
import dev.strait.type.CompositeType;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Removes {@code between}, {@code least}, {@code greatest}, their forms that skip nulls, {@code
 * is_distinct_from} and its opposite, and any comparison whose mirror or opposite is there. Needs
 * {@code equal}, one ordering, logic, a test for null and an if-then.
 */
public final class ComparisonSpellings {
  private static final Map<String, String> MIRRORS =
      Map.of("lt", "gt", "gt", "lt", "lte", "gte", "gte", "lte");
  private static final Map<String, String> OPPOSITES =
      Map.of(
          "lt",
          "gte",
          "gt",
          "lte",
          "lte",
          "gt",
          "gte",
          "lt",
          "equal",
          "not_equal",
          "not_equal",
          "equal");
  private static final Set<String> EXTREMES = Set.of("least", "greatest");
  private static final Set<String> SKIPPING_EXTREMES =
      Set.of("least_skip_null", "greatest_skip_null");

  public static final List<Spelling> ALL =
      List.of(
          // Dates and times have overloads of their own, which mean the same.
          new Spelling(MIRRORS.keySet(), call -> compared(call.function().name(), call, 0)),
          new Spelling(
              MIRRORS.keySet(), call -> compared(MIRRORS.get(call.function().name()), call, 1)),
          new Spelling(
              OPPOSITES.keySet(),
              call -> not(compared(OPPOSITES.get(call.function().name()), call, 0))),
          Spelling.of("between", BetweenToComparisons::apply),
          new Spelling(
              EXTREMES,
              call ->
                  NullPropagation.unlessNull(
                      StandardFunctions.valuesOf(call),
                      renamed(call, call.function().name() + "_skip_null"))),
          new Spelling(
              EXTREMES,
              call -> call.arguments().size() == 2 ? LeastAndGreatestToIfThen.apply(call) : null),
          new Spelling(SKIPPING_EXTREMES, ComparisonSpellings::skippingNulls),
          Spelling.binary(
              "is_distinct_from", (a, b) -> not(StandardFunctions.isNotDistinctFrom(a, b))),
          Spelling.of("is_not_distinct_from", call -> not(renamed(call, "is_distinct_from"))),
          Spelling.binary("is_not_distinct_from", ComparisonSpellings::same));

  private ComparisonSpellings() {}

  private static Expression compared(@Nullable String name, ScalarCall call, int left) {
    return compare(requireNonNull(name), Terms.operand(call, left), Terms.operand(call, 1 - left));
  }

  private static ScalarCall renamed(ScalarCall call, String name) {
    return call.withFunction(
        StandardFunctions.id("comparison", name + (name.startsWith("is_") ? ":any_any" : ":any")));
  }

  private static @Nullable Expression skippingNulls(ScalarCall call) {
    if (call.arguments().size() != 2) {
      return null;
    }
    Expression a = Terms.operand(call, 0);
    Expression b = Terms.operand(call, 1);
    Expression wins = compare(call.function().name().startsWith("least") ? "lte" : "gte", a, b);
    return Terms.choose(b.type().nullable() ? or(isNull(b), wins) : wins, a, b);
  }

  /** Null for values with parts, among which {@code equal} leaves a null open. */
  private static @Nullable Expression same(Expression a, Expression b) {
    if (a.type() instanceof CompositeType) {
      return null;
    }
    Expression equal = compare("equal", a, b);
    if (Conditions.isFloat(a.type())) {
      equal = Terms.choose(Terms.floatTest("is_nan", a), Terms.floatTest("is_nan", b), equal);
    }
    Expression known = equal.type().nullable() ? Conditions.test("is_true", equal) : equal;
    return a.type().nullable() && b.type().nullable()
        ? or(and(isNull(a), isNull(b)), known)
        : known;
  }
}
