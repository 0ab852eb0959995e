package dev.strait.rewrite.internal.lower.faults;

import dev.strait.plan.expr.Expression;
import dev.strait.plan.expr.ScalarCall;
import dev.strait.plan.internal.analysis.StandardFunctions;
import dev.strait.plan.literal.Literals;
import dev.strait.rewrite.internal.Casts;
import dev.strait.rewrite.internal.lower.Conditions;
import dev.strait.rewrite.internal.lower.Once;
import dev.strait.rewrite.internal.lower.spell.Terms;
import dev.strait.type.Types;
import java.util.List;

/**
 * Removes {@code lpad} and {@code rpad}. Needs {@code char_length}, {@code repeat}, {@code left}
 * and {@code concat}.
 */
public final class PaddingToConcat {
  private PaddingToConcat() {}

  public static boolean appliesTo(ScalarCall call) {
    return (Conditions.isCall(call, "lpad") || Conditions.isCall(call, "rpad"))
        && call.arguments().size() == 3;
  }

  public static Expression apply(ScalarCall call) {
    boolean before = Conditions.isCall(call, "lpad");
    return Casts.to(
        Once.of(StandardFunctions.valuesOf(call), values -> padded(values, before)), call.type());
  }

  private static Expression padded(List<Expression> values, boolean before) {
    Expression text = Casts.toLike(values.get(0), Types.STRING);
    // A negative length would count from the end.
    Expression length =
        Terms.choose(Terms.compare("lt", values.get(1), 0), Literals.i32(0), values.get(1));
    Expression filler =
        text(
            "repeat:str_i64",
            Casts.toLike(values.get(2), Types.STRING),
            Casts.toLike(length, Types.I64));
    Expression own =
        Casts.toLike(Terms.call("string", "char_length:str", Types.I64, List.of(text)), Types.I32);
    // If the text is too long, none is missing.
    Expression missing =
        Terms.choose(
            StandardFunctions.compare("lte", length, own),
            Literals.i32(0),
            Terms.arithmetic("subtract", length, own));
    ScalarCall joined =
        before
            ? text("concat:str", text("left:str_i32", filler, missing), text)
            : text("concat:str", text, filler);
    return text(
        "left:str_i32", joined.withOptions(Terms.option("null_handling", "ACCEPT_NULLS")), length);
  }

  private static ScalarCall text(String signature, Expression... operands) {
    return Terms.call("string", signature, Types.STRING, List.of(operands));
  }
}
