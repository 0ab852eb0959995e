package dev.strait.rewrite.internal.lower.spell;

import dev.strait.plan.expr.Expression;
import dev.strait.plan.expr.ScalarCall;
import dev.strait.plan.internal.analysis.StandardFunctions;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * One way to compute some standard functions.
 *
 * @param way gets a call whose operands it may repeat, and gives null where it does not apply. It
 *     may use functions that have spellings of their own, and need not keep the nullability.
 */
public record Spelling(Set<String> functions, Function<ScalarCall, @Nullable Expression> way) {
  static Spelling of(String function, Function<ScalarCall, @Nullable Expression> way) {
    return new Spelling(Set.of(function), way);
  }

  static Spelling unary(String function, Function<Expression, @Nullable Expression> way) {
    return of(function, call -> way.apply(Terms.operand(call, 0)));
  }

  static Spelling binary(
      String function, BiFunction<Expression, Expression, @Nullable Expression> way) {
    return of(
        function,
        call ->
            call.arguments().size() == 2
                ? way.apply(Terms.operand(call, 0), Terms.operand(call, 1))
                : null);
  }

  public boolean isFor(ScalarCall call) {
    return functions.contains(StandardFunctions.nameOf(call));
  }
}
