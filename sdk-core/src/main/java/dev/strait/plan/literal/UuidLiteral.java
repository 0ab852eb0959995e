package dev.strait.plan.literal;

import static java.util.Objects.requireNonNull;

import dev.strait.type.BuiltinClass;
import dev.strait.type.Type;
import java.util.List;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

/** A {@code uuid}. */
public final class UuidLiteral extends Literal {
  private final UUID value;

  private UuidLiteral(Type type, UUID value) {
    super(requireClass(type, BuiltinClass.UUID));
    this.value = requireNonNull(value, "value");
  }

  public static UuidLiteral of(Type type, UUID value) {
    return new UuidLiteral(type, value);
  }

  public UUID value() {
    return value;
  }

  @Override
  public UuidLiteral withNullable(boolean nullable) {
    return new UuidLiteral(type().withNullable(nullable), value);
  }

  @Override
  public <R extends @Nullable Object> R accept(LiteralVisitor<R> visitor) {
    return visitor.visitUuid(this);
  }

  @Override
  protected List<?> parts() {
    return List.of(type(), value);
  }
}
