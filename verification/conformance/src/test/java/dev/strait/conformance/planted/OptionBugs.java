package dev.strait.conformance.planted;

import static dev.strait.conformance.planted.Bodies.arguments;
import static dev.strait.conformance.planted.Bug.inCode;
import static dev.strait.conformance.planted.Bug.inExpression;
import static dev.strait.conformance.planted.Bug.inOptions;

import dev.strait.plan.expr.Cast;
import dev.strait.plan.expr.FunctionOption;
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
        reading("null_handling", "ACCEPT_NULLS", "IGNORE_NULLS"));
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
    return inOptions(
        name,
        call ->
            Rewrites.each(
                call.options(),
                given ->
                    given.name().equalsIgnoreCase(option)
                            && given.preferences().get(0).toUpperCase(Locale.ROOT).matches(stated)
                            && Rewrites.declaredOptions(call).stream()
                                .anyMatch(
                                    known ->
                                        known.name().equals(option)
                                            && known.values().contains(taken))
                        ? new FunctionOption(option, List.of(taken))
                        : given));
  }
}
