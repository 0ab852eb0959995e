package dev.strait.plan.literal;

import dev.strait.type.BuiltinClass;
import dev.strait.type.Type;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A {@code boolean}. */
public final class BooleanLiteral extends Literal {
  private final boolean value;

  private BooleanLiteral(Type type, boolean value) {
    super(requireClass(type, BuiltinClass.BOOLEAN));
    this.value = value;
  }

  public static BooleanLiteral of(Type type, boolean value) {
    return new BooleanLiteral(type, value);
  }

  public boolean value() {
    return value;
  }

  @Override
  public BooleanLiteral withNullable(boolean nullable) {
    return new BooleanLiteral(type().withNullable(nullable), value);
  }

  @Override
  public <R extends @Nullable Object> R accept(LiteralVisitor<R> visitor) {
    return visitor.visitBoolean(this);
  }

  @Override
  protected List<?> parts() {
    return List.of(type(), value);
  }
}
