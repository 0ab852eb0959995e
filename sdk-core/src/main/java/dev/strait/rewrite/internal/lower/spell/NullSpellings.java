package dev.strait.rewrite.internal.lower.spell;

import static dev.strait.plan.internal.analysis.StandardFunctions.not;

import dev.strait.plan.internal.analysis.StandardFunctions;
import dev.strait.rewrite.internal.lower.CoalesceToIfThen;
import dev.strait.rewrite.internal.lower.Conditions;
import java.util.List;

/**
 * Removes {@code coalesce}, {@code nullif} and one of the two tests for null. Needs the other,
 * {@code not}, {@code equal} and an if-then.
 */
public final class NullSpellings {
  public static final List<Spelling> ALL =
      List.of(
          Spelling.unary("is_null", x -> not(Conditions.test("is_not_null", x))),
          Spelling.unary("is_not_null", x -> not(StandardFunctions.isNull(x))),
          // More arguments go by halves: here all but the last would be computed ahead of their
          // turn.
          Spelling.of(
              "coalesce",
              call -> call.arguments().size() == 2 ? CoalesceToIfThen.apply(call) : null),
          Spelling.binary(
              "nullif",
              (a, b) ->
                  Terms.choose(StandardFunctions.compare("equal", a, b), Terms.nullLike(a), a)));

  private NullSpellings() {}
}
