package dev.strait.plan.literal;

import dev.strait.type.BuiltinClass;
import dev.strait.type.Type;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * An {@code fp32} or {@code fp64}. As in {@link Double#equals}, NaN equals NaN and 0.0 is not -0.0.
 */
public final class FloatLiteral extends Literal {
  private final double value;

  private FloatLiteral(Type type, double value) {
    super(requireClass(type, BuiltinClass.FP64, BuiltinClass.FP32));
    if (type.typeClass() == BuiltinClass.FP32 && Double.compare((float) value, value) != 0) {
      throw new IllegalArgumentException(value + " is not exactly an fp32; pass a float");
    }
    this.value = value;
  }

  public static FloatLiteral of(Type type, double value) {
    return new FloatLiteral(type, value);
  }

  /** For an {@code fp32}, casting this to {@code float} loses nothing. */
  public double value() {
    return value;
  }

  @Override
  public FloatLiteral withNullable(boolean nullable) {
    return new FloatLiteral(type().withNullable(nullable), value);
  }

  @Override
  public <R extends @Nullable Object> R accept(LiteralVisitor<R> visitor) {
    return visitor.visitFloat(this);
  }

  @Override
  protected List<?> parts() {
    return List.of(type(), value);
  }
}
