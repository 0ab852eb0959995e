package dev.strait.rewrite.internal.unnest;

import dev.strait.plan.Node;
import dev.strait.plan.expr.Cast;
import dev.strait.plan.expr.Expression;
import dev.strait.plan.expr.FieldReference;
import dev.strait.plan.expr.IfThen;
import dev.strait.plan.expr.InSubquery;
import dev.strait.plan.expr.Lambda;
import dev.strait.plan.expr.ReferenceRoot;
import dev.strait.plan.expr.ScalarSubquery;
import dev.strait.plan.expr.SetComparison;
import dev.strait.plan.expr.SetPredicate;
import dev.strait.plan.expr.Subquery;
import dev.strait.plan.expr.Switch;
import dev.strait.plan.expr.WindowCall;
import dev.strait.plan.internal.analysis.StandardFunctions;
import dev.strait.plan.literal.IntegerLiteral;
import dev.strait.plan.literal.Literal;
import dev.strait.plan.literal.Literals;
import dev.strait.plan.literal.NullLiteral;
import dev.strait.plan.rel.AggregateRel;
import dev.strait.plan.rel.FetchRel;
import dev.strait.plan.rel.FilterRel;
import dev.strait.plan.rel.JoinType;
import dev.strait.plan.rel.ProjectRel;
import dev.strait.plan.rel.Rel;
import dev.strait.plan.rel.SortRel;
import dev.strait.plan.rel.TopNRel;
import dev.strait.rewrite.internal.Casts;
import dev.strait.rewrite.internal.lower.Columns;
import dev.strait.rewrite.internal.lower.Conditions;
import dev.strait.rewrite.internal.lower.Failures;
import dev.strait.rewrite.internal.lower.OrderedRows;
import dev.strait.rewrite.internal.lower.Refusal;
import dev.strait.type.Types;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Replaces subqueries by expressions over columns that joins add to the outer rows. */
final class SubqueryValues {
  private static final String TWO_ROWS =
      "a scalar subquery or a single join found more than one row";

  private final OuterRows outer;
  private final Predicate<Subquery> mustGo;

  SubqueryValues(OuterRows outer, Predicate<Subquery> mustGo) {
    this.outer = outer;
    this.mustGo = mustGo;
  }

  /**
   * @param guards all true for just the rows on which the node is evaluated
   */
  Node replacedIn(Node node, List<Expression> guards) {
    if (node instanceof Rel || !Columns.has(node, Subquery.class)) {
      return node;
    }
    List<Node> children = new ArrayList<>();
    for (Node child : node.children()) {
      children.add(
          Columns.has(child, Subquery.class)
              ? replacedIn(child, Columns.concat(guards, guardsOf(node, children)))
              : child);
    }
    Node made = node.withChildren(children);
    return made instanceof Subquery subquery && mustGo.test(subquery)
        ? Casts.to(valueOf(subquery, guards), subquery.type())
        : made;
  }

  /** Applies a filter's condition as a semi or anti join, if it is no more than one. */
  boolean filterBy(Expression condition) {
    boolean negated = false;
    Expression test = condition;
    while (Conditions.isCall(test, "not")) {
      negated = !negated;
      test = (Expression) test.children().get(0);
    }
    if (!(test instanceof Subquery subquery)
        || subquery instanceof ScalarSubquery
        || !mustGo.test(subquery)) {
      return false;
    }
    List<Expression> needles = needlesOf(subquery);
    if (needles.stream()
        .anyMatch(each -> Columns.has(each, Subquery.class) || Failures.arePossibleIn(each))) {
      return false;
    }
    boolean keepsMatched = negated == isTrueForNoRows(subquery);
    Rel matches = subquery.input();
    if (subquery instanceof SetPredicate predicate) {
      matches = witnessesOf(predicate);
    } else {
      Expression match = matchOf(subquery, needles.stream().map(outer::seenFromInside).toList());
      // A comparison that is null keeps NOT IN from being true.
      matches =
          FilterRel.of(
              matches,
              keepsMatched || !match.type().nullable()
                  ? match
                  : Conditions.test("is_not_false", match));
    }
    outer.join(matches, keepsMatched ? JoinType.LEFT_SEMI : JoinType.LEFT_ANTI, null);
    return true;
  }

  /** True if the test is for some row, null if it is null for some, and otherwise false. */
  Expression any(Rel rows, Expression test, @Nullable Expression guard) {
    if (!test.type().nullable()) {
      return exists(FilterRel.of(rows, test), guard);
    }
    Rel tested = Columns.compute(rows, List.of(test));
    Expression verdict = Columns.at(tested, 0);
    Expression rank =
        IfThen.of(
            List.of(
                new IfThen.Clause(verdict, Literals.i32(2)),
                new IfThen.Clause(StandardFunctions.isNull(verdict), Literals.i32(1))),
            Literals.i32(0));
    Expression best = outer.aggregate(tested, List.of(Aggregates.maxOfI32(rank)), guard).get(0);
    return IfThen.of(
        List.of(
            new IfThen.Clause(
                StandardFunctions.isNotDistinctFrom(best, Literals.i32(2)), Literals.bool(true)),
            new IfThen.Clause(
                StandardFunctions.isNotDistinctFrom(best, Literals.i32(1)),
                NullLiteral.of(test.type()))),
        Literals.bool(false));
  }

