package dev.strait.plan.literal;

import static java.util.Objects.requireNonNull;

import dev.strait.type.DecimalType;
import java.math.BigDecimal;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A {@code decimal}. */
public final class DecimalLiteral extends Literal {
  private final BigDecimal value;

  private DecimalLiteral(DecimalType type, BigDecimal value) {
    super(type);
    if (value.scale() != type.scale()) {
      throw new IllegalArgumentException("the scale of " + value + " is not that of " + type);
    }
    this.value = requireNonNull(value, "value");
  }

  public static DecimalLiteral of(DecimalType type, BigDecimal value) {
    return new DecimalLiteral(type, value);
  }

  @Override
  public DecimalType type() {
    return (DecimalType) super.type();
  }

  /** Has the scale of the type. */
  public BigDecimal value() {
    return value;
  }

  @Override
  public DecimalLiteral withNullable(boolean nullable) {
    return new DecimalLiteral(type().withNullable(nullable), value);
  }

  @Override
  public <R extends @Nullable Object> R accept(LiteralVisitor<R> visitor) {
    return visitor.visitDecimal(this);
  }

  @Override
  protected List<?> parts() {
    return List.of(type(), value);
  }
}
