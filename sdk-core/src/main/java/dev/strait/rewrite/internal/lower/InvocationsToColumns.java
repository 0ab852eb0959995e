package dev.strait.rewrite.internal.lower;

import static java.util.Objects.requireNonNull;

import dev.strait.internal.shared.DeepStack;
import dev.strait.plan.Node;
import dev.strait.plan.expr.Call;
import dev.strait.plan.expr.Cast;
import dev.strait.plan.expr.Expression;
import dev.strait.plan.expr.IfThen;
import dev.strait.plan.expr.Lambda;
import dev.strait.plan.expr.LambdaInvocation;
import dev.strait.plan.expr.ScalarCall;
import dev.strait.plan.expr.Switch;
import dev.strait.plan.expr.WindowCall;
import dev.strait.plan.internal.analysis.StandardFunctions;
import dev.strait.plan.literal.NullLiteral;
import dev.strait.plan.rel.AggregateRel;
import dev.strait.plan.rel.Rel;
import dev.strait.rewrite.Nodes;
import dev.strait.rewrite.internal.CallFitter;
import dev.strait.rewrite.internal.Casts;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Removes the lambda invocations in a relation's own expressions. An argument that is trivial, or
 * used once, is inlined. Any other becomes a column below the relation; if it may fail, only for
 * the rows that reach its branch. Where there can be no such column it is copied, up to a bound.
 * Needs a project, an if-then, {@code and} and {@code is_not_null}.
 */
public final class InvocationsToColumns {
  private static final int GROWTH_FACTOR = 16;
  private static final int GROWTH_ALLOWANCE = 1000;

  private final AddedColumns columns;
  private final Branch always = new Branch(null, null, true);
  private long copiesLeft;

  /** A condition of an if-then, which becomes a column once a branch needs to know it. */
  private static final class Test {
    Expression condition;

    Test(Expression condition) {
      this.condition = condition;
    }
  }

  /**
   * The rows of the branch {@code above} for which a test is true, or those for which it is not.
   */
  private static final class Branch {
    final @Nullable Branch above;
    final @Nullable Test test;
    final boolean passed;

    /** True for just these rows. Null until it is needed, and for the branch of all rows. */
    @Nullable Expression reached;

    Branch(@Nullable Branch above, @Nullable Test test, boolean passed) {
      this.above = above;
      this.test = test;
      this.passed = passed;
    }
  }

  private InvocationsToColumns(Rel rel) {
    this.columns = new AddedColumns(rel);
    this.copiesLeft =
        GROWTH_ALLOWANCE
            + GROWTH_FACTOR * Columns.expressionsOf(rel).stream().flatMap(Nodes::walk).count();
  }

  /**
   * Gives the same rows and columns, in the same order.
   *
   * @throws Refusal if the copies would be too many, or might differ
   */
  public static Rel apply(Rel rel) {
    return DeepStack.call(rel.depth(), () -> new InvocationsToColumns(rel).rewrite(rel));
  }

  private Rel rewrite(Rel rel) {
    List<Node> after = new ArrayList<>();
    if (rel instanceof AggregateRel aggregate) {
      aggregate.keys().forEach(key -> after.add(inlined(key, always)));
      for (AggregateRel.Measure measure : aggregate.measures()) {
        Test filter = measure.filter() == null ? null : new Test(inlined(measure.filter(), always));
        after.add(
            overInlined(
                measure.call(), filter == null ? always : new Branch(always, filter, true)));
        if (filter != null) {
          after.add(filter.condition);
        }
      }
    } else {
      Columns.expressionsOf(rel).forEach(each -> after.add(inlined((Expression) each, always)));
    }
    return columns.finish(after);
  }

  /**
   * @param branch null in the body of a lambda, whose values are not those of rows
   */
  private Expression inlined(Expression expression, @Nullable Branch branch) {
    if (expression instanceof LambdaInvocation invocation) {
      return invocation(invocation, branch);
    } else if (branch == null || expression instanceof Lambda) {
      return (Expression) overInlined(expression, null);
    } else if (expression instanceof IfThen choice) {
      return ifThen(choice, branch);
    } else if (expression instanceof Switch choice && Columns.has(choice, LambdaInvocation.class)) {
      return inlined(SwitchToIfThen.apply(choice), branch);
    } else if (Conditions.isCall(expression, "coalesce")
        && Columns.has(expression, LambdaInvocation.class)) {
      return inlined(CoalesceToIfThen.apply((ScalarCall) expression), branch);
    }
    return (Expression) overInlined(expression, expression instanceof WindowCall ? always : branch);
  }

