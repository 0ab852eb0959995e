package dev.strait.conformance.planted;

import static dev.strait.conformance.planted.Bodies.arguments;
import static dev.strait.conformance.planted.Bodies.around;
import static dev.strait.conformance.planted.Bodies.codeOf;
import static dev.strait.conformance.planted.Bodies.results;
import static dev.strait.conformance.planted.Bodies.window;
import static dev.strait.conformance.planted.Bodies.withArguments;
import static dev.strait.conformance.planted.Bug.inCode;
import static dev.strait.conformance.planted.Bug.inExpression;
import static dev.strait.conformance.planted.Rewrites.reversed;
import static dev.strait.conformance.planted.Rewrites.swapped;
import static dev.strait.conformance.planted.Traits.isInteger;
import static dev.strait.conformance.planted.Traits.isNamed;

import dev.strait.eval.function.Invocation;
import dev.strait.eval.function.ScalarFunction;
import dev.strait.eval.internal.value.Uncertain;
import dev.strait.plan.expr.Argument;
import dev.strait.plan.expr.Expression;
import dev.strait.plan.expr.IfThen;
import dev.strait.plan.expr.ScalarCall;
import dev.strait.plan.expr.WindowCall;
import dev.strait.plan.literal.NullLiteral;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.Period;
import java.time.temporal.ChronoField;
import java.time.temporal.ChronoUnit;
import java.time.temporal.Temporal;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;

/** Functions that compute almost what they should. */
final class NearMissBugs {
  private NearMissBugs() {}

