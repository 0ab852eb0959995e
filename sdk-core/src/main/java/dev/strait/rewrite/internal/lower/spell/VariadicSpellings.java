package dev.strait.rewrite.internal.lower.spell;

import dev.strait.plan.expr.Expression;
import dev.strait.plan.expr.ScalarCall;
import dev.strait.plan.internal.analysis.StandardFunctions;
import dev.strait.rewrite.internal.lower.ShortVariadicCallToValue;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Removes calls with more arguments than a consumer takes, or fewer. Needs the function for two.
 */
public final class VariadicSpellings {
  public static final List<Spelling> ALL =
      List.of(
          new Spelling(Set.of("and", "or", "concat"), ShortVariadicCallToValue::apply),
          new Spelling(
              Set.of(
                  "and",
                  "or",
                  "concat",
                  "coalesce",
                  "least",
                  "greatest",
                  "least_skip_null",
                  "greatest_skip_null"),
              VariadicSpellings::inHalves));

  private VariadicSpellings() {}

  private static @Nullable Expression inHalves(ScalarCall call) {
    List<Expression> values = StandardFunctions.valuesOf(call);
    int half = (values.size() + 1) / 2;
    return values.size() <= 2
        ? null
        : Terms.over(
            call,
            List.of(
                part(call, values.subList(0, half)),
                part(call, values.subList(half, values.size()))));
  }

  private static Expression part(ScalarCall call, List<Expression> values) {
    return values.size() == 1 ? values.get(0) : Terms.over(call, values);
  }
}
