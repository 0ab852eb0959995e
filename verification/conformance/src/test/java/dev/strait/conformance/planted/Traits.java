package dev.strait.conformance.planted;

import dev.strait.plan.expr.Call;
import dev.strait.plan.expr.Expression;
import dev.strait.plan.expr.SortField;
import dev.strait.plan.expr.Subquery;
import dev.strait.plan.expr.WindowCall;
import dev.strait.rewrite.Nodes;
import dev.strait.type.BuiltinClass;
import dev.strait.type.DecimalType;
import dev.strait.type.Type;
import java.util.Set;

/** Questions that bugs ask about values, types and nodes. */
final class Traits {
  private Traits() {}

  static boolean isInteger(Object value) {
    return value instanceof Byte
        || value instanceof Short
        || value instanceof Integer
        || value instanceof Long;
  }

  static boolean isIntegerType(Type type) {
    return Set.of(BuiltinClass.I8, BuiltinClass.I16, BuiltinClass.I32, BuiltinClass.I64)
        .contains(type.typeClass());
  }

  static boolean isNumberType(Type type) {
    return isIntegerType(type)
        || type instanceof DecimalType
        || Set.of(BuiltinClass.FP32, BuiltinClass.FP64).contains(type.typeClass());
  }

  static boolean isNamed(Call call, String names) {
    return call.function().name().matches(names);
  }

  /** Whether a copy can stand elsewhere over the same input. */
  static boolean isMovable(Expression value) {
    return Nodes.walk(value)
        .noneMatch(node -> node instanceof Subquery || node instanceof WindowCall);
  }

  static boolean isDescending(SortField key) {
    return key.comparison() == null && key.direction().name().startsWith("DESC");
  }
}
