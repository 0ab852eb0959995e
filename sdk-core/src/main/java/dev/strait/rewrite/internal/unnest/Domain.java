package dev.strait.rewrite.internal.unnest;

import dev.strait.internal.shared.StandardUrns;
import dev.strait.plan.Node;
import dev.strait.plan.expr.Call;
import dev.strait.plan.expr.Cast;
import dev.strait.plan.expr.Expression;
import dev.strait.plan.expr.FieldReference;
import dev.strait.plan.internal.analysis.StandardFunctions;
import dev.strait.plan.rel.AggregateRel;
import dev.strait.plan.rel.CrossRel;
import dev.strait.plan.rel.FetchRel;
import dev.strait.plan.rel.FilterRel;
import dev.strait.plan.rel.JoinRel;
import dev.strait.plan.rel.JoinType;
import dev.strait.plan.rel.ProjectRel;
import dev.strait.plan.rel.Rel;
import dev.strait.plan.rel.SortRel;
import dev.strait.plan.rel.TopNRel;
import dev.strait.rewrite.Nodes;
import dev.strait.rewrite.internal.lower.Columns;
import dev.strait.rewrite.internal.lower.Conditions;
import dev.strait.rewrite.internal.lower.Failures;
import dev.strait.rewrite.internal.lower.Refusal;
import dev.strait.type.BuiltinClass;
import dev.strait.type.LengthType;
import dev.strait.type.StructType;
import dev.strait.type.UserType;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The different values that a correlated relation gets from its outer rows. It is computed once for
 * each, and joined back by them.
 *
 * @param columns their ordinals in the outer row
 */
record Domain(Rel rows, List<Integer> columns, int anchor) {
  /** Up to so many nodes, a copy of the outer relation is worth the values that it rules out. */
  private static final int SMALL = 150;

  private static final Set<String> BLIND_TO_SIGN_OF_ZERO =
      Set.of("add", "subtract", "multiply", "negate", "abs", "sum", "sum0", "avg");

  /**
   * @param guard true for the outer rows that need a value; null for all
   */
  static Domain of(
      Rel outer, @Nullable Expression guard, Rel correlated, int anchor, Unnesting unnesting) {
    List<Integer> columns = unnesting.columnsOf(correlated, anchor);
    for (Expression column : Columns.at(outer, columns)) {
      if (column.type() instanceof UserType user
          && !StandardUrns.isStandard(user.typeClass().extension())) {
        throw new Refusal(
            "a subquery depends on a value of " + user + ", whose equal values may differ");
      } else if (Conditions.isFloat(column.type())
          && Nodes.walk(correlated).anyMatch(Domain::mayTellZerosApart)) {
        unnesting.warn(
            "a subquery is computed once for the outer values 0.0 and -0.0, which it may tell apart");
      }
    }
    boolean mayFail = Failures.arePossibleIn(correlated);
    Source source =
        new Source(mayFail && guard != null ? FilterRel.of(outer, guard) : outer, columns);
    while (true) {
      // Chains of subqueries would double the plan at each step, if each copied all below it.
      boolean widens =
          !mayFail && (unnesting.sizeOf(source.rel) > SMALL || unnesting.hasChoices(source.rel));
      Source below = source.below(widens);
      if (below == null) {
        break;
      }
      source = below;
    }
    if (unnesting.hasChoices(source.rel)) {
      unnesting.warn(
          "the input of a correlated subquery is computed twice; where a limit or a window cuts through tied rows, both must choose alike");
    }
    return new Domain(
        AggregateRel.of(
            source.rel,
            Columns.at(source.rel, source.columns),
            List.of(Columns.range(0, columns.size())),
            List.of()),
        columns,
        anchor);
  }

  int width() {
    return columns.size();
  }

  /** The ordinals of the domain's columns in a relation that ends with them. */
  List<Integer> endOf(Rel rel) {
    return Columns.range(Columns.width(rel) - width(), Columns.width(rel));
  }

  /** Over both rows of a join: these columns of the left are those that the right ends with. */
  List<Expression> matching(Rel left, List<Integer> inLeft, Rel right) {
    StructType row = Columns.both(left, right);
    int first = row.fields().size() - width();
    return IntStream.range(0, width())
        .mapToObj(
            i ->
                Conditions.sameKey(
                    FieldReference.column(row, inLeft.get(i)),
                    FieldReference.column(row, first + i)))
        .toList();
  }

  private static boolean mayTellZerosApart(Node node) {
    if (node instanceof Cast cast) {
      return Conditions.isFloat(cast.input().type())
          && (cast.type() instanceof LengthType || cast.type().typeClass() == BuiltinClass.STRING);
    }
    return node instanceof Call call
        && !BLIND_TO_SIGN_OF_ZERO.contains(StandardFunctions.nameOf(call))
        && !Failures.isTotal(node)
        && StandardFunctions.valuesOf(call).stream()
            .anyMatch(value -> Conditions.isFloat(value.type()));
  }

  private record Source(Rel rel, List<Integer> columns) {
    /** An input with the same values in these columns, or if {@code widens} with more; or null. */
    @Nullable Source below(boolean widens) {
      List<Integer> direct = columns.stream().map(Columns.emitOf(rel)::get).toList();
      if (rel.inputs().isEmpty()) {
        return null;
      }
      Rel first = rel.inputs().get(0);
      int width = Columns.width(first);
      if (rel instanceof ProjectRel project) {
        direct =
            direct.stream()
                .map(
                    i ->
                        i < width
                            ? i
                            : Objects.requireNonNullElse(
                                Columns.plain(project.expressions().get(i - width)), i))
                .toList();
      }
      JoinType type =
          rel instanceof JoinRel join && join.postJoinFilter() == null
              ? join.type()
              : rel instanceof CrossRel ? JoinType.INNER : null;
      boolean keepsAll =
          rel instanceof ProjectRel
              || rel instanceof SortRel
              || type == JoinType.LEFT
              || (rel instanceof CrossRel cross && Aggregates.isGlobal(cross.right()));
      boolean keepsSome =
          rel instanceof FilterRel
              || rel instanceof FetchRel
              || rel instanceof TopNRel
              || type == JoinType.INNER
              || type == JoinType.LEFT_SEMI
              || type == JoinType.LEFT_ANTI;
      if (direct.stream().allMatch(i -> i < width)) {
        return keepsAll || (widens && keepsSome) ? new Source(first, direct) : null;
      }
      return widens && type == JoinType.INNER && direct.stream().allMatch(i -> i >= width)
          ? new Source(rel.inputs().get(1), direct.stream().map(i -> i - width).toList())
          : null;
    }
  }
}
