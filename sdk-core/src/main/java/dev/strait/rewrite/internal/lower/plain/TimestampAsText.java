package dev.strait.rewrite.internal.lower.plain;

import dev.strait.plan.expr.Cast;
import dev.strait.plan.expr.Expression;
import dev.strait.plan.literal.Literals;
import dev.strait.plan.literal.TimestampLiteral;
import java.time.Instant;
import java.time.LocalDateTime;
import java.time.format.DateTimeFormatter;
import java.time.temporal.ChronoField;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** Removes a timestamp literal. Needs a cast from text. */
public final class TimestampAsText {
  private static final DateTimeFormatter SECONDS =
      DateTimeFormatter.ofPattern("uuuu-MM-dd'T'HH:mm:ss", Locale.ROOT);
  private static final long FIRST_SECOND = Instant.parse("0001-01-01T00:00:00Z").getEpochSecond();
  private static final long LAST_SECOND = Instant.parse("9999-12-31T23:59:59Z").getEpochSecond();

  private TimestampAsText() {}

  /** Null beyond nanoseconds and four-digit years, where the text has no usual form. */
  public static @Nullable Expression apply(TimestampLiteral literal) {
    long second = Math.floorDiv(literal.ticks(), (long) Math.pow(10, literal.precision()));
    if (literal.precision() > 9 || second < FIRST_SECOND || second > LAST_SECOND) {
      return null;
    }
    // A parser that scales the whole seconds first overflows in the earliest one.
    if (literal.precision() == 9 && second < Long.MIN_VALUE / 1_000_000_000) {
      return null;
    }
    LocalDateTime time = literal.toLocalDateTime();
    String fraction =
        String.format(Locale.ROOT, ".%09d", time.get(ChronoField.NANO_OF_SECOND))
            .substring(0, literal.precision() + 1);
    String text =
        SECONDS.format(time)
            + (time.get(ChronoField.NANO_OF_SECOND) == 0 ? "" : fraction)
            + (literal.hasTimeZone() ? "Z" : "");
    return Cast.of(Literals.string(text), literal.type(), Cast.FailureBehavior.THROW_EXCEPTION);
  }
}
