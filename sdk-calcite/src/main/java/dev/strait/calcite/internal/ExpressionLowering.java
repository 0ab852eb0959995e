package dev.strait.calcite.internal;

import dev.strait.plan.expr.Expression;
import dev.strait.plan.expr.IfThen;
import dev.strait.plan.expr.InList;
import dev.strait.plan.expr.MultiInList;
import dev.strait.plan.expr.ScalarCall;
import dev.strait.plan.literal.Literals;
import dev.strait.plan.literal.NullLiteral;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Says an expression that SQL lacks, or reads otherwise, in terms that mean the same in both. */
public final class ExpressionLowering {
  private ExpressionLowering() {}

  /** An expression with the same value that is one step simpler, or null. */
  public static @Nullable Expression of(Expression expression) {
    if (expression instanceof MultiInList list) {
      return Standard.or(
          list.options().stream().map(option -> allEqual(list.values(), option)).toList());
    } else if (expression instanceof InList list && list.options().isEmpty()) {
      return Literals.bool(false);
    } else if (!(expression instanceof ScalarCall call)) {
      return null;
    } else {
      return of(call, Standard.valuesOf(call));
    }
  }

  /** Null where any of {@code values} is, and otherwise {@code result}. */
  public static Expression unlessNull(List<Expression> values, Expression result) {
    List<Expression> nulls =
        values.stream().filter(value -> value.type().nullable()).map(Standard::isNull).toList();
    return nulls.isEmpty()
        ? result
        : IfThen.of(
            List.of(
                new IfThen.Clause(
                    Standard.or(nulls), NullLiteral.of(result.type().withNullable(true)))),
            result);
  }

  private static @Nullable Expression of(ScalarCall call, List<Expression> values) {
    return switch (Standard.nameOf(call)) {
      case "and", "or" ->
          values.isEmpty()
              ? Literals.bool(Standard.nameOf(call).equals("and"))
              : values.size() == 1 ? values.get(0) : null;
      case "concat" -> values.size() == 1 ? values.get(0) : null;
      case "xor" -> Standard.compare("not_equal", values.get(0), values.get(1));
      case "and_not" -> Standard.and(List.of(values.get(0), Standard.not(values.get(1))));
      // SQL's BETWEEN is false, not null, when one bound is null and the other rules the value out.
      case "between" ->
          unlessNull(
              values.subList(1, 3),
              Standard.and(
                  List.of(
                      Standard.compare("gte", values.get(0), values.get(1)),
                      Standard.compare("lte", values.get(0), values.get(2)))));
      // Most engines' LEAST and GREATEST skip nulls.
      case "least" -> unlessNull(values, extreme("lte", values));
      case "greatest" -> unlessNull(values, extreme("gte", values));
      default -> null;
    };
  }

  private static Expression extreme(String comparison, List<Expression> values) {
    List<IfThen.Clause> clauses = new ArrayList<>();
    for (int i = 0; i < values.size() - 1; i++) {
      Expression value = values.get(i);
      clauses.add(
          new IfThen.Clause(
              Standard.and(
                  values.stream()
                      .skip(i + 1L)
                      .map(other -> Standard.compare(comparison, value, other))
                      .toList()),
              value));
    }
    return clauses.isEmpty() ? values.get(0) : IfThen.of(clauses, values.get(values.size() - 1));
  }

  private static Expression allEqual(List<Expression> values, List<Expression> others) {
    return Standard.and(
        IntStream.range(0, values.size())
            .mapToObj(i -> Standard.compare("equal", values.get(i), others.get(i)))
            .toList());
  }
}