  /**
   * True, or an error if the count is over one. No standard function just fails, but a cast does.
   */
  static Expression atMostOne(Expression count) {
    Expression text =
        IfThen.of(
            List.of(
                new IfThen.Clause(
                    Conditions.test(
                        "is_true", StandardFunctions.compare("gt", count, Literals.i64(1))),
                    Literals.string(TWO_ROWS))),
            Literals.string("1"));
    return StandardFunctions.compare(
        "equal", Cast.of(text, Types.I32, Cast.FailureBehavior.THROW_EXCEPTION), Literals.i32(1));
  }

  private Expression valueOf(Subquery subquery, List<Expression> guards) {
    if (hasFreeParameter(subquery, 0)) {
      throw new Refusal("a subquery that uses a lambda's parameter has no row to be joined with");
    }
    Expression guard = guards.isEmpty() ? null : allInTurn(guards);
    if (subquery instanceof ScalarSubquery) {
      return scalar(subquery.input(), guard);
    }
    Expression found;
    if (subquery instanceof SetPredicate predicate) {
      found = exists(witnessesOf(predicate), guard);
    } else {
      List<Expression> needles =
          needlesOf(subquery).stream()
              .map(each -> outer.seenFromInside(asColumn(each, guard)))
              .toList();
      found = any(subquery.input(), matchOf(subquery, needles), guard);
    }
    return isTrueForNoRows(subquery) ? StandardFunctions.not(found) : found;
  }

  private Expression exists(Rel rows, @Nullable Expression guard) {
    Expression count = outer.aggregate(rows, List.of(Aggregates.COUNT), guard).get(0);
    Expression some = StandardFunctions.compare("gt", count, Literals.i64(0));
    return some.type().nullable() ? Conditions.test("is_true", some) : some;
  }

  private Expression scalar(Rel rows, @Nullable Expression guard) {
    Rel below =
        rows instanceof ProjectRel project && !Columns.has(project, WindowCall.class)
            ? project.input()
            : rows;
    if (Aggregates.isGlobal(below) && Aggregates.areKnownForNoRows((AggregateRel) below)) {
      return ofMeasures(rows, (AggregateRel) below, guard);
    } else if (hasOneRowAtMost(rows)) {
      return outer.join(rows, JoinType.LEFT, guard).get(0);
    }
    List<Expression> found =
        outer.aggregate(
            rows, List.of(Aggregates.COUNT, Aggregates.anyValue(Columns.at(rows, 0))), guard);
    return IfThen.of(
        List.of(new IfThen.Clause(atMostOne(found.get(0)), found.get(1))),
        NullLiteral.of(found.get(1).type()));
  }

  /** What a project makes of the measures moves out, where a row without a group gets it too. */
  private Expression ofMeasures(Rel rows, AggregateRel aggregate, @Nullable Expression guard) {
    List<Expression> columns = outer.aggregate(aggregate.input(), aggregate.measures(), guard);
    List<Expression> measures =
        Columns.emitOf(aggregate).stream()
            .map(i -> Aggregates.orForNoRows(columns.get(i), aggregate.measures().get(i).call()))
            .toList();
    if (!(rows instanceof ProjectRel project)) {
      return measures.get(0);
    }
    Expression value =
        Columns.concat(
                Columns.at(aggregate, Columns.range(0, measures.size())), project.expressions())
            .get(Columns.emitOf(project).get(0));
    return outer.seenFromOutside(
        (Expression) Columns.replaced(value, ReferenceRoot.INPUT, measures::get));
  }

  private static boolean hasOneRowAtMost(Rel rel) {
    Expression count =
        rel instanceof FetchRel fetch
            ? fetch.count()
            : rel instanceof TopNRel top && top.mode() != TopNRel.Mode.WITH_TIES
                ? top.count()
                : null;
    return Aggregates.isGlobal(rel)
        || (count instanceof IntegerLiteral limit && limit.value() <= 1)
        || ((OrderedRows.keepsOrder(rel) || rel instanceof SortRel)
            && hasOneRowAtMost(rel.inputs().get(0)));
  }

  private Expression asColumn(Expression needle, @Nullable Expression guard) {
    if (needle instanceof Literal
        || (needle instanceof FieldReference && needle.children().isEmpty())) {
      return needle;
    }
    return outer.add(
        guard == null || !Failures.arePossibleIn(needle)
            ? needle
            : IfThen.of(
                List.of(new IfThen.Clause(guard, needle)),
                NullLiteral.of(needle.type().withNullable(true))));
  }

