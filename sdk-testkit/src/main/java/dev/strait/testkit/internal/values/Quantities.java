package dev.strait.testkit.internal.values;

import static java.util.Objects.requireNonNull;

import dev.strait.plan.literal.DateLiteral;
import dev.strait.plan.literal.DecimalLiteral;
import dev.strait.plan.literal.IntegerLiteral;
import dev.strait.plan.literal.IntervalDayLiteral;
import dev.strait.plan.literal.IntervalYearLiteral;
import dev.strait.plan.literal.Literal;
import dev.strait.plan.literal.Literals;
import dev.strait.plan.literal.TimeLiteral;
import dev.strait.plan.literal.TimestampLiteral;
import dev.strait.plan.literal.UnsignedLiterals;
import dev.strait.plan.literal.UserLiteral;
import dev.strait.testkit.internal.choice.Choices;
import dev.strait.type.BuiltinClass;
import dev.strait.type.DecimalType;
import dev.strait.type.PrecisionType;
import dev.strait.type.Type;
import dev.strait.type.TypeClass;
import dev.strait.type.UserType;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.math.RoundingMode;
import java.time.LocalDate;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The values of the types that count equal steps: integers, decimals, dates, times and intervals. A
 * quantity is in its type's own unit, which is a day for dates, a month for intervals of years, and
 * a second for the other times.
 */
final class Quantities {
  private static final long SECONDS_PER_DAY = 86_400;
  private static final long FIRST_DAY = LocalDate.of(1000, 1, 1).toEpochDay();
  private static final long LAST_DAY = LocalDate.of(9999, 12, 31).toEpochDay();
  private static final long MAX_MONTHS = 120_000;
  private static final long MAX_SECONDS = 3_650_000 * SECONDS_PER_DAY;

  /** Where integers of each width end, and where floats begin to lose them. */
  private static final List<Integer> WIDTHS = List.of(7, 8, 15, 16, 24, 31, 32, 53, 63, 64);

  private static final List<BigDecimal> FRACTIONS =
      Stream.of("0", "0.5", "0.25", "0.05", "0.999", "0.125", "0.0005", "0.123456789012")
          .map(BigDecimal::new)
          .toList();

  private static final int MAX_DIGITS = 38;
  private static final int MAX_SUBSECOND_DIGITS = 12;

  // Every value that is drawn needs its type's steps, so they are worked out once.
  private static final List<BigInteger> ALL_NINES =
      IntStream.rangeClosed(0, MAX_DIGITS)
          .mapToObj(digits -> BigInteger.TEN.pow(digits).subtract(BigInteger.ONE))
          .toList();
  private static final Map<TypeClass, List<Steps>> STEPS_BY_PRECISION = stepsByPrecision();

  private final Choices choices;
  private int percentNegative = 30;

  /** A type's least and greatest values, in steps of {@code scale} digits after the point. */
  private record Steps(BigInteger min, BigInteger max, int scale) {
    static Steps of(long min, long max, int scale) {
      BigInteger perUnit = BigInteger.TEN.pow(scale);
      return new Steps(
          BigInteger.valueOf(min).multiply(perUnit),
          BigInteger.valueOf(max).multiply(perUnit),
          scale);
    }

    static Steps ofTicks(long firstSecond, long endSecond, int scale) {
      Steps all = of(firstSecond, endSecond, scale);
      BigInteger min = all.min.max(BigInteger.valueOf(Long.MIN_VALUE));
      BigInteger max = all.max.subtract(BigInteger.ONE).min(BigInteger.valueOf(Long.MAX_VALUE));
      return new Steps(min, max, scale);
    }

    /** Wraps what is out of range. */
    BigInteger count(BigDecimal quantity) {
      BigInteger count = quantity.setScale(scale, RoundingMode.DOWN).unscaledValue();
      return count.compareTo(min) >= 0 && count.compareTo(max) <= 0
          ? count
          : count.subtract(min).mod(max.subtract(min).add(BigInteger.ONE)).add(min);
    }
  }

  Quantities(Choices choices) {
    this.choices = choices;
  }

  void setPercentNegative(int percent) {
    percentNegative = percent;
  }

  static boolean counts(Type type) {
    return stepsOrNull(type) != null;
  }

  /** The least and greatest quantities, and the step above zero. */
  static List<BigDecimal> bounds(Type type) {
    Steps steps = stepsOf(type);
    return Stream.of(BigInteger.ONE, steps.min, steps.max)
        .map(count -> new BigDecimal(count, steps.scale))
        .toList();
  }

