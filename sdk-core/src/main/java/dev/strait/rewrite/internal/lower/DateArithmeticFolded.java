package dev.strait.rewrite.internal.lower;

import dev.strait.plan.expr.Argument;
import dev.strait.plan.expr.Cast;
import dev.strait.plan.expr.Expression;
import dev.strait.plan.expr.ScalarCall;
import dev.strait.plan.literal.DateLiteral;
import dev.strait.plan.literal.IntervalDayLiteral;
import dev.strait.plan.literal.IntervalYearLiteral;
import dev.strait.plan.literal.Literal;
import dev.strait.plan.literal.Literals;
import dev.strait.plan.literal.StringLiteral;
import dev.strait.plan.literal.TimestampLiteral;
import dev.strait.type.BuiltinClass;
import dev.strait.type.PrecisionType;
import dev.strait.type.Type;
import java.time.DateTimeException;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.temporal.TemporalAmount;
import org.jspecify.annotations.Nullable;

/**
 * Removes the sum or difference of a literal date or timestamp and a literal interval, with the
 * casts to dates around them. Needs only a literal.
 */
public final class DateArithmeticFolded {
  private static final int MAX_DEPTH = 16;
  private static final int NANOSECONDS = 9;
  private static final int FIRST_YEAR = 1000;
  private static final int LAST_YEAR = 9999;

  private DateArithmeticFolded() {}

  /** Null for any other expression, and where its type cannot hold the result. */
  public static @Nullable Literal apply(Expression expression) {
    if (expression.depth() > MAX_DEPTH) {
      return null;
    }
    try {
      LocalDateTime value = valueOf(expression);
      return value == null ? null : literal(value, expression.type());
    } catch (DateTimeException | ArithmeticException | IllegalArgumentException outOfRange) {
      return null;
    }
  }

  private static @Nullable LocalDateTime valueOf(Expression expression) {
    if (expression instanceof DateLiteral date) {
      return date.toLocalDate().atStartOfDay();
    } else if (expression instanceof TimestampLiteral time) {
      return time.hasTimeZone() || time.precision() > NANOSECONDS ? null : time.toLocalDateTime();
    } else if (expression instanceof Cast cast && cast.type().typeClass() == BuiltinClass.DATE) {
      LocalDateTime value =
          cast.input() instanceof StringLiteral text
              ? LocalDate.parse(text.value()).atStartOfDay()
              : inner(cast.input());
      return value == null ? null : value.toLocalDate().atStartOfDay();
    } else if (expression instanceof ScalarCall call && call.arguments().size() == 2) {
      boolean adds = Conditions.isCall(call, "add");
      TemporalAmount amount = amountOf(call.arguments().get(1));
      LocalDateTime start =
          amount != null && (adds || Conditions.isCall(call, "subtract"))
              ? inner((Expression) call.arguments().get(0))
              : null;
      return start == null ? null : adds ? start.plus(amount) : start.minus(amount);
    }
    return null;
  }

  /** A step on the way must fit its type too. */
  private static @Nullable LocalDateTime inner(Expression expression) {
    Literal literal = apply(expression);
    return literal == null ? null : valueOf(literal);
  }

  private static @Nullable TemporalAmount amountOf(Argument argument) {
    if (argument instanceof IntervalYearLiteral months) {
      return months.toPeriod();
    }
    return argument instanceof IntervalDayLiteral days && days.type().precision() <= NANOSECONDS
        ? days.toDuration()
        : null;
  }

  private static @Nullable Literal literal(LocalDateTime value, Type type) {
    Literal literal = null;
    if (type.typeClass() == BuiltinClass.DATE && value.toLocalTime().equals(LocalTime.MIDNIGHT)) {
      literal = Literals.date(value.toLocalDate());
    } else if (type.typeClass() == BuiltinClass.PRECISION_TIMESTAMP) {
      literal = Literals.timestamp(value, ((PrecisionType) type).precision());
    }
    return literal == null
            || type.variation() != null
            || value.getYear() < FIRST_YEAR
            || value.getYear() > LAST_YEAR
        ? null
        : literal.withNullable(type.nullable());
  }
}
