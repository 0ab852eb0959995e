package dev.strait.plan.literal;

import dev.strait.type.BuiltinClass;
import dev.strait.type.PrecisionType;
import dev.strait.type.Types;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** An {@code interval_compound}: months beside days, which never turn into one another. */
public final class IntervalCompoundLiteral extends Literal {
  private final int years;
  private final int months;
  private final int days;
  private final int seconds;
  private final long subseconds;

  private IntervalCompoundLiteral(
      PrecisionType type, int years, int months, int days, int seconds, long subseconds) {
    super(requireClass(type, BuiltinClass.INTERVAL_COMPOUND));
    this.years = years;
    this.months = months;
    this.days = days;
    this.seconds = seconds;
    this.subseconds = subseconds;
  }

  public static IntervalCompoundLiteral of(
      PrecisionType type, int years, int months, int days, int seconds, long subseconds) {
    return new IntervalCompoundLiteral(type, years, months, days, seconds, subseconds);
  }

  @Override
  public PrecisionType type() {
    return (PrecisionType) super.type();
  }

  public int years() {
    return years;
  }

  public int months() {
    return months;
  }

  public int days() {
    return days;
  }

  public int seconds() {
    return seconds;
  }

  /** The fraction of a second, in units of the type's precision. */
  public long subseconds() {
    return subseconds;
  }

  /** The years and months alone. */
  public IntervalYearLiteral yearPart() {
    return IntervalYearLiteral.of(Types.INTERVAL_YEAR, years, months);
  }

  /** The days, seconds and subseconds alone. */
  public IntervalDayLiteral dayPart() {
    return IntervalDayLiteral.of(
        new PrecisionType(BuiltinClass.INTERVAL_DAY, type().precision(), false, null),
        days,
        seconds,
        subseconds);
  }

  @Override
  public IntervalCompoundLiteral withNullable(boolean nullable) {
    return new IntervalCompoundLiteral(
        type().withNullable(nullable), years, months, days, seconds, subseconds);
  }

  @Override
  public <R extends @Nullable Object> R accept(LiteralVisitor<R> visitor) {
    return visitor.visitIntervalCompound(this);
  }

  @Override
  protected List<?> parts() {
    return List.of(type(), years, months, days, seconds, subseconds);
  }
}
