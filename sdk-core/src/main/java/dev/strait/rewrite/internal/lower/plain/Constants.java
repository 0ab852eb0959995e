package dev.strait.rewrite.internal.lower.plain;

import dev.strait.plan.expr.Expression;
import dev.strait.plan.expr.IfThen;
import dev.strait.plan.expr.ScalarCall;
import dev.strait.plan.internal.analysis.StandardFunctions;
import dev.strait.plan.literal.DateLiteral;
import dev.strait.plan.literal.DecimalLiteral;
import dev.strait.plan.literal.FloatLiteral;
import dev.strait.plan.literal.IntegerLiteral;
import dev.strait.plan.literal.Literal;
import dev.strait.plan.literal.Literals;
import dev.strait.plan.literal.StringLiteral;
import dev.strait.plan.literal.TimeLiteral;
import dev.strait.plan.literal.TimestampLiteral;
import dev.strait.rewrite.internal.lower.Conditions;
import dev.strait.type.BuiltinClass;
import dev.strait.type.DecimalType;
import dev.strait.type.LengthType;
import dev.strait.type.Type;
import java.math.BigDecimal;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Values that stand in where only the type matters. */
final class Constants {
  private Constants() {}

  /** Some value of the type that is not null; null if none is known. */
  static @Nullable Literal anyOf(Type type) {
    if (type.variation() != null || !(type.typeClass() instanceof BuiltinClass kind)) {
      return null;
    }
    Literal literal =
        switch (kind) {
          case BOOLEAN -> Literals.bool(false);
          case I8, I16, I32, I64 -> IntegerLiteral.of(type, 0);
          case FP32, FP64 -> FloatLiteral.of(type, 0);
          case DECIMAL ->
              DecimalLiteral.of(
                  (DecimalType) type, BigDecimal.ZERO.setScale(((DecimalType) type).scale()));
          case STRING, VARCHAR -> StringLiteral.of(type, "");
          case BINARY -> Literals.binary(new byte[0]);
          case FIXEDBINARY -> Literals.fixedBinary(new byte[((LengthType) type).length()]);
          case DATE -> DateLiteral.of(type, 0);
          case TIME, PRECISION_TIME -> TimeLiteral.of(type, 0);
          case TIMESTAMP, TIMESTAMP_TZ, PRECISION_TIMESTAMP, PRECISION_TIMESTAMP_TZ ->
              TimestampLiteral.of(type, 0);
          default -> null;
        };
    return literal == null ? null : literal.withNullable(type.nullable());
  }

  /** The value, or where it is null the constant. */
  static Expression orElse(Expression value, Literal constant) {
    Expression other = constant.withNullable(value.type().nullable());
    return ScalarCall.of(
        StandardFunctions.id("comparison", "coalesce:any"), List.of(value, other), value.type());
  }

  /** The value where all conditions are true, and else null. */
  static Expression onlyIf(List<Expression> conditions, Expression value) {
    return conditions.isEmpty()
        ? value
        : IfThen.of(
            List.of(new IfThen.Clause(Conditions.all(conditions), value)),
            Literals.nullOf(value.type().withNullable(true)));
  }
}
