package dev.strait.testkit.internal.generate;

import dev.strait.eval.Result;
import dev.strait.plan.Plan;
import dev.strait.plan.Root;
import dev.strait.plan.rel.Rel;
import dev.strait.testkit.internal.choice.Choices;
import dev.strait.testkit.internal.choice.DeadEnd;
import java.util.ArrayList;
import java.util.List;

/** Plans whose outcome is the same in every engine. */
public final class RunnablePlans {
  private static final int PERCENT_FAILING = 25;
  private static final int PERCENT_UNIONS = 80;
  private static final int PERCENT_REPEATED_TYPES = 50;

  private RunnablePlans() {}

  /**
   * One tree, a union of small ones, or many calls on a table of operands; or one that must fail.
   */
  public static GeneratedCase any(GenerationContext context) {
    context.startGuiding();
    context.sharing = true;
    if (context.settings.failures() && context.choices.chance(PERCENT_FAILING)) {
      Rel failing = DeadEnd.firstOf(1, () -> new FailureMaker(context).any());
      if (failing != null) {
        return finished(context, failing, true);
      }
    }
    Rel calls = DeadEnd.firstOf(1, () -> new CallTableMaker(context).byChance());
    if (calls != null) {
      return finished(context, calls, false);
    }
    context.types.repeatTypes(PERCENT_REPEATED_TYPES);
    Rel union =
        context.settings.wide() && context.choices.chance(PERCENT_UNIONS)
            ? DeadEnd.firstOf(1, () -> new UnionOfTrees(context).make())
            : null;
    return finished(context, union != null ? union : tree(context), false);
  }

  /** A plan with one tree, which shares no subtree. */
  public static GeneratedCase query(GenerationContext context) {
    context.startGuiding();
    return finished(context, tree(context), false);
  }

  /**
   * Runs the whole plan. With a user's extension, which no test here has seen, it is validated too,
   * and nothing is taken from the runs of its parts.
   */
  static GeneratedCase finished(GenerationContext context, Rel top, boolean mustFail) {
    GeneratedCase made = evaluated(context, top, mustFail);
    TargetFit fit = context.settings.fit();
    GeneratedCase fitted = fit == null ? made : fit.fitted(made, context.allowed.evaluator());
    if (fitted == null) {
      throw new DeadEnd();
    }
    return fitted;
  }

  private static GeneratedCase evaluated(GenerationContext context, Rel top, boolean mustFail) {
    DeadEnd.unless(top.schema().fields().stream().allMatch(context.allowed::allows));
    context.entries.add(new Root(top, context.types.names(top.schema())));
    Plan plan = ValueGenerators.planOfEntries(context);
    DeadEnd.unless(context.settings.permitsAll(plan));
    Guide guide = context.requireGuide();
    if (!mustFail
        && context.allowed.hasStandardExtensionsOnly
        && plan.parameterBindings().isEmpty()) {
      Result result = guide.probe.finish(plan);
      DeadEnd.unless(result != null && result.isDetermined());
      return new GeneratedCase(plan, guide.tablesOf(plan), result);
    }
    GeneratedCase made =
        GeneratedCase.of(plan, guide.tablesOf(plan), context.allowed.evaluator(), mustFail);
    if (made == null || mustFail != (made.result() == null)) {
      throw new DeadEnd();
    }
    return made;
  }

  /** What is computed or sorted at the top reaches the result for certain. */
  private static Rel tree(GenerationContext context) {
    Choices choices = context.choices;
    // Little that happens deeper than this reaches the result.
    int most =
        context.settings.wide()
            ? Math.min(context.settings.size(), 8 + context.settings.size() / 12)
            : context.settings.size();
    int size = choices.between((most + 1) / 2, most);
    List<NodeKind> above = new ArrayList<>();
    for (NodeKind kind : List.of(NodeKind.PROJECT, NodeKind.SORT)) {
      int percent = (int) Math.min(90, 45 * context.settings.weights().getOrDefault(kind, 1.0));
      if (size - above.size() > 1 && context.allowed.has(kind) && choices.chance(percent)) {
        above.add(kind);
      }
    }
    RelMaker relations = context.relations();
    Rel top = relations.any(size - above.size(), VisibleRows.NOTHING);
    for (NodeKind kind : above) {
      top = relations.above(top, kind, VisibleRows.NOTHING);
    }
    return top;
  }
}
