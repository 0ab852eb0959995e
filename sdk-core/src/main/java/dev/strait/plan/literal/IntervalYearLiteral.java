package dev.strait.plan.literal;

import dev.strait.type.BuiltinClass;
import dev.strait.type.Type;
import java.time.Period;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** An {@code interval_year}, with its parts as they were written. */
public final class IntervalYearLiteral extends Literal {
  private final int years;
  private final int months;

  private IntervalYearLiteral(Type type, int years, int months) {
    super(requireClass(type, BuiltinClass.INTERVAL_YEAR));
    this.years = years;
    this.months = months;
  }

  public static IntervalYearLiteral of(Type type, int years, int months) {
    return new IntervalYearLiteral(type, years, months);
  }

  public int years() {
    return years;
  }

  public int months() {
    return months;
  }

  public Period toPeriod() {
    return Period.of(years, months, 0);
  }

  @Override
  public IntervalYearLiteral withNullable(boolean nullable) {
    return new IntervalYearLiteral(type().withNullable(nullable), years, months);
  }

  @Override
  public <R extends @Nullable Object> R accept(LiteralVisitor<R> visitor) {
    return visitor.visitIntervalYear(this);
  }

  @Override
  protected List<?> parts() {
    return List.of(type(), years, months);
  }
}
