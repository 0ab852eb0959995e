package dev.strait.eval.internal.value;

import dev.strait.eval.value.Bytes;
import dev.strait.type.BuiltinClass;
import dev.strait.type.DecimalType;
import dev.strait.type.LengthType;
import dev.strait.type.Type;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.Period;
import java.time.ZoneOffset;
import java.time.ZonedDateTime;
import java.util.Base64;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

/** Brings a value of a type without parts into that type's class. It rounds nothing but floats. */
final class ScalarReader {
  private ScalarReader() {}

  /** Null if {@code given} is no spelling of such a value. Ranges and lengths are not checked. */
  static @Nullable Object read(Object given, Type type) {
    Temporals.Kind kind = Temporals.kindOf(type);
    if (kind != null) {
      return temporal(given, kind);
    }
    return switch ((BuiltinClass) type.typeClass()) {
      case BOOLEAN -> given instanceof Boolean ? given : ValueText.parseBoolean(textOf(given));
      case I8 -> given instanceof Byte ? given : integer(given, type);
      case I16 -> given instanceof Short ? given : integer(given, type);
      case I32 -> given instanceof Integer ? given : integer(given, type);
      case I64 -> given instanceof Long ? given : integer(given, type);
      case FP32 -> given instanceof Float ? given : ValueText.parseFloat(textOf(given), type);
      case FP64 ->
          given instanceof Double
              ? given
              : given instanceof Float single
                  ? (Object) single.doubleValue()
                  : ValueText.parseFloat(textOf(given), type);
      case DECIMAL -> decimal(given, ((DecimalType) type).scale());
      case STRING, VARCHAR -> given instanceof CharSequence ? given.toString() : null;
      case FIXEDCHAR ->
          given instanceof CharSequence
              ? padded(given.toString(), ((LengthType) type).length())
              : null;
      case BINARY, FIXEDBINARY -> bytes(given);
      case UUID -> given instanceof UUID ? given : ValueText.parseUuid(textOf(given));
      case DATE -> date(given);
      case INTERVAL_YEAR -> months(given);
      default -> null;
    };
  }

  /** Why a type lacks a value of its own class; null if it has it. */
  static @Nullable String whyNotIn(Type type, Object value) {
    if (type instanceof DecimalType decimal) {
      BigDecimal number = (BigDecimal) value;
      return number.scale() != decimal.scale()
          ? "it has too many digits after the point"
          : Numbers.holds(decimal, number) ? null : "it is out of range";
    } else if (type instanceof LengthType limited) {
      int length =
          value instanceof String text
              ? text.codePointCount(0, text.length())
              : ((Bytes) value).length();
      return length > limited.length() || (value instanceof Bytes && length < limited.length())
          ? "its length is " + length
          : null;
    } else if (value instanceof LocalDate date) {
      return date.isBefore(Temporals.FIRST_DATE) || date.isAfter(Temporals.LAST_DATE)
          ? "dates run from the year 1000 to 9999"
          : null;
    } else if (value instanceof Period period) {
      return Math.abs(period.toTotalMonths()) > Temporals.MAX_MONTHS ? "it is out of range" : null;
    }
    return Temporals.kindOf(type) == null ? null : Temporals.whyNotIn(type, value);
  }

  /** What a message offers where {@link #read} finds nothing. */
  static String expected(Type type) {
    Temporals.Kind kind = Temporals.kindOf(type);
    if (kind != null) {
      return "ISO 8601, as in "
          + switch (kind) {
            case TIME -> "08:00:00.25";
            case TIMESTAMP -> "2024-03-01T08:00:00.25";
            case INSTANT -> "2024-03-01T08:00:00.25Z";
            case INTERVAL -> "P1DT2H3M4.5S";
            case COMPOUND -> "P1Y2M3DT4H";
          };
    }
    return switch ((BuiltinClass) type.typeClass()) {
      case BOOLEAN -> "true or false";
      case I8, I16, I32, I64 -> "a whole number of " + Numbers.bits(type) + " bits";
      case FP32, FP64, DECIMAL -> "a number in its range, as in -1234.5";
      case BINARY, FIXEDBINARY -> "bytes, or their base64";
      case UUID -> "32 hexadecimal digits in five groups";
      case DATE -> "ISO 8601, as in 2024-03-01";
      case INTERVAL_YEAR -> "ISO 8601, as in P1Y2M";
      default -> "text";
    };
  }

  /** Null unless {@code given} is a whole number in the range of an integer type. */
  static @Nullable Number integer(Object given, Type type) {
    if (given instanceof BigInteger whole) {
      return Numbers.holds(type, whole) ? Numbers.integer(type, whole) : null;
    }
    BigDecimal number = decimal(given, 0);
    return number != null && number.scale() == 0 && Numbers.holds(type, number.unscaledValue())
        ? Numbers.integer(type, number.unscaledValue())
        : null;
  }

  /** It keeps its own scale where the wanted one would round it. */
  private static @Nullable BigDecimal decimal(Object given, int scale) {
    BigDecimal number =
        given instanceof BigDecimal decimal ? decimal : ValueText.parseDecimal(textOf(given));
    return number == null
            || number.scale() == scale
            || (number.scale() > scale && number.stripTrailingZeros().scale() > scale)
        ? number
        : number.setScale(scale);
  }

  private static String padded(String text, int length) {
    return text + " ".repeat(Math.max(0, length - text.codePointCount(0, text.length())));
  }

  private static @Nullable Bytes bytes(Object given) {
    if (given instanceof byte[] array) {
      return Bytes.of(array);
    } else if (given instanceof CharSequence) {
      try {
        return Bytes.of(Base64.getDecoder().decode(textOf(given)));
      } catch (IllegalArgumentException notBase64) {
        return null;
      }
    }
    return given instanceof Bytes bytes ? bytes : null;
  }

  private static @Nullable Object date(Object given) {
    Object value = given instanceof LocalDate ? given : ValueText.parseDate(textOf(given));
    if (value != null) {
      return value;
    }
    // Spreadsheets and data frames save a date as its midnight.
    return temporal(given, Temporals.Kind.TIMESTAMP) instanceof LocalDateTime time
            && time.toLocalTime().equals(LocalTime.MIDNIGHT)
        ? time.toLocalDate()
        : null;
  }

  private static @Nullable Object months(Object given) {
    Object interval = temporal(given, Temporals.Kind.COMPOUND);
    return interval != null && Temporals.picos(interval).signum() == 0
        ? Temporals.months(Temporals.monthsOf(interval))
        : null;
  }

  private static @Nullable Object temporal(Object given, Temporals.Kind kind) {
    if (Temporals.kindOfValue(given) == kind) {
      return given;
    }
    // JDBC's classes print in a form that is read here, too.
    String text =
        given instanceof ZonedDateTime zoned
            ? zoned.toInstant().toString()
            : ValueText.format(given).strip();
    return TemporalText.parse(text, kind, ZoneOffset.UTC);
  }

  private static String textOf(Object given) {
    return given.toString().strip();
  }
}