  static List<Bug> all() {
    return List.of(
        inCode("`lte` is `lt`", "lte", codeOf("comparison", "lt")),
        inCode("`gt` is `gte`", "gt", codeOf("comparison", "gte")),
        inCode(
            "`between` leaves out its upper bound",
            "between",
            results(
                (call, right) ->
                    Boolean.TRUE.equals(right)
                            && call.compare(
                                    call.argumentType(0), call.argument(0), call.argument(2))
                                == 0
                        ? (Object) false
                        : right)),
        inCode(
            "`xor` is `or`",
            "xor",
            results(
                (call, right) ->
                    call.argument(0, Boolean.class) || call.argument(1, Boolean.class))),
        inCode(
            "`floor` of a float rounds toward zero",
            "floor",
            around(
                (call, right) ->
                    isFloat(call.argument(0)) && call.argument(0, Number.class).doubleValue() < 0
                        ? likeArgument(
                            call, Math.ceil(call.argument(0, Number.class).doubleValue()))
                        : right.apply(call))),
        inCode(
            "`shift_right` drops the sign",
            "shift_right",
            codeOf("arithmetic", "shift_right_unsigned")),
        inCode("`ends_with` is `contains`", "ends_with", codeOf("string", "contains")),
        inCode("`trim` trims only the right", "trim", codeOf("string", "rtrim")),
        inCode(
            "`substring` counts from 0",
            "substring",
            around(
                (call, right) ->
                    right.apply(
                        withArguments(
                            call,
                            (index, value) ->
                                index == 1
                                        && value instanceof Integer start
                                        && start > 0
                                        && start < Integer.MAX_VALUE
                                    ? Integer.valueOf(start + 1)
                                    : value)))),
        inCode(
            "`extract` has no ISO or US years and weeks",
            "extract",
            arguments(
                String.class,
                word ->
                    switch (word) {
                      case "ISO_YEAR", "US_YEAR" -> "YEAR";
                      case "ISO_WEEK" -> "MONDAY_WEEK";
                      case "US_WEEK" -> "SUNDAY_WEEK";
                      default -> word;
                    })),
        inCode("`rank` is `dense_rank`", "rank", codeOf("arithmetic", "dense_rank")),
        inCode(
            "`cume_dist` counts no later peers",
            "cume_dist",
            window((call, rows) -> (rows.position() + 1.0) / rows.size())),
        inCode("`lag` looks ahead", "lag", codeOf("arithmetic", "lead")),
        inCode(
            "`count_substring` counts overlapping matches",
            "count_substring",
            around(NearMissBugs::countOverlapping)),
        inCode("`replace` stops after one match", "replace", around(NearMissBugs::replaceFirst)),
        inCode(
            "`like` is not anchored at the end",
            "like",
            Bodies.argument(1, pattern -> pattern + "%")),
        inCode(
            "`round` takes negative digits for 0",
            "round",
            Bodies.argument(1, digits -> Math.max(0, (Integer) digits))),
        inCode(
            "`percent_rank` divides by the number of rows",
            "percent_rank",
            window((call, rows) -> (double) rows.peersStart() / rows.size())),
        inCode(
            "`ntile` spreads the rows that are left over",
            "ntile",
            window(
                (call, rows) ->
                    rows.argument(0) instanceof Number tiles
                        ? (Object)
                            (rows.position()
                                    * Math.min(tiles.longValue(), rows.size())
                                    / rows.size()
                                + 1)
                        : null)),
        inCode(
            "adding months runs over a short month's end",
            "add|subtract",
            results(NearMissBugs::runningOverMonthEnd)),
        inCode(
            "`ceil` of a float is its floor plus 1",
            "ceil",
            results(
                (call, right) ->
                    call.argument(0) instanceof Double wide
                        ? (Object) (wide == Math.floor(wide) ? wide + 1 : Math.ceil(wide))
                        : call.argument(0) instanceof Float narrow && narrow == Math.floor(narrow)
                            ? (Object) (narrow + 1)
                            : right)),
        inCode(
            "`like` takes a dot for any character",
            "like",
            Bodies.argument(1, pattern -> ((String) pattern).replace('.', '_'))),
        inExpression(
            "`lead` and `lag` ignore their default",
            WindowCall.class,
            NearMissBugs::withoutDefault),
        inCode(
            "`sign` of an integer 0 is 1",
            "sign",
            results(
                (call, right) ->
                    isInteger(call.argument(0)) && call.argument(0, Number.class).longValue() == 0
                        ? (Object) 1L
                        : right)),
        inExpression(
            "`and_not` negates its first argument",
            ScalarCall.class,
            call -> isNamed(call, "and_not") ? swapped(call) : call),
        inCode(
            "`string_split` drops empty parts at the end",
            "string_split|regexp_string_split",
            results((call, right) -> withoutEmptyEnd(right))),
        inCode(
            "`rank` gives the place of the last peer",
            "rank",
            Bodies.window((call, rows) -> (long) rows.peersEnd())),
        inCode(
            "`substring` takes its length for an end position",
            "substring",
            around(
                (call, right) ->
                    call.argumentCount() == 3
                            && call.argument(1) instanceof Integer start
                            && call.argument(2) instanceof Integer end
                            && start > 0
                            && end >= 0
                        ? right.apply(
                            withArguments(
                                call,
                                (index, value) ->
                                    index == 2 ? (Object) Math.max(0, end - start + 1) : value))
                        : right.apply(call))),
        inCode("`strpos` finds the last match", "strpos", around(NearMissBugs::lastPosition)),
        inCode(
            "`extract` starts every week on Monday",
            "extract",
            arguments(
                String.class,
                word -> word.equals("SUNDAY_DAY_OF_WEEK") ? "MONDAY_DAY_OF_WEEK" : word)),
        inCode(
            "`ceil` of a decimal rounds away from zero",
            "ceil",
            results(
                (call, right) ->
                    call.argument(0) instanceof BigDecimal value
                        ? value.setScale(0, RoundingMode.UP)
                        : right)),
        inCode(
            "`lpad` leaves longer text whole",
            "lpad",
            results(
                (call, right) ->
                    call.argument(1, Integer.class) >= 0
                            && call.argument(0, String.class).codePoints().count()
                                > call.argument(1, Integer.class)
                        ? call.argument(0)
                        : right)),
        inCode(
            "`log10` is the natural logarithm",
            "log10",
            results(
                (call, right) ->
                    right instanceof Double wide
                        ? (Object) (wide * Math.log(10))
                        : right instanceof Float narrow
                            ? (Object) (float) (narrow * Math.log(10))
                            : right)),
        inCode(
            "`between` puts its bounds in order",
            "between",
            around(
                (call, right) ->
                    call.argument(1) != null
                            && call.argument(2) != null
                            && call.compare(
                                    call.argumentType(1), call.argument(1), call.argument(2))
                                > 0
                        ? right.apply(
                            withArguments(
                                call,
                                (index, value) -> index == 0 ? value : call.argument(3 - index)))
                        : right.apply(call))),
        inCode(
            "`index_in` counts from 1",
            "index_in",
            results(
                (call, right) ->
                    right instanceof Number place ? (Object) (place.longValue() + 1) : right)),
        inCode(
            "`is_finite` is true for NaN",
            "is_finite",
            results(
                (call, right) -> !Double.isInfinite(call.argument(0, Number.class).doubleValue()))),
        inExpression(
            "the last true condition takes its branch",
            IfThen.class,
            choice -> choice.withClauses(reversed(choice.clauses()))),
        inCode(
            "integer `divide` rounds down",
            "divide",
            results(
                (call, right) ->
                    isInteger(right)
                            && isInteger(call.argument(0))
                            && call.argument(1) instanceof Number divisor
                            && divisor.longValue() != 0
                            && divisor.longValue() != -1
                        ? (Object)
                            Math.floorDiv(
                                call.argument(0, Number.class).longValue(), divisor.longValue())
                        : right)));
  }

