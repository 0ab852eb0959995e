package dev.strait.rewrite.internal.lower.plain;

import dev.strait.plan.expr.Expression;
import dev.strait.plan.expr.FunctionOption;
import dev.strait.plan.expr.ScalarCall;
import dev.strait.plan.internal.analysis.StandardFunctions;
import dev.strait.plan.literal.Literals;
import dev.strait.rewrite.internal.Casts;
import dev.strait.type.BuiltinClass;
import dev.strait.type.TypeClass;
import dev.strait.type.Types;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.function.Function;

/** Several keys as one text, which is equal just if they all are. */
final class TextKey {
  private static final Set<TypeClass> WITH_ONE_TEXT =
      Set.of(
          BuiltinClass.BOOLEAN,
          BuiltinClass.I8,
          BuiltinClass.I16,
          BuiltinClass.I32,
          BuiltinClass.I64,
          BuiltinClass.DECIMAL,
          BuiltinClass.DATE,
          BuiltinClass.STRING,
          BuiltinClass.VARCHAR);

  private TextKey() {}

  static boolean holds(JoinCondition.Key key) {
    return WITH_ONE_TEXT.contains(key.left().type().typeClass());
  }

  /** Null if a key is null that does not match nulls. */
  static Expression of(List<JoinCondition.Key> keys, Function<JoinCondition.Key, Expression> side) {
    List<Expression> parts = new ArrayList<>();
    for (JoinCondition.Key key : keys) {
      Expression part = delimited(side.apply(key));
      parts.add(key.matchesNulls() ? Constants.orElse(part, Literals.string("null,")) : part);
    }
    return parts.size() == 1 ? parts.get(0) : concat(parts);
  }

  /** Text may hold any delimiter, so its length comes first. */
  private static Expression delimited(Expression value) {
    Expression text = Casts.toLike(value, Types.STRING);
    TypeClass kind = value.type().typeClass();
    if (kind != BuiltinClass.STRING && kind != BuiltinClass.VARCHAR) {
      return concat(List.of(text, Literals.string(",")));
    }
    Expression length =
        ScalarCall.of(
            StandardFunctions.id("string", "char_length:str"),
            List.of(text),
            Types.I64.withNullable(text.type().nullable()));
    return concat(List.of(Casts.toLike(length, Types.STRING), Literals.string(":"), text));
  }

  private static Expression concat(List<Expression> parts) {
    boolean nullable = parts.stream().anyMatch(part -> part.type().nullable());
    return ScalarCall.of(
            StandardFunctions.id("string", "concat:str"),
            List.copyOf(parts),
            Types.STRING.withNullable(nullable))
        .withOptions(List.of(new FunctionOption("null_handling", List.of("ACCEPT_NULLS"))));
  }
}
