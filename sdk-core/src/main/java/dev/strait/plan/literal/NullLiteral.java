package dev.strait.plan.literal;

import dev.strait.type.Type;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The null of a type, which should be nullable. */
public final class NullLiteral extends Literal {

  private NullLiteral(Type type) {
    super(type);
  }

  public static NullLiteral of(Type type) {
    return new NullLiteral(type);
  }

  @Override
  public NullLiteral withNullable(boolean nullable) {
    return new NullLiteral(type().withNullable(nullable));
  }

  @Override
  public <R extends @Nullable Object> R accept(LiteralVisitor<R> visitor) {
    return visitor.visitNull(this);
  }

  @Override
  protected List<?> parts() {
    return List.of(type());
  }
}