  /** Null for a literal of another type, and for null. */
  static @Nullable BigDecimal of(Literal literal) {
    if (literal instanceof IntegerLiteral integer) {
      return BigDecimal.valueOf(integer.value());
    } else if (literal instanceof DecimalLiteral decimal) {
      return decimal.value();
    } else if (literal instanceof DateLiteral date) {
      return BigDecimal.valueOf(date.epochDay());
    } else if (literal instanceof TimeLiteral time) {
      return BigDecimal.valueOf(time.ticks(), time.precision());
    } else if (literal instanceof TimestampLiteral timestamp) {
      return BigDecimal.valueOf(timestamp.ticks(), timestamp.precision());
    } else if (literal instanceof IntervalYearLiteral years) {
      return BigDecimal.valueOf(years.years() * 12L + years.months());
    } else if (literal instanceof IntervalDayLiteral days) {
      return BigDecimal.valueOf(days.days() * SECONDS_PER_DAY + days.seconds())
          .add(BigDecimal.valueOf(days.subseconds(), days.type().precision()));
    }
    return literal instanceof UserLiteral user && counts(user.type())
        ? new BigDecimal(UnsignedLiterals.valueOf(user))
        : null;
  }

  static Literal literal(Type type, BigDecimal quantity) {
    Steps steps = stepsOf(type);
    BigInteger count = steps.count(quantity);
    if (type instanceof UserType unsigned) {
      return UserLiteral.of(unsigned, List.of(Literals.string(count.toString())));
    }
    return switch ((BuiltinClass) type.typeClass()) {
      case DECIMAL -> DecimalLiteral.of((DecimalType) type, new BigDecimal(count, steps.scale));
      case DATE -> DateLiteral.of(type, count.intValue());
      case PRECISION_TIME -> TimeLiteral.of(type, count.longValue());
      case PRECISION_TIMESTAMP, PRECISION_TIMESTAMP_TZ ->
          TimestampLiteral.of(type, count.longValue());
      case INTERVAL_YEAR ->
          IntervalYearLiteral.of(type, count.intValue() / 12, count.intValue() % 12);
      case INTERVAL_DAY -> {
        BigInteger[] seconds = count.divideAndRemainder(BigInteger.TEN.pow(steps.scale));
        yield IntervalDayLiteral.of(
            (PrecisionType) type,
            (int) (seconds[0].longValue() / SECONDS_PER_DAY),
            (int) (seconds[0].longValue() % SECONDS_PER_DAY),
            seconds[1].longValue());
      }
      default -> IntegerLiteral.of(type, count.longValue());
    };
  }

  BigDecimal fresh(Type type, boolean moderate) {
    Steps steps = stepsOf(type);
    boolean isNumber = isNumber(type);
    if (!moderate && choices.chance(isNumber ? 18 : 5)) {
      BigInteger inward = BigInteger.valueOf(choices.chance(25) ? 1 : 0);
      return new BigDecimal(
          choices.chance(50) ? steps.max.subtract(inward) : steps.min.add(inward), steps.scale);
    } else if (isNumber) {
      return signed(number(steps, moderate), steps);
    }
    return switch ((BuiltinClass) type.typeClass()) {
      case DATE -> BigDecimal.valueOf(day());
      case PRECISION_TIME -> timeOfDay();
      case INTERVAL_YEAR -> signed(BigDecimal.valueOf(choices.below(26)), steps);
      case INTERVAL_DAY ->
          signed(secondsOf(choices.<Integer>of(List.of(0, 1, 2, 31, 366))).add(timeOfDay()), steps);
      default -> secondsOf(day()).add(timeOfDay());
    };
  }

  BigDecimal beside(BigDecimal value, Type type, boolean moderate) {
    Steps steps = stepsOf(type);
    BigDecimal step = BigDecimal.ONE.movePointLeft(steps.scale);
    return switch (choices.below(9)) {
      case 0, 1 -> value;
      case 2, 3 -> value.add(step);
      case 4, 8 -> value.subtract(step);
      case 5 -> steps.min.signum() < 0 && isNumber(type) ? value.negate() : value.subtract(step);
      case 6 -> value.add(BigDecimal.ONE);
      // The same low half, which is all that a narrower type keeps.
      default ->
          moderate || !isNumber(type)
              ? value
              : value.add(
                  new BigDecimal(
                      BigInteger.ONE.shiftLeft((steps.max.bitLength() + 1) / 2), steps.scale));
    };
  }

  private BigDecimal number(Steps steps, boolean moderate) {
    int bits = steps.max.bitLength();
    return switch (choices.below(moderate ? 6 : 9)) {
      case 0, 1, 2 ->
          BigDecimal.valueOf(choices.below(choices.chance(70) ? 4 : 13)).add(choices.of(FRACTIONS));
      // Halfway between round numbers.
      case 3 -> BigDecimal.valueOf(5L * choices.between(1, 9), -choices.below(bits < 16 ? 1 : 3));
      case 4 ->
          new BigDecimal(choices.upTo(steps.max.shiftRight(moderate ? bits / 4 : 0)), steps.scale);
      // Nearly always with all the digits that the type has.
      case 7, 8 -> new BigDecimal(steps.max.subtract(choices.upTo(steps.max)), steps.scale);
      default -> {
        List<Integer> widths =
            WIDTHS.stream().filter(width -> width < bits - (moderate ? 4 : 0)).toList();
        BigInteger edge =
            BigInteger.ONE.shiftLeft(widths.isEmpty() ? bits / 2 : choices.<Integer>of(widths));
        yield new BigDecimal(edge.add(BigInteger.valueOf(choices.between(-1, 1))), steps.scale);
      }
    };
  }

