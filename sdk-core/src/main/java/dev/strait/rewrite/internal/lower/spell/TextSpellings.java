package dev.strait.rewrite.internal.lower.spell;

import dev.strait.plan.expr.Expression;
import dev.strait.plan.expr.ScalarCall;
import dev.strait.plan.internal.analysis.StandardFunctions;
import dev.strait.plan.literal.Literals;
import dev.strait.plan.literal.StringLiteral;
import dev.strait.rewrite.internal.Casts;
import dev.strait.rewrite.internal.lower.NullPropagation;
import dev.strait.type.BuiltinClass;
import dev.strait.type.Types;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Removes a {@code concat} that treats nulls in the other way than the consumer's, and a {@code
 * like} whose literal pattern has wildcards only at its ends. Needs {@code equal}, {@code
 * starts_with}, {@code ends_with} or {@code contains}; for a prefix, {@code gte} and {@code lt}
 * will do, and for a suffix those with {@code reverse}.
 */
public final class TextSpellings {
  public static final List<Spelling> ALL =
      List.of(
          Spelling.of(
              "concat",
              call ->
                  call.arguments().size() == 1
                      ? Terms.over(call, List.of(Terms.operand(call, 0), emptyText(call)))
                      : null),
          Spelling.of("concat", TextSpellings::withOtherNullHandling),
          Spelling.of("like", TextSpellings::like),
          Spelling.of("starts_with", TextSpellings::range),
          Spelling.of("ends_with", TextSpellings::reversed));

  private TextSpellings() {}

  private static Expression emptyText(ScalarCall call) {
    return StringLiteral.of(call.type().withNullable(false), "");
  }

  private static Expression withOtherNullHandling(ScalarCall call) {
    List<Expression> values = StandardFunctions.valuesOf(call);
    if ("IGNORE_NULLS"
        .equals(StandardFunctions.chosen(call, "null_handling", "ACCEPT_NULLS", "IGNORE_NULLS"))) {
      return Terms.over(
              call,
              values.stream()
                  .map(
                      value ->
                          value.type().nullable() ? Terms.coalesce(value, emptyText(call)) : value)
                  .toList())
          .withOptions(Terms.option("null_handling", "ACCEPT_NULLS"));
    }
    return NullPropagation.unlessNull(
        values, call.withOptions(Terms.option("null_handling", "IGNORE_NULLS")));
  }

  private static @Nullable Expression like(ScalarCall call) {
    if (!(Terms.operand(call, 1) instanceof StringLiteral literal)) {
      return null;
    }
    String pattern = literal.value();
    int start = 0;
    int end = pattern.length();
    while (end > 0 && pattern.charAt(end - 1) == '%') {
      end--;
    }
    while (start < end && pattern.charAt(start) == '%') {
      start++;
    }
    String core = pattern.substring(start, end);
    if (core.contains("%") || core.contains("_")) {
      return null;
    }
    List<Expression> operands = List.of(asString(Terms.operand(call, 0)), Literals.string(core));
    if (core.equals(pattern)) {
      return mindsCase(call)
          ? StandardFunctions.compare("equal", operands.get(0), operands.get(1))
          : null;
    }
    String name = start == 0 ? "starts_with" : end == pattern.length() ? "ends_with" : "contains";
    return Terms.call("string", name + ":str_str", Types.BOOLEAN, operands)
        .withOptions(call.options());
  }

  private static @Nullable Expression range(ScalarCall call) {
    Expression text = Terms.operand(call, 0);
    if (!(Terms.operand(call, 1) instanceof StringLiteral prefix)
        || !mindsCase(call)
        || text.type().typeClass() == BuiltinClass.FIXEDCHAR) {
      return null;
    }
    Expression from =
        StandardFunctions.compare("gte", asString(text), Literals.string(prefix.value()));
    String above = above(prefix.value());
    return above == null
        ? from
        : Terms.and(from, StandardFunctions.compare("lt", asString(text), Literals.string(above)));
  }

  private static @Nullable Expression reversed(ScalarCall call) {
    Expression text = Terms.operand(call, 0);
    if (!(Terms.operand(call, 1) instanceof StringLiteral suffix)
        || !mindsCase(call)
        || text.type().typeClass() == BuiltinClass.FIXEDCHAR) {
      return null;
    }
    Expression backwards =
        Terms.call("string", "reverse:str", Types.STRING, List.of(asString(text)));
    Expression prefix = Literals.string(new StringBuilder(suffix.value()).reverse().toString());
    return Terms.call("string", "starts_with:str_str", Types.BOOLEAN, List.of(backwards, prefix));
  }

  /** The least text after all that start with the prefix, by code points; null if there is none. */
  private static @Nullable String above(String prefix) {
    int[] points = prefix.codePoints().toArray();
    for (int last = points.length - 1; last >= 0; last--) {
      if (points[last] < Character.MAX_CODE_POINT) {
        points[last] =
            points[last] + 1 == Character.MIN_SURROGATE
                ? Character.MAX_SURROGATE + 1
                : points[last] + 1;
        return new String(points, 0, last + 1);
      }
    }
    return null;
  }

  private static Expression asString(Expression text) {
    return Casts.toLike(text, Types.STRING);
  }

  private static boolean mindsCase(ScalarCall call) {
    String chosen =
        StandardFunctions.chosen(
            call,
            "case_sensitivity",
            "CASE_SENSITIVE",
            "CASE_INSENSITIVE",
            "CASE_INSENSITIVE_ASCII");
    return chosen == null || chosen.equals("CASE_SENSITIVE");
  }
}
