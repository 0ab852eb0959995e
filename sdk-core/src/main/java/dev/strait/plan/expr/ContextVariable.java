package dev.strait.plan.expr;

import static java.util.Objects.requireNonNull;

import dev.strait.type.BuiltinClass;
import dev.strait.type.Type;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A value of the execution context: the current date, timestamp or time zone. */
public final class ContextVariable extends Expression {
  private final Kind kind;

  private ContextVariable(Kind kind, Type type) {
    super(type);
    if (type.typeClass() != kind.typeClass) {
      throw new IllegalArgumentException(
          kind + " is a " + kind.typeClass.typeName() + ", not " + type);
    }
    this.kind = requireNonNull(kind, "kind");
  }

  public static ContextVariable of(Kind kind, Type type) {
    return new ContextVariable(kind, type);
  }

  public Kind kind() {
    return kind;
  }

  public ContextVariable withKind(Kind kind) {
    return new ContextVariable(kind, type());
  }

  public ContextVariable withType(Type type) {
    return new ContextVariable(kind, type);
  }

  @Override
  public <R extends @Nullable Object> R accept(ExpressionVisitor<R> visitor) {
    return visitor.visitContextVariable(this);
  }

  @Override
  protected List<?> parts() {
    return List.of(kind, type());
  }

  /** The variables, each of one type class. */
  public enum Kind {
    CURRENT_TIMESTAMP(BuiltinClass.PRECISION_TIMESTAMP_TZ),
    CURRENT_TIMEZONE(BuiltinClass.STRING),
    CURRENT_DATE(BuiltinClass.DATE);

    private final BuiltinClass typeClass;

    Kind(BuiltinClass typeClass) {
      this.typeClass = typeClass;
    }

    public BuiltinClass typeClass() {
      return typeClass;
    }
  }
}
