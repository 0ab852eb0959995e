package dev.strait.conformance.planted;

import static dev.strait.conformance.planted.Bodies.arguments;
import static dev.strait.conformance.planted.Bodies.around;
import static dev.strait.conformance.planted.Bodies.codeOf;
import static dev.strait.conformance.planted.Bodies.results;
import static dev.strait.conformance.planted.Bodies.withArguments;
import static dev.strait.conformance.planted.Bug.inCode;
import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.joining;

import dev.strait.eval.function.Invocation;
import dev.strait.eval.function.ScalarFunction;
import dev.strait.eval.internal.value.Uncertain;
import dev.strait.plan.expr.SortField;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.stream.IntStream;

/** Mistakes in the units, the order and the letter case of text. */
final class TextBugs {
  private TextBugs() {}

  static List<Bug> all() {
    return List.of(
        inCode(
            "text is compared in UTF-16 order",
            "lt|lte|gt|gte|between",
            arguments(String.class, TextBugs::unitsAsCodePoints)),
        SortBugs.inSorts("text is sorted in UTF-16 order", TextBugs::byTextKeys)
            .withHelper(() -> call -> unitsAsCodePoints(call.argument(0, String.class))),
        SortBugs.inSorts("a sort ignores letter case", TextBugs::byTextKeys)
            .withHelper(() -> call -> call.argument(0, String.class).toLowerCase(Locale.ROOT)),
        inCode(
            "`equal` ignores trailing spaces",
            "equal|not_equal",
            arguments(String.class, text -> text.replaceFirst(" +\\z", ""))),
        inCode(
            "`char_length` counts UTF-16 units",
            "char_length",
            results((call, right) -> (long) call.argument(0, String.class).length())),
        inCode("`octet_length` counts characters", "octet_length", codeOf("string", "char_length")),
        inCode(
            "`strpos` counts bytes",
            "strpos",
            results(
                (call, right) -> {
                  String text = call.argument(0, String.class);
                  return right instanceof Number found && found.intValue() > 0
                      ? (Object)
                          (text.substring(0, text.offsetByCodePoints(0, found.intValue() - 1))
                                  .getBytes(UTF_8)
                                  .length
                              + 1L)
                      : right;
                })),
        inCode(
            "`left` and `right` cut surrogate pairs",
            "left|right",
            around(
                (call, right) -> {
                  Object cut =
                      right.apply(
                          withArguments(
                              call,
                              (index, value) ->
                                  value instanceof String text ? unitsAsCodePoints(text) : value));
                  return Uncertain.valueOf(cut) instanceof String units
                      ? codePointsAsUnits(units)
                      : cut;
                })),
        inCode(
            "`lpad` and `rpad` count their text in bytes",
            "lpad|rpad",
            around(TextBugs::padToBytes)),
        inCode(
            "`reverse` turns surrogate pairs around",
            "reverse",
            results((call, right) -> reverseUnits(right))),
        OptionBugs.reading("char_set", "UTF8", "ASCII_ONLY"),
        inCode(
            "`trim` and its kin remove only the first of their characters",
            "trim|ltrim|rtrim",
            Bodies.argument(
                1,
                characters ->
                    characters instanceof String text && !text.isEmpty()
                        ? Character.toString(text.codePointAt(0))
                        : characters)),
        inCode("`substring` counts UTF-16 units", "substring", around(TextBugs::cutByUnits)),
        inCode("`_` in `like` matches one byte", "like", around(TextBugs::matchBytes)),
        inCode(
            "`bit_length` is 8 times the characters",
            "bit_length",
            results((call, right) -> 8 * call.argument(0, String.class).codePoints().count())),
        inCode(
            "`char_length` leaves out trailing spaces",
            "char_length",
            arguments(String.class, text -> text.replaceFirst(" +\\z", ""))),
        inCode("`replace_slice` counts UTF-16 units", "replace_slice", around(TextBugs::byUnits)),
        inCode(
            "the wildcards of `like` match no line break",
            "like",
            results(
                (call, right) ->
                    Boolean.TRUE.equals(right)
                            && lineBreaks(call.argument(0, String.class))
                                > lineBreaks(call.argument(1, String.class))
                        ? (Object) false
                        : right)),
        inCode(
            "`least` and `greatest` take shorter text for less",
            "(least|greatest)(_skip_null)?",
            results(TextBugs::extremeByLength)),
        inCode(
            "text is compared as signed bytes",
            "lt|lte|gt|gte|between",
            arguments(String.class, TextBugs::asSignedBytes)),
        inCode(
            "`upper` and `lower` follow a Turkish locale",
            "upper|lower",
            results(
                (call, right) ->
                    right instanceof String text
                        ? withTurkishI(call.argument(0, String.class), text)
                        : right)),
        inCode(
            "`regexp_strpos` counts UTF-16 units",
            "regexp_strpos",
            results(
                (call, right) ->
                    right instanceof Number found && found.intValue() > 0
                        ? (Object)
                            (call.argument(0, String.class)
                                    .offsetByCodePoints(0, found.intValue() - 1)
                                + 1L)
                        : right)),
        inCode(
            "`trim` and its kin remove white space too, whatever their characters",
            "trim|ltrim|rtrim",
            around(
                (call, right) ->
                    right.apply(
                        withArguments(
                            call,
                            (index, value) ->
                                index == 1 && value instanceof String characters
                                    ? characters + " \t\n\r"
                                    : value)))),
        inCode(
            "`equal` ignores letter case",
            "equal|not_equal",
            arguments(String.class, text -> text.toLowerCase(Locale.ROOT))),
        inCode(
            "`octet_length` counts each half of a surrogate pair as 3 bytes",
            "octet_length",
            results(
                (call, right) ->
                    call.argument(0, String.class)
                        .chars()
                        .mapToLong(unit -> unit < 0x80 ? 1 : unit < 0x800 ? 2 : 3)
                        .sum())),
        inCode("`center` measures its text in bytes", "center", around(TextBugs::centerByBytes)),
        inCode(
            "`concat` drops the trailing spaces of its parts",
            "concat",
            arguments(String.class, text -> text.replaceFirst(" +\\z", ""))));
  }

