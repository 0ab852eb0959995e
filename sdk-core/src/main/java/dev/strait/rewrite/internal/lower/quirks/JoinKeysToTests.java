package dev.strait.rewrite.internal.lower.quirks;

import dev.strait.plan.expr.Call;
import dev.strait.plan.expr.Expression;
import dev.strait.plan.internal.analysis.StandardFunctions;
import dev.strait.plan.rel.JoinRel;
import dev.strait.rewrite.internal.lower.Columns;
import dev.strait.rewrite.internal.lower.Conditions;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.Stream;

/**
 * Removes comparisons of two columns from the conjuncts of a join's condition, where a consumer
 * would take them for keys of a kind that they are not. Needs {@code not}: twice applied, it keeps
 * a null for a mark join.
 */
public final class JoinKeysToTests {
  private JoinKeysToTests() {}

  /** A comparison for equality of two columns of the same input. */
  public static boolean isOneSided(JoinRel join, Expression conjunct) {
    int left = Columns.width(join.left());
    List<Integer> columns = columnsOf(conjunct);
    return !columns.isEmpty() && (columns.get(0) < left) == (columns.get(1) < left);
  }

  /** Whatever its operands: one such part can make a consumer match the nulls of all keys. */
  public static boolean isNullSafe(Expression conjunct) {
    return Conditions.isCall(conjunct, "is_not_distinct_from");
  }

  public static JoinRel apply(JoinRel join, Predicate<Expression> misread) {
    return join.withCondition(
        Conditions.all(
            Conditions.conjuncts(join.condition()).stream()
                .map(
                    part ->
                        misread.test(part)
                            ? StandardFunctions.not(StandardFunctions.not(part))
                            : part)
                .toList()));
  }

  private static List<Integer> columnsOf(Expression conjunct) {
    if (!Conditions.isCall(conjunct, "equal")
        && !Conditions.isCall(conjunct, "is_not_distinct_from")) {
      return List.of();
    }
    List<Integer> columns =
        StandardFunctions.valuesOf((Call) conjunct).stream()
            .flatMap(operand -> Stream.ofNullable(Columns.plain(operand)))
            .toList();
    return columns.size() == 2 ? columns : List.of();
  }
}
