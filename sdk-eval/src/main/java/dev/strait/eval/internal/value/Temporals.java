package dev.strait.eval.internal.value;

import dev.strait.eval.value.CompoundInterval;
import dev.strait.eval.value.SubNanosecond;
import dev.strait.type.BuiltinClass;
import dev.strait.type.PrecisionType;
import dev.strait.type.Type;
import java.math.BigInteger;
import java.time.DateTimeException;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.Period;
import java.time.ZoneOffset;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Times, timestamps and intervals of days as counts of picoseconds, the one unit that holds them
 * all.
 */
public final class Temporals {
  public static final BigInteger PICOS_PER_SECOND = BigInteger.TEN.pow(12);
  public static final BigInteger PICOS_PER_DAY =
      PICOS_PER_SECOND.multiply(BigInteger.valueOf(86_400));
  public static final LocalDate FIRST_DATE = LocalDate.of(1000, 1, 1);
  public static final LocalDate LAST_DATE = LocalDate.of(9999, 12, 31);
  public static final int MAX_MONTHS = 120_000;

  private static final List<BigInteger> TICKS =
      IntStream.rangeClosed(0, 12)
          .mapToObj(precision -> BigInteger.TEN.pow(12 - precision))
          .toList();
  private static final BigInteger LONGEST_INTERVAL =
      PICOS_PER_DAY.multiply(BigInteger.valueOf(3_650_000));

  /** The types that are counted here. The deprecated ones count as their successors. */
  public enum Kind {
    TIME,
    TIMESTAMP,
    INSTANT,
    INTERVAL,
    COMPOUND
  }

  private Temporals() {}

  /** Null for any other type, dates and intervals of years included. */
  public static @Nullable Kind kindOf(Type type) {
    if (!(type.typeClass() instanceof BuiltinClass builtin)) {
      return null;
    }
    return switch (builtin) {
      case TIME, PRECISION_TIME -> Kind.TIME;
      case TIMESTAMP, PRECISION_TIMESTAMP -> Kind.TIMESTAMP;
      case TIMESTAMP_TZ, PRECISION_TIMESTAMP_TZ -> Kind.INSTANT;
      case INTERVAL_DAY -> Kind.INTERVAL;
      case INTERVAL_COMPOUND -> Kind.COMPOUND;
      default -> null;
    };
  }

  /** The kind of type whose values have this class. */
  public static @Nullable Kind kindOfValue(Object value) {
    Object whole = wholeOf(value);
    if (whole instanceof LocalTime) {
      return Kind.TIME;
    } else if (whole instanceof LocalDateTime) {
      return Kind.TIMESTAMP;
    } else if (whole instanceof Instant) {
      return Kind.INSTANT;
    } else if (whole instanceof Duration) {
      return Kind.INTERVAL;
    }
    return whole instanceof CompoundInterval ? Kind.COMPOUND : null;
  }

  /** The picoseconds in the last digit of a type. */
  public static BigInteger tick(Type type) {
    return TICKS.get(type instanceof PrecisionType fine ? fine.precision() : 6);
  }

  /** A value without its digits past the nanosecond. */
  public static Object wholeOf(Object value) {
    return value instanceof SubNanosecond fine ? fine.whole() : value;
  }

  /** Since midnight, or since the start of 1970; for an interval its length, without any months. */
  public static BigInteger picos(Object value) {
    if (value instanceof SubNanosecond fine) {
      return picos(fine.whole()).add(BigInteger.valueOf(fine.picoseconds()));
    } else if (value instanceof LocalTime time) {
      return picos(Duration.ofNanos(time.toNanoOfDay()));
    } else if (value instanceof LocalDateTime timestamp) {
      return picos(timestamp.toInstant(ZoneOffset.UTC));
    } else if (value instanceof Instant instant) {
      return picos(instant.getEpochSecond(), instant.getNano());
    } else if (value instanceof LocalDate date) {
      return BigInteger.valueOf(date.toEpochDay()).multiply(PICOS_PER_DAY);
    }
    Duration length =
        value instanceof CompoundInterval compound ? compound.time() : (Duration) value;
    return picos(length.toSeconds(), length.toNanosPart());
  }

  /** The inverse of {@link #picos(Object)}. A compound interval gets no months. */
  public static Object of(Kind kind, BigInteger picos) {
    BigInteger[] parts = picos.divideAndRemainder(PICOS_PER_SECOND);
    boolean borrows = parts[1].signum() < 0;
    BigInteger fraction = borrows ? parts[1].add(PICOS_PER_SECOND) : parts[1];
    BigInteger wholeSeconds = borrows ? parts[0].subtract(BigInteger.ONE) : parts[0];
    int nanos = (int) (fraction.longValue() / 1000);
    Object whole;
    try {
      long seconds = wholeSeconds.longValueExact();
      whole =
          switch (kind) {
            case TIME -> LocalTime.ofSecondOfDay(seconds).withNano(nanos);
            case TIMESTAMP -> LocalDateTime.ofEpochSecond(seconds, nanos, ZoneOffset.UTC);
            case INSTANT -> Instant.ofEpochSecond(seconds, nanos);
            case INTERVAL -> Duration.ofSeconds(seconds, nanos);
            case COMPOUND -> new CompoundInterval(0, Duration.ofSeconds(seconds, nanos));
          };
    } catch (ArithmeticException | DateTimeException e) {
      throw new Misfit(
          wholeSeconds + " seconds are out of range for a " + kind.name().toLowerCase(Locale.ROOT));
    }
    int rest = (int) (fraction.longValue() % 1000);
    return rest == 0 ? whole : new SubNanosecond(whole, rest);
  }

  public static Object compound(int months, BigInteger picos) {
    Object time = of(Kind.INTERVAL, picos);
    Object whole = new CompoundInterval(months, (Duration) wholeOf(time));
    return time instanceof SubNanosecond fine
        ? new SubNanosecond(whole, fine.picoseconds())
        : whole;
  }

  /** The months of a compound interval; 0 for any other value of a {@link Kind}. */
  public static int monthsOf(Object value) {
    return wholeOf(value) instanceof CompoundInterval compound ? compound.months() : 0;
  }

  /** The value of an {@code interval_year}. */
  public static Period months(long months) {
    return Period.ofMonths(Math.toIntExact(months)).normalized();
  }

  /** Why a type does not have a value of its own kind; null if it does. */
  static @Nullable String whyNotIn(Type type, Object value) {
    BigInteger picos = picos(value);
    BigInteger[] ticks = picos.divideAndRemainder(tick(type));
    if (ticks[1].signum() != 0) {
      return "it has too many digits after the second";
    }
    Kind kind = kindOf(type);
    boolean inRange =
        (kind == Kind.INTERVAL || kind == Kind.COMPOUND)
            ? picos.abs().compareTo(LONGEST_INTERVAL) <= 0
                && Math.abs((long) monthsOf(value)) <= MAX_MONTHS
            : ticks[0].bitLength() < Long.SIZE;
    return inRange ? null : "it is out of range";
  }

  private static BigInteger picos(long seconds, int nanos) {
    return BigInteger.valueOf(seconds)
        .multiply(PICOS_PER_SECOND)
        .add(BigInteger.valueOf(nanos * 1000L));
  }
}
