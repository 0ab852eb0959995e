package dev.strait.plan.expr;

import dev.strait.type.Type;
import org.jspecify.annotations.Nullable;

/** Builds a struct, a list or a map from expressions. */
public abstract sealed class Nested extends Expression permits NestedStruct, NestedList, NestedMap {
  Nested(Type type) {
    super(type);
  }

  @Override
  public final <R extends @Nullable Object> R accept(ExpressionVisitor<R> visitor) {
    return visitor.visitNested(this);
  }
}
