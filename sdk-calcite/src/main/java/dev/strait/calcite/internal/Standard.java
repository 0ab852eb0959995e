package dev.strait.calcite.internal;

import static java.util.stream.Collectors.joining;

import dev.strait.extension.FunctionId;
import dev.strait.plan.expr.AggregationPhase;
import dev.strait.plan.expr.Call;
import dev.strait.plan.expr.EnumArgument;
import dev.strait.plan.expr.Expression;
import dev.strait.plan.expr.FunctionOption;
import dev.strait.plan.expr.ScalarCall;
import dev.strait.type.Types;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Facts about the standard functions, and calls of a few that need no catalog to be typed. */
public final class Standard {
  public static final String PREFIX = "extension:io.substrait:";

  /** For each option, the value that SQL's own operators have. */
  private static final Map<String, List<String>> SQL_BEHAVIOR =
      Map.of(
          "overflow", List.of("ERROR"),
          "on_division_by_zero", List.of("ERROR"),
          "on_domain_error", List.of("ERROR"),
          "on_log_zero", List.of("ERROR"),
          "division_type", List.of("TRUNCATE"),
          "case_sensitivity", List.of("CASE_SENSITIVE"),
          "null_handling", List.of("ACCEPT_NULLS"),
          "char_set", List.of("UTF8"),
          "rounding", List.of("TIE_TO_EVEN"),
          "distribution", List.of("SAMPLE", "POPULATION"));

  private Standard() {}

  /** The name of a standard function; empty for any other. */
  public static String nameOf(Call call) {
    return call.function().extension().startsWith(PREFIX) ? call.function().name() : "";
  }

  /** The first option of a call that SQL's operator would not honour, or null. */
  public static @Nullable FunctionOption foreignOption(Call call) {
    for (FunctionOption option : call.options()) {
      String name = option.name().toLowerCase(Locale.ROOT);
      List<String> honoured =
          name.equals("rounding") && nameOf(call).equals("round")
              ? List.of("TIE_AWAY_FROM_ZERO")
              : ignoresCase(call) && name.equals("case_sensitivity")
                  ? List.of("CASE_INSENSITIVE")
                  : SQL_BEHAVIOR.getOrDefault(name, List.of());
      if (option.choose(honoured) == null) {
        return option;
      }
    }
    return null;
  }

  /** Whether this is a {@code like} that SQL writes as {@code ILIKE}. */
  public static boolean ignoresCase(Call call) {
    return nameOf(call).equals("like")
        && "CASE_INSENSITIVE"
            .equals(chosen(call, "case_sensitivity", "CASE_SENSITIVE", "CASE_INSENSITIVE"));
  }

  public static @Nullable String chosen(Call call, String option, String... values) {
    return call.options().stream()
        .filter(given -> given.name().equalsIgnoreCase(option))
        .flatMap(given -> Stream.ofNullable(given.choose(List.of(values))))
        .map(value -> value.toUpperCase(Locale.ROOT))
        .findFirst()
        .orElse(null);
  }

  /** The function's name with its enumeration arguments, such as {@code extract MONTH ONE}. */
  public static String keyOf(Call call) {
    String distribution = chosen(call, "distribution", "SAMPLE", "POPULATION");
    return Stream.of(
            Stream.of(nameOf(call)),
            Stream.ofNullable(distribution),
            call.arguments().stream()
                .filter(argument -> !(argument instanceof Expression))
                .map(
                    argument ->
                        argument instanceof EnumArgument word
                            ? word.value().toUpperCase(Locale.ROOT)
                            : "?"))
        .flatMap(words -> words)
        .collect(joining(" "));
  }

  public static List<Expression> valuesOf(Call call) {
    return call.arguments().stream()
        .filter(Expression.class::isInstance)
        .map(Expression.class::cast)
        .toList();
  }

  public static void requireWhole(AggregationPhase phase) {
    if (phase != AggregationPhase.INITIAL_TO_RESULT) {
      throw new Refusal("only a whole aggregation has a counterpart, not the phase " + phase);
    }
  }

  public static Expression and(List<Expression> conditions) {
    return conditions.size() == 1
        ? conditions.get(0)
        : mirroring("boolean", "and:bool", conditions);
  }

  public static Expression or(List<Expression> conditions) {
    return conditions.size() == 1 ? conditions.get(0) : mirroring("boolean", "or:bool", conditions);
  }

  public static Expression not(Expression condition) {
    return mirroring("boolean", "not:bool", List.of(condition));
  }

  public static Expression compare(String name, Expression left, Expression right) {
    return mirroring("comparison", name + ":any_any", List.of(left, right));
  }

  public static Expression isNull(Expression value) {
    return ScalarCall.of(id("comparison", "is_null:any"), List.of(value), Types.BOOLEAN);
  }

  public static FunctionId id(String file, String signature) {
    return new FunctionId(PREFIX + "functions_" + file, signature);
  }

  private static Expression mirroring(String file, String signature, List<Expression> values) {
    boolean nullable = values.stream().anyMatch(value -> value.type().nullable());
    return ScalarCall.of(
        id(file, signature), List.copyOf(values), Types.BOOLEAN.withNullable(nullable));
  }
}
