package dev.strait.plan.literal;

import dev.strait.diagnostic.Diagnostic;
import dev.strait.extension.Catalog;
import dev.strait.plan.expr.Expression;
import dev.strait.plan.expr.ExpressionVisitor;
import dev.strait.type.BuiltinClass;
import dev.strait.type.Type;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A constant. The factories of each kind accept any value, since a plan that was read may hold 300
 * as an {@code i8}; those of {@link Literals} refuse what the specification forbids.
 */
public abstract sealed class Literal extends Expression
    permits NullLiteral,
        BooleanLiteral,
        IntegerLiteral,
        FloatLiteral,
        DecimalLiteral,
        StringLiteral,
        BinaryLiteral,
        UuidLiteral,
        DateLiteral,
        TimeLiteral,
        TimestampLiteral,
        IntervalYearLiteral,
        IntervalDayLiteral,
        IntervalCompoundLiteral,
        StructLiteral,
        ListLiteral,
        MapLiteral,
        UserLiteral {

  Literal(Type type) {
    super(type);
  }

  /** The same value, of a type with this nullability. */
  public abstract Literal withNullable(boolean nullable);

  /** Each way in which this value, or one inside it, does not fit its built-in type. */
  public final List<Diagnostic> check() {
    return LiteralChecks.checkDeeply(this);
  }

  /**
   * As {@link #check()}, and each way in which a user-defined value does not fit its declaration.
   */
  public final List<Diagnostic> check(Catalog catalog) {
    return UserLiteralChecks.checkDeeply(this, catalog);
  }

  public abstract <R extends @Nullable Object> R accept(LiteralVisitor<R> visitor);

  @Override
  public final <R extends @Nullable Object> R accept(ExpressionVisitor<R> visitor) {
    return visitor.visitLiteral(this);
  }

  static <T extends Type> T requireClass(T type, BuiltinClass... classes) {
    for (BuiltinClass allowed : classes) {
      if (type.typeClass() == allowed) {
        return type;
      }
    }
    throw new IllegalArgumentException(
        "expected a type of " + Arrays.toString(classes) + " but found " + type);
  }
}
