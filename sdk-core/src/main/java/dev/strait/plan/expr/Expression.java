package dev.strait.plan.expr;

import static java.util.Objects.requireNonNull;

import dev.strait.plan.Node;
import dev.strait.plan.literal.Literal;
import dev.strait.type.Type;
import org.jspecify.annotations.Nullable;

/** Computes a value from a row. Its type is derived once, when it is made. */
public abstract sealed class Expression extends Node implements Argument
    permits Literal,
        FieldReference,
        ScalarCall,
        WindowCall,
        IfThen,
        Switch,
        InList,
        MultiInList,
        Cast,
        Subquery,
        Nested,
        DynamicParameter,
        Lambda,
        LambdaInvocation,
        ContextVariable {
  private final Type type;

  protected Expression(Type type) {
    this.type = requireNonNull(type, "type");
  }

  /** The type of the value; {@code unbound} where the plan does not tell. */
  public Type type() {
    return type;
  }

  public abstract <R extends @Nullable Object> R accept(ExpressionVisitor<R> visitor);
}
