package dev.strait.plan.expr;

import dev.strait.plan.ParameterBinding;
import dev.strait.type.Type;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A value that is supplied when the plan runs, or by a {@link ParameterBinding}. */
public final class DynamicParameter extends Expression {
  private final int id;

  private DynamicParameter(int id, Type type) {
    super(type);
    this.id = id;
  }

  public static DynamicParameter of(int id, Type type) {
    return new DynamicParameter(id, type);
  }

  /** Tells the plan's parameters apart; unsigned. */
  public int id() {
    return id;
  }

  public DynamicParameter withId(int id) {
    return new DynamicParameter(id, type());
  }

  public DynamicParameter withType(Type type) {
    return new DynamicParameter(id, type);
  }

  @Override
  public <R extends @Nullable Object> R accept(ExpressionVisitor<R> visitor) {
    return visitor.visitDynamicParameter(this);
  }

  @Override
  protected List<?> parts() {
    return List.of(id, type());
  }
}
