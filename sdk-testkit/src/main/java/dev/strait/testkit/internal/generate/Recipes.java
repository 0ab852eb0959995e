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
import dev.strait.type.NamedStruct;
import dev.strait.type.StructType;
import dev.strait.type.Type;
import dev.strait.type.TypeClass;
import dev.strait.type.Types;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Whole values, each as a function of a draft. */
public final class Recipes {
  private static final int ATTEMPTS = 30;
  private static final int WEIGHT_OF_QUERIES = 88;

  private Recipes() {}

  /**
   * Follows a recipe, again from the start while it meets dead ends.
   *
   * @throws StraitException if the settings allow no such value
   */
  public static <T> T make(
      Vocabulary vocabulary, Choices choices, String what, Function<Draft, T> recipe) {
    T made = DeadEnd.firstOf(ATTEMPTS, () -> recipe.apply(new Draft(vocabulary, choices)));
    if (made == null) {
      throw new StraitException(
          Diagnostic.error(
              "fuzz.impossible",
              "the profile allows no " + what + reason(vocabulary),
              Location.NOWHERE));
    }
    return made;
  }

  public static Type type(Draft draft) {
    return draft.types.any();
  }

  public static Type type(Draft draft, TypeClass typeClass) {
    return draft.types.withAnyNullability(draft.types.of(typeClass));
  }

  public static NamedStruct schema(Draft draft) {
    return draft.types.named(draft.types.row());
  }

  public static Literal literal(Draft draft, Type type) {
    return draft.literals.of(type);
  }

  public static Expression expression(Draft draft, Type type, StructType row) {
    return draft.expressions().of(Goal.exactly(type), Sight.NOTHING.over(row), draft.depth());
  }

  public static Call call(Draft draft, Candidate candidate, StructType row) {
    Sight sight = Sight.NOTHING.over(row);
    DeadEnd.unless(!draft.settings.runnable() || Domain.of(candidate.id()) != null);
    return switch (candidate.function().kind()) {
      case SCALAR -> draft.calls().scalar(candidate, null, sight, draft.depth() - 1);
      case AGGREGATE -> draft.calls().aggregate(candidate, null, sight);
      case WINDOW ->
          new OrderMaker(draft).over(draft.calls().window(candidate, sight, false), sight);
    };
  }

  /** A plan with one tree, which only reads. */
  public static Plan query(Draft draft) {
    Rel rel = draft.relations().any(size(draft), Sight.NOTHING);
    return Plan.of(rel, draft.types.names(rel.schema())).withExecutionBehavior(behavior(draft));
  }

  public static ExtendedExpression extendedExpression(Draft draft) {
    List<Settings.Table> tables = draft.settings.tables();
    NamedStruct schema = tables.isEmpty() ? schema(draft) : draft.choices.of(tables).schema();
    Sight sight = Sight.NOTHING.over(schema.struct());
    boolean measures = draft.choices.chance(15);
    return ExtendedExpression.of(
        schema,
        draft.choices.several(
            1,
            3,
            i -> {
              Node value =
                  measures
                      ? draft.calls().aggregate(null, sight)
                      : draft.expressions().any(sight, draft.depth());
              Type type = value instanceof Call call ? call.type() : ((Expression) value).type();
              return new ExtendedExpression.Item(value, draft.types.names(Types.struct(type)));
            }));
  }

  public static Plan plan(Draft draft) {
    draft.sharing = true;
    for (int roots = draft.extra(4) ? 2 : 1; roots > 0; roots--) {
      Rel top = top(draft);
      draft.entries.add(
          new Root(top, top.hasKnownSchema() ? draft.types.names(top.schema()) : List.of("c0")));
    }
    Plan plan = Plan.of(draft.entries).withExecutionBehavior(behavior(draft));
    if (!draft.bindings.isEmpty()) {
      plan = plan.withParameterBindings(draft.bindings);
    }
    if (draft.extra(12)) {
      plan =
          plan.withTypeAliases(
              draft.types.drawn().stream()
                  .filter(type -> !type.parameters().isEmpty())
                  .distinct()
                  .limit(2)
                  .toList());
    }
    // Dead ends leave shared subtrees and bindings behind that nothing uses.
    return draft.entries.size() > 1 || !draft.bindings.isEmpty() ? Unused.removedFrom(plan) : plan;
  }

  private static Rel top(Draft draft) {
    Vocabulary vocabulary = draft.vocabulary;
    int size = size(draft);
    List<Kind> kinds = new ArrayList<>(vocabulary.topRelations);
    kinds.add(0, Kind.READ);
    Kind kind =
        draft.choices.weighted(
            kinds, each -> each == Kind.READ ? WEIGHT_OF_QUERIES : vocabulary.weight(each));
    Rel top =
        switch (kind) {
          case READ -> draft.relations().any(size, Sight.NOTHING);
          case WRITE -> new TableMaker(draft).write(size);
          case UPDATE -> new TableMaker(draft).update();
          case DDL -> new TableMaker(draft).ddl(size);
          default -> extension(draft, kind, size);
        };
    DeadEnd.unless(
        !top.hasKnownSchema() || top.schema().fields().stream().allMatch(vocabulary::allows));
    return top;
  }

  /** Only a schema rule could tell its columns, and no file holds one, so nothing stands above. */
  private static Rel extension(Draft draft, Kind kind, int size) {
    List<String> messages = draft.vocabulary.support.variants(kind);
    Payload detail =
        messages == null
            ? Texts.payload(draft.choices)
            : Payload.of(draft.choices.of(messages), new byte[0]);
    return switch (kind) {
      case EXTENSION_LEAF -> ExtensionLeafRel.of(detail, null);
      case EXTENSION_SINGLE ->
          ExtensionSingleRel.of(draft.relations().any(size - 1, Sight.NOTHING), detail, null);
      default ->
          ExtensionMultiRel.of(
              draft.choices.several(2, 3, i -> draft.relations().any(size / 3, Sight.NOTHING)),
              detail,
              null);
    };
  }

  private static @Nullable ExecutionBehavior behavior(Draft draft) {
    Dialect dialect = draft.settings.dialect();
    List<ExecutionBehavior.VariableEvaluation> modes =
        dialect == null ? null : dialect.evaluationModes();
    if (modes == null) {
      return new ExecutionBehavior(
          draft.extra(10)
              ? ExecutionBehavior.VariableEvaluation.PER_RECORD
              : ExecutionBehavior.VariableEvaluation.PER_PLAN);
    }
    return modes.isEmpty() ? null : new ExecutionBehavior(draft.choices.of(modes));
  }

  private static int size(Draft draft) {
    return draft.choices.between(Math.min(2, draft.settings.size()), draft.settings.size());
  }

  private static String reason(Vocabulary vocabulary) {
    if (vocabulary.flatClasses.isEmpty()) {
      return ": it has no type that can be generated";
    } else if (!vocabulary.has(Kind.READ)) {
      return ": it has no read relation";
    }
    for (Settings.Table table : vocabulary.settings.tables()) {
      for (NamedStruct.Field column : table.schema().fields()) {
        if (!vocabulary.allows(column.type())) {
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
