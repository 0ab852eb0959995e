package dev.strait.testkit.internal.generate;

import dev.strait.diagnostic.Diagnostic;
import dev.strait.diagnostic.Location;
import dev.strait.diagnostic.StraitException;
import dev.strait.dialect.Dialect;
import dev.strait.extension.Candidate;
import dev.strait.plan.ExecutionBehavior;
import dev.strait.plan.ExtendedExpression;
import dev.strait.plan.Node;
import dev.strait.plan.Payload;
import dev.strait.plan.Plan;
import dev.strait.plan.Root;
import dev.strait.plan.expr.Call;
import dev.strait.plan.expr.Expression;
import dev.strait.plan.literal.Literal;
import dev.strait.plan.rel.ExtensionLeafRel;
import dev.strait.plan.rel.ExtensionMultiRel;
import dev.strait.plan.rel.ExtensionSingleRel;
import dev.strait.plan.rel.Rel;
import dev.strait.testkit.internal.choice.Choices;
import dev.strait.testkit.internal.choice.DeadEnd;
import dev.strait.type.NamedStruct;
import dev.strait.type.StructType;
import dev.strait.type.Type;
import dev.strait.type.TypeClass;
import dev.strait.type.Types;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** One generator for each kind of value that the test kit offers, from a type to a whole plan. */
public final class ValueGenerators {
  private static final int ATTEMPTS = 30;
  private static final int ATTEMPTS_FOR_A_TARGET = 300;
  private static final int WEIGHT_OF_QUERIES = 88;

  private ValueGenerators() {}

  /**
   * Runs a generator, and starts it again after each {@link DeadEnd}.
   *
   * @throws StraitException if the settings allow no such value
   */
  public static <T> T make(
      AllowedFeatures allowed,
      Choices choices,
      String what,
      Function<GenerationContext, T> recipe) {
    T made =
        DeadEnd.firstOf(
            allowed.settings.fit() == null ? ATTEMPTS : ATTEMPTS_FOR_A_TARGET,
            () -> recipe.apply(new GenerationContext(allowed, choices)));
    if (made == null) {
      throw new StraitException(
          Diagnostic.error(
              "fuzz.impossible",
              "the profile allows no " + what + reason(allowed),
              Location.NOWHERE));
    }
    return made;
  }

  public static Type type(GenerationContext context) {
    return context.types.any();
  }

  public static Type type(GenerationContext context, TypeClass typeClass) {
    return context.types.withAnyNullability(context.types.of(typeClass));
  }

  public static NamedStruct schema(GenerationContext context) {
    return context.types.named(context.types.row());
  }

  public static Literal literal(GenerationContext context) {
    return literal(context, type(context));
  }

  public static Literal literal(GenerationContext context, Type type) {
    return context.literals.of(type);
  }

  public static Expression expression(GenerationContext context, Type type, StructType row) {
    return context
        .expressions()
        .of(TypeGoal.exactly(type), VisibleRows.NOTHING.over(row), context.depth());
  }

  public static Call call(GenerationContext context, Candidate candidate, StructType row) {
    VisibleRows visible = VisibleRows.NOTHING.over(row);
    DeadEnd.unless(context.allowed.isInRange(candidate));
    return switch (candidate.function().kind()) {
      case SCALAR -> context.calls().scalar(candidate, null, visible, context.depth() - 1);
      case AGGREGATE -> context.calls().aggregate(candidate, null, visible);
      case WINDOW ->
          new OrderMaker(context).over(context.calls().window(candidate, visible, false), visible);
    };
  }

  /** A plan with one tree, which only reads. */
  public static Plan query(GenerationContext context) {
    if (context.settings.runnable()) {
      return RunnablePlans.query(context).plan();
    }
    Rel rel = context.relations().any(size(context), VisibleRows.NOTHING);
    return adaptable(
        context,
        Plan.of(rel, context.types.names(rel.schema())).withExecutionBehavior(behavior(context)));
  }

  public static ExtendedExpression extendedExpression(GenerationContext context) {
    List<ProfileSettings.Table> tables = context.settings.tables();
    NamedStruct schema = tables.isEmpty() ? schema(context) : context.choices.of(tables).schema();
    VisibleRows visible = VisibleRows.NOTHING.over(schema.struct());
    boolean measures = context.choices.chance(15);
    return ExtendedExpression.of(
        schema,
        context.choices.several(
            1,
            3,
            i -> {
              Node value =
                  measures
                      ? context.calls().aggregate(null, visible)
                      : context.expressions().any(visible, context.depth());
              Type type = value instanceof Call call ? call.type() : ((Expression) value).type();
              return new ExtendedExpression.Item(value, context.types.names(Types.struct(type)));
            }));
  }

