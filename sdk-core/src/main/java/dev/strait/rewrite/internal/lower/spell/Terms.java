package dev.strait.rewrite.internal.lower.spell;

import dev.strait.plan.expr.Expression;
import dev.strait.plan.expr.FunctionOption;
import dev.strait.plan.expr.IfThen;
import dev.strait.plan.expr.ScalarCall;
import dev.strait.plan.internal.Typing;
import dev.strait.plan.internal.analysis.StandardFunctions;
import dev.strait.plan.literal.FloatLiteral;
import dev.strait.plan.literal.Literals;
import dev.strait.plan.literal.NullLiteral;
import dev.strait.rewrite.internal.Casts;
import dev.strait.rewrite.internal.lower.Conditions;
import dev.strait.type.Type;
import dev.strait.type.Types;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;

/** Makes the typed calls and literals that spellings consist of. */
public final class Terms {
  private Terms() {}

  static Expression operand(ScalarCall call, int index) {
    return (Expression) call.arguments().get(index);
  }

  /** Nullable if an operand is. */
  public static ScalarCall call(
      String file, String signature, Type type, List<Expression> operands) {
    return ScalarCall.of(
        StandardFunctions.id(file, signature),
        List.copyOf(operands),
        type.withNullable(Typing.anyNullable(operands)));
  }

  /** The same function and options, for other operands. */
  static ScalarCall over(ScalarCall call, List<Expression> operands) {
    return call.withArguments(List.copyOf(operands))
        .withType(call.type().withNullable(Typing.anyNullable(operands)));
  }

  /** For integers or floats of one type. */
  public static ScalarCall arithmetic(String name, Expression... operands) {
    Type type = operands[0].type();
    return call(
        "arithmetic",
        name
            + ":"
            + String.join("_", Collections.nCopies(operands.length, type.typeClass().typeName())),
        type,
        List.of(operands));
  }

  public static Expression number(Type like, long value) {
    Type type = like.withNullable(false);
    return Conditions.isFloat(type)
        ? FloatLiteral.of(type, (double) value)
        : Casts.to(Literals.i64(value), type);
  }

  /** Compares with a number of the value's own type. */
  public static Expression compare(String name, Expression value, long number) {
    return StandardFunctions.compare(name, value, number(value.type(), number));
  }

  public static Expression floatTest(String name, Expression value) {
    return call(
        "comparison",
        name + ":" + value.type().typeClass().typeName(),
        Types.BOOLEAN,
        List.of(value));
  }

  public static ScalarCall coalesce(Expression... values) {
    return call("comparison", "coalesce:any", values[0].type(), List.of(values));
  }

  public static Expression and(Expression... conditions) {
    return StandardFunctions.and(List.of(conditions));
  }

  static Expression or(Expression... conditions) {
    return StandardFunctions.or(List.of(conditions));
  }

  public static Expression nullLike(Expression value) {
    return NullLiteral.of(value.type().withNullable(true));
  }

  /** Conditions and their results in turn, and at last the result for all other rows. */
  public static Expression choose(Expression... parts) {
    List<IfThen.Clause> clauses = new ArrayList<>();
    for (int i = 0; i + 1 < parts.length; i += 2) {
      clauses.add(new IfThen.Clause(parts[i], parts[i + 1]));
    }
    return IfThen.of(clauses, parts[parts.length - 1]);
  }

  public static List<FunctionOption> option(String name, String value) {
    return List.of(new FunctionOption(name, List.of(value)));
  }
}
