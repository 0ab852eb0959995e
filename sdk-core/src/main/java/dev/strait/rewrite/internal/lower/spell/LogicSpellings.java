package dev.strait.rewrite.internal.lower.spell;

import static dev.strait.plan.internal.analysis.StandardFunctions.not;
import static dev.strait.rewrite.internal.lower.spell.Terms.and;
import static dev.strait.rewrite.internal.lower.spell.Terms.or;

import dev.strait.plan.literal.Literals;
import dev.strait.rewrite.internal.lower.AndNotToAnd;
import dev.strait.rewrite.internal.lower.Conditions;
import dev.strait.rewrite.internal.lower.XorToNotEqual;
import java.util.List;

/**
 * Removes {@code and_not}, {@code xor}, and {@code is_true} and its kin. Needs {@code and}, {@code
 * or}, {@code not} and a test for null.
 */
public final class LogicSpellings {
  public static final List<Spelling> ALL =
      List.of(
          Spelling.of("and_not", AndNotToAnd::apply),
          Spelling.of("xor", XorToNotEqual::apply),
          Spelling.binary("xor", (a, b) -> and(or(a, b), not(and(a, b)))),
          Spelling.unary(
              "is_true", x -> x.type().nullable() ? and(Conditions.test("is_not_null", x), x) : x),
          Spelling.unary("is_true", x -> Terms.coalesce(x, Literals.bool(false))),
          Spelling.unary("is_false", x -> Conditions.test("is_true", not(x))),
          Spelling.unary("is_not_true", x -> not(Conditions.test("is_true", x))),
          Spelling.unary("is_not_false", x -> not(Conditions.test("is_false", x))));

  private LogicSpellings() {}
}
