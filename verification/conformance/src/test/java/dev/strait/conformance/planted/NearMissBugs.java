package dev.strait.conformance.planted;

import static dev.strait.conformance.planted.Bodies.arguments;
import static dev.strait.conformance.planted.Bodies.around;
import static dev.strait.conformance.planted.Bodies.codeOf;
import static dev.strait.conformance.planted.Bodies.results;
import static dev.strait.conformance.planted.Bodies.window;
import static dev.strait.conformance.planted.Bodies.withArguments;
import static dev.strait.conformance.planted.Bug.inCode;
import static dev.strait.conformance.planted.Bug.inExpression;

import dev.strait.eval.function.Invocation;
import dev.strait.eval.function.ScalarFunction;
import dev.strait.eval.internal.value.Uncertain;
import dev.strait.plan.expr.Argument;
import dev.strait.plan.expr.Expression;
import dev.strait.plan.expr.WindowCall;
import dev.strait.plan.literal.NullLiteral;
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
            NearMissBugs::withoutDefault));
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
}