  public static Plan plan(GenerationContext context) {
    if (context.settings.runnable()) {
      return RunnablePlans.any(context).plan();
    }
    context.sharing = true;
    for (int roots = context.extra(4) ? 2 : 1; roots > 0; roots--) {
      Rel top = top(context);
      context.entries.add(
          new Root(top, top.hasKnownSchema() ? context.types.names(top.schema()) : List.of("c0")));
    }
    Plan plan = planOfEntries(context);
    DeadEnd.unless(context.settings.permitsAll(plan));
    return adaptable(context, plan);
  }

  private static Plan adaptable(GenerationContext context, Plan plan) {
    TargetFit fit = context.settings.fit();
    DeadEnd.unless(fit == null || fit.takesWithTables(plan, context.settings.evaluator()));
    return plan;
  }

  static Plan planOfEntries(GenerationContext context) {
    Plan plan = Plan.of(context.entries).withExecutionBehavior(behavior(context));
    if (!context.bindings.isEmpty()) {
      plan = plan.withParameterBindings(context.bindings);
    }
    if (context.extra(12)) {
      plan =
          plan.withTypeAliases(
              context.types.drawn().stream()
                  .filter(type -> !type.parameters().isEmpty())
                  .distinct()
                  .limit(2)
                  .toList());
    }
    // Dead ends leave shared subtrees and bindings behind that nothing uses.
    return context.entries.size() > 1 || !context.bindings.isEmpty()
        ? PlanPruner.removedFrom(plan)
        : plan;
  }

  private static Rel top(GenerationContext context) {
    AllowedFeatures allowed = context.allowed;
    int size = size(context);
    List<NodeKind> kinds = new ArrayList<>(allowed.topRelations);
    kinds.add(0, NodeKind.READ);
    NodeKind kind =
        context.choices.weighted(
            kinds, each -> each == NodeKind.READ ? WEIGHT_OF_QUERIES : allowed.weight(each));
    Rel top =
        switch (kind) {
          case READ -> context.relations().any(size, VisibleRows.NOTHING);
          case WRITE -> new TableMaker(context).write(size);
          case UPDATE -> new TableMaker(context).update();
          case DDL -> new TableMaker(context).ddl(size);
          default -> extension(context, kind, size);
        };
    DeadEnd.unless(
        !top.hasKnownSchema() || top.schema().fields().stream().allMatch(allowed::allows));
    return top;
  }

  /** Always a root: its columns are unknown without a schema rule, which no file can hold. */
  private static Rel extension(GenerationContext context, NodeKind kind, int size) {
    List<String> messages = context.allowed.support.variants(kind);
    Payload detail =
        messages == null
            ? AwkwardStrings.payload(context.choices)
            : Payload.of(context.choices.of(messages), new byte[0]);
    return switch (kind) {
      case EXTENSION_LEAF -> ExtensionLeafRel.of(detail, null);
      case EXTENSION_SINGLE ->
          ExtensionSingleRel.of(
              context.relations().any(size - 1, VisibleRows.NOTHING), detail, null);
      default ->
          ExtensionMultiRel.of(
              context.choices.several(
                  2, 3, i -> context.relations().any(size / 3, VisibleRows.NOTHING)),
              detail,
              null);
    };
  }

  private static @Nullable ExecutionBehavior behavior(GenerationContext context) {
    Dialect dialect = context.settings.dialect();
    List<ExecutionBehavior.VariableEvaluation> modes =
        dialect == null ? null : dialect.evaluationModes();
    if (modes == null) {
      return new ExecutionBehavior(
          context.extra(10)
              ? ExecutionBehavior.VariableEvaluation.PER_RECORD
              : ExecutionBehavior.VariableEvaluation.PER_PLAN);
    }
    return modes.isEmpty() ? null : new ExecutionBehavior(context.choices.of(modes));
  }

  private static int size(GenerationContext context) {
    return context.choices.between(Math.min(2, context.settings.size()), context.settings.size());
  }

  private static String reason(AllowedFeatures allowed) {
    if (allowed.flatClasses.isEmpty()) {
      return ": it has no type that can be generated";
    } else if (!allowed.has(NodeKind.READ)) {
      return ": it has no read relation";
    }
    for (ProfileSettings.Table table : allowed.settings.tables()) {
      for (NamedStruct.Field column : table.schema().fields()) {
        if (!allowed.allows(column.type())) {
          return ": it lacks "
              + column.type()
              + ", the type of '"
              + column.name()
              + "' in the table "
              + String.join(".", table.name().names());
        }
      }
    }
    return ": it lacks a type, expression, function or kind of read that is needed";
  }
}
