package dev.strait.rewrite.internal.lower.quirks;

import dev.strait.plan.expr.Cast;
import dev.strait.plan.expr.Expression;
import dev.strait.plan.expr.ScalarCall;
import dev.strait.plan.internal.analysis.StandardFunctions;
import dev.strait.plan.literal.Literals;
import dev.strait.plan.literal.NullLiteral;
import dev.strait.plan.literal.StringLiteral;
import dev.strait.rewrite.internal.lower.Conditions;
import dev.strait.type.BuiltinClass;
import dev.strait.type.TypeClass;
import java.util.List;
import java.util.Set;

/**
 * Removes casts of text that may have spaces around it to other kinds of value. Needs {@code trim}.
 */
public final class TextTrimmedBeforeCast {
  private static final Set<TypeClass> KEEPING_SPACES =
      Set.of(
          BuiltinClass.STRING,
          BuiltinClass.VARCHAR,
          BuiltinClass.FIXEDCHAR,
          BuiltinClass.BINARY,
          BuiltinClass.FIXEDBINARY);

  private static final Expression SPACES = Literals.string(" \t\n\r\f");

  private TextTrimmedBeforeCast() {}

  public static boolean appliesTo(Cast cast) {
    Expression text = cast.input();
    return text.type().typeClass() == BuiltinClass.STRING
        && !KEEPING_SPACES.contains(cast.type().typeClass())
        && !isTrimmed(text);
  }

  public static Expression apply(Cast cast) {
    Expression text = cast.input();
    return cast.withInput(
        ScalarCall.of(
            StandardFunctions.id("string", "trim:str_str"), List.of(text, SPACES), text.type()));
  }

  private static boolean isTrimmed(Expression text) {
    return text instanceof NullLiteral
        || (text instanceof StringLiteral literal
            && literal.value().equals(literal.value().strip()))
        || (Conditions.isCall(text, "trim") && text.children().get(1).equals(SPACES));
  }
}
