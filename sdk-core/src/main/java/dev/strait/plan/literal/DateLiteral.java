package dev.strait.plan.literal;

import dev.strait.type.BuiltinClass;
import dev.strait.type.Type;
import java.time.LocalDate;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A {@code date}. */
public final class DateLiteral extends Literal {
  private final int epochDay;

  private DateLiteral(Type type, int epochDay) {
    super(requireClass(type, BuiltinClass.DATE));
    this.epochDay = epochDay;
  }

  public static DateLiteral of(Type type, int epochDay) {
    return new DateLiteral(type, epochDay);
  }

  /** Days since 1970-01-01. */
  public int epochDay() {
    return epochDay;
  }

  public LocalDate toLocalDate() {
    return LocalDate.ofEpochDay(epochDay);
  }

  @Override
  public DateLiteral withNullable(boolean nullable) {
    return new DateLiteral(type().withNullable(nullable), epochDay);
  }

  @Override
  public <R extends @Nullable Object> R accept(LiteralVisitor<R> visitor) {
    return visitor.visitDate(this);
  }

  @Override
  protected List<?> parts() {
    return List.of(type(), epochDay);
  }
}
