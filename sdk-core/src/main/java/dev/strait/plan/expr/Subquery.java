package dev.strait.plan.expr;

import dev.strait.plan.rel.Rel;
import dev.strait.type.Type;
import org.jspecify.annotations.Nullable;

/** An expression over the rows of a relation, which may refer to the rows around it. */
public abstract sealed class Subquery extends Expression
    permits ScalarSubquery, InSubquery, SetPredicate, SetComparison {
  Subquery(Type type) {
    super(type);
  }

  public abstract Rel input();

  @Override
  public final <R extends @Nullable Object> R accept(ExpressionVisitor<R> visitor) {
    return visitor.visitSubquery(this);
  }
}