  private static boolean isTrueForNoRows(Subquery subquery) {
    return (subquery instanceof SetPredicate predicate
            && predicate.operation() == SetPredicate.Operation.UNIQUE)
        || (subquery instanceof SetComparison comparison
            && comparison.reduction() == SetComparison.Reduction.ALL);
  }

  /** The rows that make EXISTS true, or UNIQUE false. Rows with a null are never duplicates. */
  private static Rel witnessesOf(SetPredicate predicate) {
    Rel rows = predicate.input();
    if (predicate.operation() != SetPredicate.Operation.UNIQUE) {
      return rows;
    }
    List<Expression> columns = Columns.at(rows, Columns.range(0, Columns.width(rows)));
    Rel whole =
        Conditions.filter(
            rows,
            columns.stream()
                .filter(column -> column.type().nullable())
                .map(column -> Conditions.test("is_not_null", column))
                .toList());
    Rel counted = Aggregates.grouped(whole, columns, List.of(Aggregates.COUNT));
    return FilterRel.of(
        counted,
        StandardFunctions.compare("gt", Columns.at(counted, columns.size()), Literals.i64(1)));
  }

  private static List<Expression> needlesOf(Subquery subquery) {
    return subquery instanceof InSubquery in
        ? in.needles()
        : subquery instanceof SetComparison comparison ? List.of(comparison.left()) : List.of();
  }

  /** Over the subquery's row: what makes IN or ANY true, or ALL false. */
  private static Expression matchOf(Subquery subquery, List<Expression> needles) {
    String name =
        !(subquery instanceof SetComparison comparison)
            ? "equal"
            : switch (comparison.comparison()) {
              case EQ -> "equal";
              case NE -> "not_equal";
              case LT -> "lt";
              case GT -> "gt";
              case LE -> "lte";
              case GE -> "gte";
              case UNSPECIFIED -> throw new Refusal("a subquery does not say how it compares");
            };
    Expression holds =
        Conditions.all(
            IntStream.range(0, needles.size())
                .mapToObj(
                    i ->
                        StandardFunctions.compare(
                            name, needles.get(i), Columns.at(subquery.input(), i)))
                .toList());
    return isTrueForNoRows(subquery) ? StandardFunctions.not(holds) : holds;
  }

  /** What must hold for the next child to be evaluated, given the children before it. */
  private static List<Expression> guardsOf(Node parent, List<Node> before) {
    List<Expression> earlier =
        before.stream().filter(Expression.class::isInstance).map(Expression.class::cast).toList();
    List<Expression> guards = new ArrayList<>();
    if (parent instanceof Expression expression && Conditions.isCall(expression, "coalesce")) {
      earlier.forEach(value -> guards.add(StandardFunctions.isNull(value)));
    } else if (parent instanceof IfThen choice) {
      int index = 0;
      for (Iterator<IfThen.Clause> clauses = choice.clauses().iterator();
          clauses.hasNext() && index < earlier.size(); ) {
        boolean hasResult = clauses.next().result() != null;
        boolean isItsResult = hasResult && index == earlier.size() - 1;
        guards.add(Conditions.test(isItsResult ? "is_true" : "is_not_true", earlier.get(index)));
        index += hasResult ? 2 : 1;
      }
    } else if (parent instanceof Switch choice && !earlier.isEmpty()) {
      int done = (earlier.size() - 1) / 2;
      for (int i = 0; i <= done && i < choice.cases().size(); i++) {
        guards.add(
            Conditions.test(
                i == done ? "is_true" : "is_not_true",
                StandardFunctions.compare("equal", earlier.get(0), choice.cases().get(i).match())));
      }
    }
    return guards.stream()
        .filter(
            guard ->
                !Columns.has(guard, Lambda.class)
                    && Columns.partsOf(guard).stream().noneMatch(SubqueryValues::isLambdaParameter))
        .toList();
  }

  /** Unlike {@code and}, it looks at none after the first that is false. */
  private static Expression allInTurn(List<Expression> guards) {
    return guards.stream().skip(1).noneMatch(Failures::arePossibleIn)
        ? Conditions.all(guards)
        : IfThen.of(
            guards.stream()
                .map(guard -> new IfThen.Clause(StandardFunctions.not(guard), Literals.bool(false)))
                .toList(),
            Literals.bool(true));
  }

  private static boolean isLambdaParameter(Node node) {
    return node instanceof FieldReference reference
        && reference.root() instanceof ReferenceRoot.LambdaParameters;
  }

  private static boolean hasFreeParameter(Node node, int lambdas) {
    return (node instanceof FieldReference reference
            && reference.root() instanceof ReferenceRoot.LambdaParameters by
            && by.stepsOut() >= lambdas)
        || node.children().stream()
            .anyMatch(child -> hasFreeParameter(child, lambdas + (node instanceof Lambda ? 1 : 0)));
  }
}
