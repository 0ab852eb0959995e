package dev.strait.conformance.planted;

import static dev.strait.conformance.planted.Bodies.arguments;
import static dev.strait.conformance.planted.Bodies.around;
import static dev.strait.conformance.planted.Bodies.withArguments;
import static dev.strait.conformance.planted.Bug.inCode;
import static dev.strait.conformance.planted.Bug.inExpression;
import static dev.strait.conformance.planted.Bug.inMeasure;
import static dev.strait.conformance.planted.Traits.isNamed;

import dev.strait.plan.expr.Call;
import dev.strait.plan.expr.Cast;
import dev.strait.plan.expr.EnumArgument;
import dev.strait.plan.expr.FunctionOption;
import java.time.Instant;
import java.util.List;
import java.util.Locale;

/** Options and enumeration arguments that are taken for others. */
final class OptionBugs {
  private OptionBugs() {}

  static List<Bug> all() {
    return List.of(
        reading("overflow", "SATURATE", "SILENT"),
        reading("division_type", "FLOOR", "TRUNCATE"),
        reading("case_sensitivity", "CASE_INSENSITIVE.*", "CASE_SENSITIVE"),
        reading("case_sensitivity", "CASE_INSENSITIVE_ASCII", "CASE_INSENSITIVE"),
        reading("char_set", "ASCII_ONLY", "UTF8"),
        reading("null_handling", "IGNORE_NULLS", "ACCEPT_NULLS"),
        reading("negative_start", "LEFT_OF_BEGINNING", "WRAP_FROM_END"),
        reading("on_domain_error", "NULL", "NAN"),
        reading("on_division_by_zero", "NULL", "ERROR"),
        reading("rounding", "TIE_TO_EVEN", "TIE_AWAY_FROM_ZERO"),
        reading("rounding", "TRUNCATE|CEILING|FLOOR", "TIE_TO_EVEN"),
        inExpression(
            "a cast fails where it should give null",
            Cast.class,
            cast ->
                cast.failureBehavior() == Cast.FailureBehavior.RETURN_NULL
                    ? cast.withFailureBehavior(Cast.FailureBehavior.THROW_EXCEPTION)
                    : cast),
        reading("multiline", "MULTILINE_ENABLED", "MULTILINE_DISABLED"),
        reading("dotall", "DOTALL_ENABLED", "DOTALL_DISABLED"),
        reading("padding", "LEFT", "RIGHT"),
        inCode(
            "`extract` always counts from one",
            "extract",
            arguments(String.class, word -> word.equals("ZERO") ? "ONE" : word)),
        reading("division_type", "TRUNCATE", "FLOOR"),
        reading("rounding", "TIE_AWAY_FROM_ZERO", "TIE_TO_EVEN"),
        reading("null_handling", "ACCEPT_NULLS", "IGNORE_NULLS"),
        misreading(
            "`on_log_zero`: MINUS_INFINITY is taken for NAN",
            ".*",
            "on_log_zero",
            "MINUS_INFINITY",
            "NAN"),
        misreading(
            "`sort` of a list ignores its direction", "sort", "direction", ".*", "ASC_NULLS_LAST"),
        misreading(
            "`case_sensitivity`: CASE_INSENSITIVE folds only ASCII",
            ".*",
            "case_sensitivity",
            "CASE_INSENSITIVE",
            "CASE_INSENSITIVE_ASCII"),
        inMeasure(
            "a measure of a sample is that of the population",
            call ->
                call.withArguments(
                        Rewrites.each(
                            call.arguments(),
                            given ->
                                given instanceof EnumArgument word
                                        && word.value().equalsIgnoreCase("SAMPLE")
                                    ? new EnumArgument("POPULATION")
                                    : given))
                    .withOptions(misread(call, "distribution", "SAMPLE", "POPULATION"))),
        misreading(
            "`on_division_by_zero`: LIMIT is taken for ERROR",
            ".*",
            "on_division_by_zero",
            "LIMIT",
            "ERROR"),
        inCode(
            "`extract` ignores its time zone",
            "extract|extract_boolean",
            around(
                (call, right) ->
                    right.apply(
                        withArguments(
                            call,
                            (index, value) ->
                                index > 0 && call.argument(index - 1) instanceof Instant
                                    ? "UTC"
                                    : value)))),
        misreading(
            "`like` ignores letter case, whatever its option",
            "like",
            "case_sensitivity",
            "CASE_SENSITIVE",
            "CASE_INSENSITIVE"),
        inCode(
            "`round_temporal` and `round_calendar` always round down",
            "round_temporal|round_calendar",
            arguments(
                String.class, word -> word.matches("CEIL|ROUND_TIE_(UP|DOWN)") ? "FLOOR" : word)),
        misreading(
            "`on_domain_error`: NAN is taken for ERROR", ".*", "on_domain_error", "NAN", "ERROR"));
  }

  /**
   * The engine takes each value that matches {@code stated} for {@code taken}, where that is
   * declared.
   */
  static Bug reading(String option, String stated, String taken) {
    String name =
        "`"
            + option
            + "`: "
            + stated.replace(".*", "").replace("|", ", ")
            + " is taken for "
            + taken;
    return misreading(name, ".*", option, stated, taken);
  }

  private static Bug misreading(
      String name, String functions, String option, String stated, String taken) {
    return Bug.inOptions(
        name,
        call -> isNamed(call, functions) ? misread(call, option, stated, taken) : call.options());
  }

  /** Each value that matches {@code stated} becomes {@code taken}, where that is declared. */
  private static List<FunctionOption> misread(
      Call call, String option, String stated, String taken) {
    return Rewrites.each(
        call.options(),
        given ->
            given.name().equalsIgnoreCase(option)
                    && given.preferences().get(0).toUpperCase(Locale.ROOT).matches(stated)
                    && Rewrites.declaredOptions(call).stream()
                        .anyMatch(
                            known -> known.name().equals(option) && known.values().contains(taken))
                ? new FunctionOption(option, List.of(taken))
                : given);
  }
}
