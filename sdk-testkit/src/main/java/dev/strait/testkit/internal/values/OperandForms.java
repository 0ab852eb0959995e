package dev.strait.testkit.internal.values;

import dev.strait.extension.FunctionId;
import dev.strait.plan.literal.FloatLiteral;
import dev.strait.plan.literal.Literal;
import dev.strait.plan.literal.StringLiteral;
import dev.strait.testkit.internal.choice.Choices;
import dev.strait.type.BuiltinClass;
import dev.strait.type.DecimalType;
import dev.strait.type.Type;
import dev.strait.type.Types;
import java.math.BigDecimal;
import java.time.LocalDateTime;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Operands that must have a certain form, such as a time zone or a pattern. The standard functions
 * tell them by their arguments' names. One instance serves one call.
 */
public final class OperandForms {
  private static final List<String> ZONES =
      List.of("UTC", "America/New_York", "Europe/Berlin", "Asia/Kolkata", "Australia/Lord_Howe");
  private static final List<String> REGULAR_EXPRESSIONS =
      List.of(
          "a", "(a)", "(a+)", "(a.)", "^(a)", "(b)$", "(a)(b)", "([ab]+)", "(a|b)", "(.)", "^(.)",
          "(.)$", "(.+)", "(a.*?b)", "([^a])", "(A)", "(É)");
  private static final List<String> PRINTED_FORMATS =
      List.of(
          "%Y-%m-%d",
          "%H:%M:%S",
          "%d/%m/%y",
          "%j",
          "%I %p",
          "%a %b",
          "%A, %B %e",
          "%G-W%V-%u",
          "%Y%m%d %H%M",
          "%U %W %w",
          "%M%%");

  /** Each as {@code strptime} and as {@code java.time} writes it. */
  private static final List<List<String>> DATE_FORMATS =
      List.of(
          List.of("%Y-%m-%d", "uuuu-MM-dd"),
          List.of("%d/%m/%Y", "dd/MM/uuuu"),
          List.of("%b %d, %Y", "MMM dd, uuuu"),
          List.of("%Y %j", "uuuu DDD"));

  private static final List<List<String>> TIME_FORMATS =
      List.of(
          List.of("%H:%M:%S", "HH:mm:ss"),
          List.of("%I:%M %p", "hh:mm a"),
          List.of("%M.%H", "mm.HH"));

  /** Integers that count characters, digits, bits or rows. */
  private static final Map<String, List<Integer>> COUNTS =
      Map.ofEntries(
          Map.entry("position", List.of(1, 1, 2, 3)),
          Map.entry("occurrence", List.of(1, 1, 2, 0)),
          Map.entry("group", List.of(0, 1, 1, 2)),
          Map.entry("start", List.of(1, 2, 3, 0, -1, -2, 7)),
          Map.entry("length", List.of(1, 2, 3, 0, 5, 8, -1)),
          Map.entry("count", List.of(1, 2, 3, 0, 7, -1)),
          Map.entry("s", List.of(0, 0, 1, 2, -1, -1, -2)),
          Map.entry("shift", List.of(1, 0, 2, 7, 16, 31, 32, 63)),
          Map.entry("multiple", List.of(1, 1, 2, 3, 15)),
          Map.entry("n", List.of(2, 3, 1, 4, 0, 5, 12, 13, 20, 21)),
          Map.entry("row_offset", List.of(1, 2, 3, 0, -1)),
          Map.entry("window_offset", List.of(1, 2, 3)));

  private final Choices choices;
  private final String function;
  private final boolean takesPattern;
  private final boolean takesCount;
  private final List<String> dateFormat;
  private final List<String> timeFormat;
  private final List<String> offset;
  private String subject = "";
  private @Nullable Literal first;

  public OperandForms(Choices choices, FunctionId id) {
    this.choices = choices;
    this.function = id.name();
    // Without a zone in the call or in the text, the instant is the engine's choice.
    this.offset =
        id.signature().equals("strptime_timestamp:str_str_i8")
            ? List.of(" %z", " '" + choices.<String>of(List.of("+0000", "+0530", "-0800")) + "'")
            : List.of("", "");
    this.takesCount = id.signature().contains("_i32") || id.signature().contains("_i64");
    this.takesPattern = function.startsWith("regexp_");
    this.dateFormat = choices.of(DATE_FORMATS);
    this.timeFormat = choices.of(TIME_FORMATS);
  }

  /** Whether the function has no meaning if an argument differs between rows. */
  public boolean needsConstants() {
    return function.equals("ntile");
  }

  /** Whether engines commonly want the argument as a constant. */
  public static boolean isOftenConstant(String argument) {
    return Set.of("timezone", "format", "pattern", "row_offset", "window_offset", "multiple")
        .contains(argument);
  }

  /** Tells the first operand, which later ones are to match. */
  public void noteSubject(Literal first) {
    subject = first instanceof StringLiteral text ? text.value() : "";
    this.first = first;
  }

