package dev.strait.rewrite.internal;

import dev.strait.plan.expr.Cast;
import dev.strait.plan.expr.Expression;
import dev.strait.plan.expr.FieldReference;
import dev.strait.plan.literal.DecimalLiteral;
import dev.strait.plan.literal.IntegerLiteral;
import dev.strait.plan.literal.Literal;
import dev.strait.plan.literal.NullLiteral;
import dev.strait.plan.literal.StringLiteral;
import dev.strait.plan.rel.ProjectRel;
import dev.strait.plan.rel.Rel;
import dev.strait.plan.rel.RelCommon;
import dev.strait.type.BuiltinClass;
import dev.strait.type.DecimalType;
import dev.strait.type.Type;
import dev.strait.type.TypeClass;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Gives values and columns the types that are wanted of them. */
public final class Casts {
  private Casts() {}

  /** A literal that has the same value in {@code type} stays a literal, as some arguments must. */
  public static Expression to(Expression value, Type type) {
    if (value.type().equals(type)) {
      return value;
    }
    Literal same = value instanceof Literal literal ? retyped(literal, type) : null;
    return same != null && same.check().isEmpty()
        ? same
        : Cast.of(value, type, Cast.FailureBehavior.THROW_EXCEPTION);
  }

  /** As {@link #to}, but the value keeps its own nullability. */
  public static Expression toLike(Expression value, Type type) {
    return to(value, type.withNullable(value.type().nullable()));
  }

  /**
   * {@code rel} if its columns have these types, and otherwise a project above it that casts them.
   */
  public static Rel columns(Rel rel, List<Type> types) {
    List<Type> present = rel.schema().fields();
    List<Expression> casts = new ArrayList<>();
    List<Integer> emit = new ArrayList<>();
    for (int i = 0; i < types.size(); i++) {
      if (present.get(i).equals(types.get(i))) {
        emit.add(i);
      } else {
        emit.add(present.size() + casts.size());
        casts.add(to(FieldReference.column(rel.schema(), i), types.get(i)));
      }
    }
    return casts.isEmpty()
        ? rel
        : ProjectRel.of(rel, casts).withCommon(RelCommon.NONE.withEmit(emit));
  }

  public static boolean isInteger(Type type) {
    TypeClass kind = type.typeClass();
    return kind == BuiltinClass.I8
        || kind == BuiltinClass.I16
        || kind == BuiltinClass.I32
        || kind == BuiltinClass.I64;
  }

  private static @Nullable Literal retyped(Literal literal, Type type) {
    if (literal instanceof NullLiteral) {
      return NullLiteral.of(type);
    }
    if (literal.type().withNullable(type.nullable()).equals(type)) {
      return literal.withNullable(type.nullable());
    }
    if (literal instanceof IntegerLiteral integer && isInteger(type)) {
      return IntegerLiteral.of(type, integer.value());
    }
    if (literal instanceof StringLiteral text
        && (type.typeClass() == BuiltinClass.STRING || type.typeClass() == BuiltinClass.VARCHAR)) {
      return StringLiteral.of(type, text.value());
    }
    BigDecimal number =
        literal instanceof IntegerLiteral integer
            ? BigDecimal.valueOf(integer.value())
            : literal instanceof DecimalLiteral decimal ? decimal.value() : null;
    return number != null
            && type instanceof DecimalType decimal
            && number.scale() <= decimal.scale()
        ? DecimalLiteral.of(decimal, number.setScale(decimal.scale()))
        : null;
  }
}