  /** Ends of months and years, leap days, and days on which clocks change. */
  private long day() {
    int year =
        choices.chance(70)
            ? choices.<Integer>of(List.of(1970, 1969, 2024, 2023, 2021, 2000, 1900, 2100, 1582))
            : choices.between(1950, 2050);
    LocalDate first =
        LocalDate.of(
            year,
            choices.chance(50) ? choices.<Integer>of(List.of(1, 2, 3, 12)) : choices.between(1, 12),
            1);
    return first.toEpochDay()
        + switch (choices.below(4)) {
          case 0 -> choices.below(3);
          case 1, 2 -> first.lengthOfMonth() - choices.between(1, 2);
          default -> choices.below(first.lengthOfMonth());
        };
  }

  private BigDecimal timeOfDay() {
    int seconds =
        choices.chance(50)
            ? choices.<Integer>of(List.of(0, 1, 30, 1800, 9000, 43_200, 86_399))
            : choices.below((int) SECONDS_PER_DAY);
    return BigDecimal.valueOf(seconds).add(choices.of(FRACTIONS));
  }

  private BigDecimal signed(BigDecimal magnitude, Steps steps) {
    return steps.min.signum() < 0 && choices.chance(percentNegative)
        ? magnitude.negate()
        : magnitude;
  }

  private static BigDecimal secondsOf(long days) {
    return BigDecimal.valueOf(days * SECONDS_PER_DAY);
  }

  private static boolean isNumber(Type type) {
    return type instanceof UserType
        || type instanceof DecimalType
        || (!(type instanceof PrecisionType)
            && type.typeClass() != BuiltinClass.DATE
            && type.typeClass() != BuiltinClass.INTERVAL_YEAR);
  }

  private static Steps stepsOf(Type type) {
    return requireNonNull(stepsOrNull(type));
  }

  private static @Nullable Steps stepsOrNull(Type type) {
    if (type instanceof UserType user) {
      return user.typeClass().extension().equals(UnsignedLiterals.EXTENSION)
          ? new Steps(
              BigInteger.ZERO,
              BigInteger.ONE
                  .shiftLeft(Integer.parseInt(user.typeClass().name().substring(1)))
                  .subtract(BigInteger.ONE),
              0)
          : null;
    } else if (type instanceof DecimalType decimal) {
      BigInteger max = ALL_NINES.get(Math.min(decimal.precision(), MAX_DIGITS));
      return new Steps(max.negate(), max, decimal.scale());
    }
    List<Steps> byPrecision = STEPS_BY_PRECISION.get(type.typeClass());
    return byPrecision == null
        ? null
        : byPrecision.get(
            type instanceof PrecisionType precise
                ? Math.min(precise.precision(), MAX_SUBSECOND_DIGITS)
                : 0);
  }

  private static Map<TypeClass, List<Steps>> stepsByPrecision() {
    Map<TypeClass, List<Steps>> all = new HashMap<>();
    for (BuiltinClass kind : BuiltinClass.values()) {
      if (stepsOrNull(kind, 0) != null) {
        all.put(
            kind,
            IntStream.rangeClosed(0, MAX_SUBSECOND_DIGITS)
                .mapToObj(scale -> requireNonNull(stepsOrNull(kind, scale)))
                .toList());
      }
    }
    return all;
  }

  private static @Nullable Steps stepsOrNull(BuiltinClass kind, int scale) {
    return switch (kind) {
      case I8 -> Steps.of(Byte.MIN_VALUE, Byte.MAX_VALUE, 0);
      case I16 -> Steps.of(Short.MIN_VALUE, Short.MAX_VALUE, 0);
      case I32 -> Steps.of(Integer.MIN_VALUE, Integer.MAX_VALUE, 0);
      case I64 -> Steps.of(Long.MIN_VALUE, Long.MAX_VALUE, 0);
      case DATE -> Steps.of(FIRST_DAY, LAST_DAY, 0);
      case INTERVAL_YEAR -> Steps.of(-MAX_MONTHS, MAX_MONTHS, 0);
      case INTERVAL_DAY -> Steps.of(-MAX_SECONDS, MAX_SECONDS, scale);
      case PRECISION_TIME -> Steps.ofTicks(0, SECONDS_PER_DAY, scale);
      case PRECISION_TIMESTAMP, PRECISION_TIMESTAMP_TZ ->
          Steps.ofTicks(FIRST_DAY * SECONDS_PER_DAY, (LAST_DAY + 1) * SECONDS_PER_DAY, scale);
      default -> null;
    };
  }
}