  /** The scale of the last digit of the row's first operand that is not zero. */
  private int lastDigit() {
    BigDecimal number =
        first instanceof FloatLiteral real && Double.isFinite(real.value())
            ? BigDecimal.valueOf(real.value())
            : first == null ? null : Quantities.of(first);
    return number == null ? 0 : number.stripTrailingZeros().scale();
  }

  /** Null if any value of the type will do. */
  public @Nullable Literal of(String argument, Type type) {
    if (function.equals("round") && argument.equals("x") && choices.chance(40)) {
      return tie(type);
    } else if (argument.equals("s")
        && Quantities.counts(type)
        && Math.abs(lastDigit()) < 9
        && choices.chance(70)) { // Only rounding away the last digit can be a tie.
      return Quantities.literal(type, BigDecimal.valueOf(lastDigit() - 1L));
    } else if (Quantities.counts(type)) {
      List<Integer> counts =
          function.equals("ntile") ? List.of(2, 3, 4, 5, 6, 7) : COUNTS.get(argument);
      return counts == null
          ? null
          : Quantities.literal(type, BigDecimal.valueOf(choices.<Integer>of(counts)));
    }
    boolean isText =
        type.typeClass() == BuiltinClass.STRING
            || type.typeClass() == BuiltinClass.VARCHAR
            || type.typeClass() == BuiltinClass.FIXEDCHAR;
    String text = isText ? text(argument) : null;
    return text == null ? null : Alphabet.literal(type, text);
  }

  private @Nullable String text(String argument) {
    Alphabet letters = new Alphabet(choices, "aabbA\n 😀éÉ");
    return switch (argument) {
      case "timezone" -> choices.of(ZONES);
      case "format" -> function.equals("strftime") ? choices.of(PRINTED_FORMATS) : format(0);
      case "date_string", "time_string", "timestamp_string" ->
          DateTimeFormatter.ofPattern(format(1), Locale.US)
              .format(
                  LocalDateTime.ofEpochSecond(
                      new Quantities(choices).fresh(Types.precisionTimestamp(0), true).longValue(),
                      0,
                      ZoneOffset.UTC));
      case "pattern" -> choices.of(REGULAR_EXPRESSIONS);
      case "match" -> likePattern();
      case "character" -> letters.letter();
      case "input" ->
          takesPattern || (function.equals("like") && choices.chance(40))
              ? letters.text(8)
              // A count of characters shows its unit only among letters of several widths.
              : takesCount && choices.chance(45) ? new Alphabet(choices, "ab😀😀é名").text(7) : null;
      case "replacement" ->
          takesPattern ? choices.<String>of(List.of("x", "", "<\\1>", "é\\0")) : null;
      // Most draws would otherwise be too long to occur in the subject.
      case "substring", "separator", "characters" ->
          subject.isEmpty() || choices.chance(25) ? null : nearPiece(letters);
      default -> null;
    };
  }

  private String format(int spelling) {
    return switch (function) {
      case "strptime_date" -> dateFormat.get(spelling);
      case "strptime_time" -> timeFormat.get(spelling);
      default -> dateFormat.get(spelling) + " " + timeFormat.get(spelling) + offset.get(spelling);
    };
  }

  private String nearPiece(Alphabet letters) {
    return switch (choices.below(5)) {
      case 0, 1 -> piece();
      case 2, 3 -> Alphabet.withOtherCase(piece());
      default -> letters.beside(piece());
    };
  }

  /** Halfway between two numbers of one digit less. */
  private Literal tie(Type type) {
    long halves = 2L * choices.between(-6, 6) + 1;
    return Quantities.counts(type)
        ? Quantities.literal(
            type,
            BigDecimal.valueOf(
                5 * halves, type instanceof DecimalType decimal ? Math.min(1, decimal.scale()) : 0))
        : FloatLiteral.of(type, halves / 2.0);
  }

  /** One or two code points, often the first or the last. */
  private String piece() {
    int[] points = subject.codePoints().toArray();
    int length = Math.min(points.length, choices.chance(60) ? 2 : 1);
    int last = points.length - length;
    return new String(
        points, choices.<Integer>of(List.of(0, last, choices.below(last + 1))), length);
  }

  /** The subject with wildcards for some of its characters, and at times with one too few. */
  private String likePattern() {
    StringBuilder pattern = new StringBuilder(choices.chance(15) ? "%" : "");
    subject
        .codePoints()
        .forEach(
            point ->
                pattern.append(
                    switch (choices.below(9)) {
                      case 0, 1 -> "_";
                      case 2 -> "%";
                      case 3 -> choices.<String>of(List.of("", ".", "__"));
                      default -> Character.toString(point);
                    }));
    return choices.chance(25) ? Alphabet.withOtherCase(pattern.toString()) : pattern.toString();
  }
}
