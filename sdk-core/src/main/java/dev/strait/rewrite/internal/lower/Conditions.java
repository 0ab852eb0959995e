package dev.strait.rewrite.internal.lower;

import dev.strait.plan.expr.Call;
import dev.strait.plan.expr.Expression;
import dev.strait.plan.expr.ScalarCall;
import dev.strait.plan.internal.analysis.StandardFunctions;
import dev.strait.plan.literal.BooleanLiteral;
import dev.strait.plan.literal.Literals;
import dev.strait.plan.rel.FilterRel;
import dev.strait.plan.rel.Rel;
import dev.strait.type.BuiltinClass;
import dev.strait.type.CompositeType;
import dev.strait.type.Type;
import dev.strait.type.Types;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Takes conditions apart, and puts them together. */
public final class Conditions {
  private Conditions() {}

  /** The parts that must all be true. None for null and for {@code true}. */
  public static List<Expression> conjuncts(@Nullable Expression condition) {
    List<Expression> parts =
        new ArrayList<>(condition == null ? List.of() : operands(condition, "and"));
    parts.removeIf(part -> part instanceof BooleanLiteral constant && constant.value());
    return parts;
  }

  /** The operands of nested calls of one standard function, in their order. */
  public static List<Expression> operands(Expression expression, String function) {
    List<Expression> operands = new ArrayList<>();
    Deque<Expression> pending = new ArrayDeque<>(List.of(expression));
    while (!pending.isEmpty()) {
      Expression next = pending.pop();
      if (isCall(next, function)) {
        List<Expression> values = StandardFunctions.valuesOf((Call) next);
        for (int i = values.size() - 1; i >= 0; i--) {
          pending.push(values.get(i));
        }
      } else {
        operands.add(next);
      }
    }
    return operands;
  }

  public static boolean isCall(Expression expression, String function) {
    return expression instanceof ScalarCall call && StandardFunctions.nameOf(call).equals(function);
  }

  public static Expression all(List<Expression> conditions) {
    return conditions.isEmpty() ? Literals.bool(true) : StandardFunctions.and(conditions);
  }

  public static Rel filter(Rel input, List<Expression> conditions) {
    return conditions.isEmpty() ? input : FilterRel.of(input, all(conditions));
  }

  /** A call of {@code is_true} or one of its kin, which is never null. */
  public static Expression test(String name, Expression value) {
    String argument = name.endsWith("null") ? ":any" : ":bool";
    return ScalarCall.of(
        StandardFunctions.id("comparison", name + argument), List.of(value), Types.BOOLEAN);
  }

  /** Equal as the keys of a group are, by the plainer function where that is the same. */
  public static Expression sameKey(Expression left, Expression right) {
    return (left.type().nullable() && right.type().nullable())
            || isFloat(left.type())
            || left.type() instanceof CompositeType
        ? StandardFunctions.isNotDistinctFrom(left, right)
        : StandardFunctions.compare("equal", left, right);
  }

  public static boolean isFloat(Type type) {
    return type.typeClass() == BuiltinClass.FP32 || type.typeClass() == BuiltinClass.FP64;
  }
}