  private static List<SortField> byTextKeys(List<SortField> sorts) {
    return Rewrites.each(
        sorts,
        sort ->
            sort.comparison() != null
                ? sort
                : SortField.of(Rewrites.textKey(sort.expression()), sort.direction()));
  }

  /** One code point for each UTF-16 unit, in the same order. */
  private static String unitsAsCodePoints(String text) {
    return text.chars().mapToObj(unit -> Character.toString(0x10000 + unit)).collect(joining());
  }

  /** Half of a pair becomes a question mark. */
  private static String codePointsAsUnits(String units) {
    String text =
        units
            .codePoints()
            .mapToObj(point -> String.valueOf((char) (point - 0x10000)))
            .collect(joining());
    return new String(text.getBytes(UTF_8), UTF_8);
  }

  /** Only the padding is too short: text that needs none is cut as it should be. */
  private static Object padToBytes(Invocation call, ScalarFunction right) {
    String text = call.argument(0, String.class);
    int points = text.codePointCount(0, text.length());
    int length = call.argument(1, Integer.class);
    int reached =
        length <= points ? length : Math.max(points, length - text.getBytes(UTF_8).length + points);
    return right.apply(
        withArguments(call, (index, value) -> index == 1 ? (Object) reached : value));
  }

  /** A pair that is turned around becomes one question mark, so that the text keeps its length. */
  private static Object reverseUnits(Object right) {
    return right instanceof String text ? text.replaceAll("[\\x{10000}-\\x{10FFFF}]", "?") : right;
  }

  private static Object cutByUnits(Invocation call, ScalarFunction right) {
    String units = unitsAsCodePoints(call.argument(0, String.class));
    Object cut =
        right.apply(Bodies.withArguments(call, (index, value) -> index == 0 ? units : value));
    return Uncertain.valueOf(cut) instanceof String text ? codePointsAsUnits(text) : cut;
  }

  /** A pattern without an underscore keeps its way with letter case. */
  private static Object matchBytes(Invocation call, ScalarFunction right) {
    return right.apply(
        call.argument(1, String.class).contains("_")
            ? Bodies.withArguments(
                call,
                (index, value) -> value instanceof String text ? bytesAsCodePoints(text) : value)
            : call);
  }

  /** Bytes outside ASCII become private characters, which have no case. */
  private static String bytesAsCodePoints(String text) {
    StringBuilder points = new StringBuilder();
    for (byte unit : text.getBytes(UTF_8)) {
      points.appendCodePoint(unit < 0 ? 0xE100 + unit : unit);
    }
    return points.toString();
  }

  /** Half of a pair becomes a question mark. */
  private static Object byUnits(Invocation call, ScalarFunction right) {
    Object outcome =
        right.apply(
            withArguments(
                call,
                (index, value) -> value instanceof String text ? unitsAsCodePoints(text) : value));
    return Uncertain.valueOf(outcome) instanceof String units ? codePointsAsUnits(units) : outcome;
  }

  private static long lineBreaks(String text) {
    return text.chars().filter(unit -> unit == '\n').count();
  }

  /** Whether the least or the greatest is wanted shows in the right result. */
  private static Object extremeByLength(Invocation call, Object right) {
    if (!(right instanceof String)) {
      return right;
    }
    Comparator<String> order = (one, other) -> call.compare(call.argumentType(0), one, other);
    List<String> texts =
        IntStream.range(0, call.argumentCount())
            .mapToObj(index -> (String) call.argument(index))
            .filter(Objects::nonNull)
            .toList();
    Comparator<String> byLength = Comparator.comparingInt(String::length).thenComparing(order);
    return Collections.min(texts, order).equals(right)
        ? Collections.min(texts, byLength)
        : Collections.max(texts, byLength);
  }

  /** One character for each byte, in the order of signed bytes. */
  private static String asSignedBytes(String text) {
    StringBuilder key = new StringBuilder();
    for (byte unit : text.getBytes(UTF_8)) {
      key.append((char) (0x200 + unit));
    }
    return key.toString();
  }

  private static String withTurkishI(String given, String mapped) {
    int[] before = given.codePoints().toArray();
    int[] after = mapped.codePoints().toArray();
    for (int i = 0; i < Math.min(before.length, after.length); i++) {
      if (before[i] == 'i' && after[i] == 'I') {
        after[i] = 0x130;
      } else if (before[i] == 'I' && after[i] == 'i') {
        after[i] = 0x131;
      }
    }
    return new String(after, 0, after.length);
  }

  private static Object centerByBytes(Invocation call, ScalarFunction right) {
    String text = call.argument(0, String.class);
    int points = text.codePointCount(0, text.length());
    int length = call.argument(1, Integer.class);
    int reached =
        length <= points ? length : Math.max(points, length - text.getBytes(UTF_8).length + points);
    return right.apply(
        withArguments(call, (index, value) -> index == 1 ? (Object) reached : value));
  }
}