  private static boolean isFloat(Object value) {
    return value instanceof Float || value instanceof Double;
  }

  private static Object likeArgument(Invocation call, double value) {
    return call.argument(0) instanceof Float ? (Object) (float) value : (Object) value;
  }

  private static Object countOverlapping(Invocation call, ScalarFunction right) {
    String text = call.argument(0, String.class);
    return call.argument(1, String.class).isEmpty()
        ? right.apply(call)
        : (Object)
            boundaries(text).filter(at -> holds("starts_with", call, text.substring(at))).count();
  }

  private static Object replaceFirst(Invocation call, ScalarFunction right) {
    String text = call.argument(0, String.class);
    int end =
        boundaries(text)
            .filter(at -> holds("contains", call, text.substring(0, at)))
            .findFirst()
            .orElse(text.length());
    Object start = Uncertain.valueOf(right.apply(withText(call, text.substring(0, end))));
    return start == null ? null : start + text.substring(end);
  }

  /** Another text function, with the call's options and second argument. */
  private static boolean holds(String function, Invocation call, String text) {
    ScalarFunction test = (ScalarFunction) codeOf("string", function).apply(null);
    return Boolean.TRUE.equals(Uncertain.valueOf(test.apply(withText(call, text))));
  }

  private static Invocation withText(Invocation call, String text) {
    return withArguments(call, (index, value) -> index == 0 ? text : value);
  }

  private static IntStream boundaries(String text) {
    return IntStream.rangeClosed(0, text.codePointCount(0, text.length()))
        .map(points -> text.offsetByCodePoints(0, points));
  }

  private static Object runningOverMonthEnd(Invocation call, Object right) {
    if (!(call.argument(1) instanceof Period)
        || !(call.argument(0) instanceof LocalDate || call.argument(0) instanceof LocalDateTime)
        || !(right instanceof Temporal moved)) {
      return right;
    }
    int lost =
        call.argument(0, Temporal.class).get(ChronoField.DAY_OF_MONTH)
            - moved.get(ChronoField.DAY_OF_MONTH);
    return moved.plus(lost, ChronoUnit.DAYS);
  }

  private static Expression withoutDefault(WindowCall call) {
    if (!Set.of("lead", "lag").contains(call.function().name()) || call.arguments().size() < 3) {
      return call;
    }
    List<Argument> given = new ArrayList<>(call.arguments());
    given.set(2, NullLiteral.of(((Expression) given.get(2)).type().withNullable(true)));
    return call.withArguments(given);
  }

  private static Object withoutEmptyEnd(Object right) {
    if (!(right instanceof List<?> parts)) {
      return right;
    }
    int end = parts.size();
    while (end > 0 && "".equals(parts.get(end - 1))) {
      end--;
    }
    return parts.subList(0, end);
  }

  private static Object lastPosition(Invocation call, ScalarFunction right) {
    String text = call.argument(0, String.class);
    if (call.argument(1, String.class).isEmpty()) {
      return right.apply(call);
    }
    for (int skipped = text.codePointCount(0, text.length()) - 1; skipped > 0; skipped--) {
      String rest = text.substring(text.offsetByCodePoints(0, skipped));
      Object found = right.apply(withArguments(call, (index, value) -> index == 0 ? rest : value));
      if (Uncertain.valueOf(found) instanceof Number place && place.longValue() > 0) {
        return place.longValue() + skipped;
      }
    }
    return right.apply(call);
  }
}
