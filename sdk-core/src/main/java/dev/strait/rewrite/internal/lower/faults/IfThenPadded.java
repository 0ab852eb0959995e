package dev.strait.rewrite.internal.lower.faults;

import dev.strait.plan.expr.Expression;
import dev.strait.plan.expr.IfThen;
import dev.strait.plan.literal.Literals;
import dev.strait.plan.literal.NullLiteral;
import dev.strait.type.BuiltinClass;
import java.util.ArrayList;
import java.util.List;

/**
 * Removes the short if-thens for which an engine has a shortcut: one clause with a null else, and a
 * boolean result of up to two clauses. Adds clauses that are never chosen, and needs nothing.
 */
public final class IfThenPadded {
  private IfThenPadded() {}

  public static boolean appliesTo(IfThen choice) {
    return choice.clauses().size() < clausesFor(choice);
  }

  public static IfThen apply(IfThen choice) {
    Expression never =
        isBoolean(choice) ? Literals.bool(false) : NullLiteral.of(choice.type().withNullable(true));
    List<IfThen.Clause> clauses = new ArrayList<>(choice.clauses());
    while (clauses.size() < clausesFor(choice)) {
      clauses.add(new IfThen.Clause(Literals.bool(false), never));
    }
    return choice.withClauses(clauses);
  }

  /** An else that is no literal may still be folded to null. */
  private static int clausesFor(IfThen choice) {
    Expression otherwise = choice.otherwise();
    return isBoolean(choice) ? 3 : otherwise == null || otherwise.type().nullable() ? 2 : 1;
  }

  private static boolean isBoolean(IfThen choice) {
    return choice.type().typeClass() == BuiltinClass.BOOLEAN;
  }
}
