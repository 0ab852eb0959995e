package dev.strait.plan.literal;

import dev.strait.type.BuiltinClass;
import dev.strait.type.Type;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** An {@code i8}, {@code i16}, {@code i32} or {@code i64}. */
public final class IntegerLiteral extends Literal {
  private final long value;

  private IntegerLiteral(Type type, long value) {
    super(
        requireClass(type, BuiltinClass.I64, BuiltinClass.I32, BuiltinClass.I16, BuiltinClass.I8));
    if (value != (int) value && type.typeClass() != BuiltinClass.I64) {
      throw new IllegalArgumentException("no plan can hold " + value + " as " + type);
    }
    this.value = value;
  }

  public static IntegerLiteral of(Type type, long value) {
    return new IntegerLiteral(type, value);
  }

  public long value() {
    return value;
  }

  @Override
  public IntegerLiteral withNullable(boolean nullable) {
    return new IntegerLiteral(type().withNullable(nullable), value);
  }

  @Override
  public <R extends @Nullable Object> R accept(LiteralVisitor<R> visitor) {
    return visitor.visitInteger(this);
  }

  @Override
  protected List<?> parts() {
    return List.of(type(), value);
  }
}