  private Node overInlined(Node node, @Nullable Branch branch) {
    List<Node> children = node.children();
    List<Node> after = new ArrayList<>();
    for (Node child : children) {
      after.add(child instanceof Expression operand ? inlined(operand, branch) : child);
    }
    return Columns.areSame(children, after) ? node : node.withChildren(after);
  }

  private Expression ifThen(IfThen choice, Branch branch) {
    List<Test> tests = new ArrayList<>();
    List<@Nullable Expression> results = new ArrayList<>();
    Branch rest = branch;
    for (IfThen.Clause clause : choice.clauses()) {
      Test test = new Test(inlined(clause.condition(), rest));
      tests.add(test);
      results.add(
          clause.result() == null ? null : inlined(clause.result(), new Branch(rest, test, true)));
      rest = new Branch(rest, test, false);
    }
    Expression otherwise = choice.otherwise() == null ? null : inlined(choice.otherwise(), rest);
    return IfThen.of(
        IntStream.range(0, tests.size())
            .mapToObj(i -> new IfThen.Clause(tests.get(i).condition, results.get(i)))
            .toList(),
        otherwise);
  }

  private Expression invocation(LambdaInvocation invocation, @Nullable Branch branch) {
    Lambda lambda = invocation.lambda();
    int[] uses = LambdaScopes.usesOfParameters(lambda);
    List<Expression> values = new ArrayList<>();
    for (int i = 0; i < uses.length; i++) {
      Expression value = invocation.arguments().get(i);
      if (uses[i] > 1) {
        value = shared(inlined(value, branch), uses[i], branch);
      }
      values.add(Casts.to(value, lambda.parameters().fields().get(i)));
    }
    return inlined(LambdaScopes.bodyWith(lambda, values), branch);
  }

  private Expression shared(Expression value, int uses, @Nullable Branch branch) {
    if (Once.isTrivial(value) || (value instanceof Cast cast && isGuardedColumn(cast))) {
      return value;
    } else if (branch != null && columns.canHold(value) && (cannotFail(value) || learn(branch))) {
      return Casts.to(column(value, branch), value.type());
    }
    copiesLeft -= (uses - 1L) * Nodes.walk(value).count();
    if (copiesLeft < 0) {
      throw new Refusal(
          "an operand that is needed several times cannot become a column here, and its copies would make the plan too large");
    } else if (Nodes.walk(value).anyMatch(InvocationsToColumns::mayDiffer)) {
      throw new Refusal(
          "an operand that is needed several times cannot become a column here, and its copies might have different values");
    }
    return value;
  }

  private static boolean isGuardedColumn(Cast cast) {
    return Columns.plain(cast.input()) != null
        && CallFitter.areAlike(cast.type(), cast.input().type());
  }

  private Expression column(Expression value, Branch branch) {
    return columns.add(
        branch.reached == null || cannotFail(value)
            ? value
            : IfThen.of(
                List.of(new IfThen.Clause(branch.reached, value)),
                NullLiteral.of(value.type().withNullable(true))));
  }

  /** Adds the columns that tell which rows reach the branch. False if there can be none. */
  private boolean learn(Branch branch) {
    Deque<Branch> unknown = new ArrayDeque<>();
    for (Branch at = branch; at.above != null && at.reached == null; at = at.above) {
      if (!columns.canHold(requireNonNull(at.test).condition)) {
        return false;
      }
      unknown.push(at);
    }
    if (!columns.mayFail()) {
      return false;
    }
    for (Branch at : unknown) {
      Branch above = requireNonNull(at.above);
      Test test = requireNonNull(at.test);
      if (!Once.isTrivial(test.condition)) {
        test.condition = column(test.condition, above);
      }
      Expression own = at.passed ? test.condition : StandardFunctions.not(isTrue(test.condition));
      at.reached =
          above.reached == null
              ? own
              : columns.add(StandardFunctions.and(List.of(above.reached, own)));
    }
    return true;
  }

  private static Expression isTrue(Expression column) {
    return column.type().nullable()
        ? StandardFunctions.and(List.of(Conditions.test("is_not_null", column), column))
        : column;
  }

  private static boolean cannotFail(Expression value) {
    return Nodes.walk(value).allMatch(Failures::isTotal);
  }

  private static boolean mayDiffer(Node node) {
    return node instanceof Rel rel
        ? EngineChoices.areMadeBy(rel)
        : node instanceof Call call && StandardFunctions.nameOf(call).isEmpty();
  }
}
