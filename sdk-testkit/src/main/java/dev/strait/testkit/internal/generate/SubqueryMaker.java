package dev.strait.testkit.internal.generate;

import static java.util.Objects.requireNonNull;

import dev.strait.plan.expr.AggregateCall;
import dev.strait.plan.expr.Expression;
import dev.strait.plan.expr.InSubquery;
import dev.strait.plan.expr.ScalarSubquery;
import dev.strait.plan.expr.SetComparison;
import dev.strait.plan.expr.SetPredicate;
import dev.strait.plan.rel.AggregateRel;
import dev.strait.plan.rel.FilterRel;
import dev.strait.plan.rel.JoinKey;
import dev.strait.plan.rel.Rel;
import dev.strait.testkit.internal.choice.Choices;
import dev.strait.testkit.internal.choice.DeadEnd;
import dev.strait.type.Type;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** The four kinds of subquery, often correlated. */
final class SubqueryMaker {
  private final GenerationContext context;
  private final Choices choices;

  SubqueryMaker(GenerationContext context) {
    this.context = context;
    this.choices = context.choices;
  }

  Expression of(NodeKind kind, TypeGoal goal, VisibleRows visible, int depth) {
    if (kind == NodeKind.SCALAR_SUBQUERY) {
      DeadEnd.unless(!goal.forbidsNull());
      return scalar(TypeGoal.alike(goal.type()), visible);
    }
    Rel rows =
        rows(
            visible.inSubquery(),
            kind == NodeKind.SET_PREDICATE ? 80 : 40,
            kind == NodeKind.SET_PREDICATE ? 20 : 50);
    if (kind == NodeKind.SET_PREDICATE) {
      return SetPredicate.of(
          choices.chance(context.guide() == null ? 20 : 35)
              ? SetPredicate.Operation.UNIQUE
              : SetPredicate.Operation.EXISTS,
          rows);
    }
    Rel columns =
        context
            .relations()
            .select(rows, comparedColumns(rows, visible, kind == NodeKind.IN_SUBQUERY ? 2 : 1));
    List<Expression> values =
        columns.schema().fields().stream()
            .map(
                column ->
                    context
                        .expressions()
                        .of(
                            goal.forOperand(column, true),
                            visible,
                            context.guide() == null ? depth : 0))
            .toList();
    return kind == NodeKind.IN_SUBQUERY
        ? InSubquery.of(values, columns)
        : SetComparison.of(
            values.get(0),
            choices.specified(SetComparison.Comparison.values()),
            choices.specified(SetComparison.Reduction.values()),
            columns);
  }

  /**
   * Often ties the rows to the innermost outer one by a comparison, as real queries do.
   *
   * @param percentCovered how often a wide plan has a limit, an aggregate or a window above that
   */
  Rel correlated(Rel rows, VisibleRows inner, int percent, int percentCovered) {
    VisibleRows.Row outer = inner.innermostOuter();
    Rel tied =
        context.allowed.has(NodeKind.FILTER)
                && choices.chance(context.guide() == null ? 60 : percent)
            ? DeadEnd.firstOf(
                1,
                () -> {
                  JoinKey pair = new JoinMaker(context).key(rows.schema(), outer.type());
                  Expression outside = pair.right().withRoot(outer.outerRoot(context));
                  return FilterRel.of(rows, tie(pair.left(), outside));
                })
            : null;
    if (tied == null
        || context.guide() == null
        || !context.settings.wide()
        || !choices.chance(percentCovered)) {
      return tied != null ? tied : rows;
    }
    // What stands above a correlated filter must be done for each outer row by itself.
    NodeKind kind =
        choices.of(
            List.of(
                NodeKind.FETCH,
                NodeKind.FETCH,
                NodeKind.TOP_N,
                NodeKind.TOP_N,
                NodeKind.AGGREGATE,
                NodeKind.WINDOW));
    return context.allowed.has(kind) ? context.relations().above(tied, kind, inner) : tied;
  }

  /**
   * @param goal null for any type
   */
  Expression scalar(@Nullable TypeGoal goal, VisibleRows visible) {
    VisibleRows inner = visible.inSubquery();
    RelMaker relations = context.relations();
    boolean looksUp =
        context.guide() == null ? !context.settings.runnable() : context.settings.wide();
    if (looksUp && choices.chance(context.guide() == null ? 50 : 30)) {
      Rel rows =
          context.guide() == null
              ? rows(inner, 70, 0)
              : correlated(new TableMaker(context).readUnique(), inner, 80, 0);
      return ScalarSubquery.of(
          goal == null
              ? relations.select(rows, choices.ordinals(rows.schema().fields().size(), 1))
              : relations.shaped(rows, List.of(goal), inner));
    }
    context.allowed.require(NodeKind.AGGREGATE);
    Rel rows = rows(inner, 70, 45);
    AggregateCall call =
        DeadEnd.retrying(3, () -> context.calls().aggregate(goal, inner.over(rows.schema())));
    return ScalarSubquery.of(
        AggregateRel.of(
            rows, List.of(), List.of(List.of()), List.of(new AggregateRel.Measure(call, null))));
  }

  private Expression tie(Expression inside, Expression outside) {
    int percent = context.settings.wide() ? choices.below(100) : 100;
    CallMaker calls = context.calls();
    if (percent < 25) {
      return calls.nullSafeEquality(inside, outside);
    } else if (percent < 50) {
      return calls.inequality(inside, outside);
    }
    return percent < 65 ? calls.equality(outside, inside) : calls.equality(inside, outside);
  }

  private Rel rows(VisibleRows inner, int percentCorrelated, int percentCovered) {
    return correlated(
        context.relations().anyOrEmpty(5, context.takeRelationsForSubquery(), inner),
        inner,
        percentCorrelated,
        percentCovered);
  }

  /** For a runnable plan, mostly nullable ones that an outer column can be compared with. */
  private List<Integer> comparedColumns(Rel rows, VisibleRows visible, int most) {
    List<Type> types = rows.schema().fields();
    if (context.guide() == null) {
      return choices.ordinals(types.size(), most);
    }
    List<Type> outer = requireNonNull(visible.input()).fields();
    List<Integer> alike =
        IntStream.range(0, types.size())
            .filter(i -> types.get(i).nullable() || choices.chance(30))
            .filter(i -> outer.stream().anyMatch(TypeGoal.alike(types.get(i))::accepts))
            .boxed()
            .toList();
    return alike.isEmpty()
        ? choices.ordinals(types.size(), most)
        : choices.ordinals(alike.size(), most).stream().map(alike::get).toList();
  }
}
