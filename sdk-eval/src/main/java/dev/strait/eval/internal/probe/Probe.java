package dev.strait.eval.internal.probe;

import static java.util.Objects.requireNonNull;

import dev.strait.diagnostic.StraitException;
import dev.strait.eval.Evaluator;
import dev.strait.eval.Result;
import dev.strait.eval.internal.Execution;
import dev.strait.eval.internal.PlanCompiler;
import dev.strait.eval.internal.result.Answer;
import dev.strait.eval.internal.run.CompiledRelation;
import dev.strait.eval.internal.run.Doubts;
import dev.strait.eval.internal.run.Parts;
import dev.strait.eval.internal.run.Rows;
import dev.strait.eval.internal.run.Run;
import dev.strait.eval.internal.run.RunFailure;
import dev.strait.eval.internal.run.Settings;
import dev.strait.eval.internal.run.Slot;
import dev.strait.eval.internal.run.Step;
import dev.strait.eval.internal.value.LiteralValues;
import dev.strait.eval.internal.value.Misfit;
import dev.strait.eval.internal.value.UserTypes;
import dev.strait.eval.internal.value.ValueLiterals;
import dev.strait.eval.internal.value.ValueOrder;
import dev.strait.eval.internal.value.ValueReader;
import dev.strait.eval.value.Table;
import dev.strait.extension.Catalog;
import dev.strait.plan.Plan;
import dev.strait.plan.internal.analysis.NodePath;
import dev.strait.plan.internal.analysis.Scope;
import dev.strait.plan.literal.Literal;
import dev.strait.plan.rel.ReadSource;
import dev.strait.plan.rel.ReferenceRel;
import dev.strait.plan.rel.Rel;
import dev.strait.plan.rel.RelCommon;
import dev.strait.type.Type;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * Evaluates relations that belong to no plan yet, without validating them. It remembers their rows,
 * so a tree that is built from its leaves up costs one evaluation in all. Not thread-safe.
 */
public final class Probe {
  private static final long MAX_ROWS = 2_000;

  /** Set once, by {@link Evaluator}, so that its settings need not be public. */
  private static @Nullable Function<Evaluator, Settings> settingsOf;

  private static @Nullable Function<Answer, Result> resultOf;

  private final Settings settings;
  private final Catalog catalog;
  private final UserTypes userTypes;
  private final Map<ReadSource, Table> tables = new HashMap<>();
  private final Map<Integer, Rel> subtrees = new HashMap<>();
  private final IdentityHashMap<Rel, Observation> known = new IdentityHashMap<>();

  /** One row of an enclosing relation, which references find by its anchor. */
  public record OuterRow(int anchor, Observation rows, int index) {}

  public Probe(Evaluator evaluator, Catalog catalog) {
    this.settings =
        requireNonNull(settingsOf)
            .apply(evaluator)
            .withMaxRows(MAX_ROWS)
            .withTables((source, schema) -> tables.get(source));
    this.catalog = catalog;
    this.userTypes =
        new UserTypes(catalog, settings.registry().types(), settings.registry().codecs());
  }

  public static void connect(
      Function<Evaluator, Settings> settings, Function<Answer, Result> result) {
    settingsOf = settings;
    resultOf = result;
  }

  /** Gives a named table its rows, before anything reads it. */
  public void addTable(ReadSource name, Table rows) {
    tables.put(name, rows);
  }

  /** Says what a reference with this ordinal stands for. */
  public void addSubtree(int ordinal, Rel subtree) {
    subtrees.put(ordinal, subtree);
  }

  /**
   * Null if the relation cannot be evaluated, meets a limit, or fails as a whole.
   *
   * @param outer the outermost first
   */
  public @Nullable Observation observe(Rel rel, List<OuterRow> outer) {
    Observation before = known.get(rel);
    if (before != null) {
      return before;
    }
    Scope<Slot> scope = Scope.outermost();
    for (OuterRow row : outer) {
      Slot slot = new Slot(row);
      slot.set(row.rows().rows().get(row.index()));
      scope = scope.withRow(slot, RelCommon.NONE.withAnchor(row.anchor())).inSubquery();
    }
    Instant now = settings.clock() == null ? Instant.EPOCH : settings.clock().instant();
    Run run = new Run(settings, catalog, now, new Doubts(true));
    try {
      CompiledRelation compiled =
          (CompiledRelation) new Compiler(run).walk(NodePath.alone(rel), scope);
      if (!run.refusals().isEmpty()) {
        return null;
      }
      Observation seen = new Observation(compiled.rows(), run.doubts());
      if (seen.isDetermined() && compiled.freeUses().isEmpty()) {
        known.put(rel, seen);
      }
      return seen;
    } catch (RunFailure | StraitException stopped) {
      return null;
    }
  }

  /**
   * The result of a plan with one root, of which only the relations that were not observed yet are
   * computed. Null if it cannot be evaluated, or fails.
   */
  public @Nullable Result finish(Plan plan) {
    // The plan may have dropped subtrees, and numbered the others anew.
    Map<Integer, Rel> earlier = Map.copyOf(subtrees);
    for (int ordinal = 0; ordinal < plan.entries().size(); ordinal++) {
      subtrees.put(ordinal, plan.entries().get(ordinal).input());
    }
    try {
      return requireNonNull(resultOf)
          .apply(Execution.of(plan, settings, catalog, Compiler::new).answers().get(0));
    } catch (StraitException stopped) {
      return null;
    } finally {
      subtrees.putAll(earlier);
    }
  }

  /** The value that a table holds for a literal. */
  public @Nullable Object valueOf(Literal literal) {
    return LiteralValues.of(literal, userTypes);
  }

  /**
   * For each value of an engine's row, an object that equals that of each equal value.
   *
   * @throws IllegalArgumentException if the row does not fit the types
   */
  public List<Object> keysOf(List<?> row, List<Type> types) {
    if (row.size() != types.size()) {
      throw new IllegalArgumentException(
          "the row " + row + " should have " + types.size() + " values");
    }
    ValueOrder order = new ValueOrder(userTypes);
    List<Object> keys = new ArrayList<>();
    for (Type type : types) {
      try {
        keys.add(order.key(type, ValueReader.lenient(userTypes).read(row.get(keys.size()), type)));
      } catch (Misfit misfit) {
        throw new IllegalArgumentException(
            "in the row " + row + ": " + misfit.getMessage(), misfit);
      }
    }
    return keys;
  }

  /** Null if no literal of the type holds the value. */
  public @Nullable Literal literalOf(@Nullable Object value, Type type) {
    try {
      return new ValueLiterals(userTypes, settings.registry().codecs()).of(value, type);
    } catch (Misfit | StraitException none) {
      return null;
    }
  }

  /** Stops at the relations whose rows are known. */
  private final class Compiler extends PlanCompiler {
    private final Run run;

    Compiler(Run run) {
      super(run, List.of());
      this.run = run;
    }

    @Override
    protected @Nullable Step shortcut(NodePath path, Scope<Slot> scope) {
      Observation seen =
          path.node() instanceof ReferenceRel reference
              ? requireNonNull(
                  observe(requireNonNull(subtrees.get(reference.ordinal())), List.of()))
              : path.node() instanceof Rel rel ? known.get(rel) : null;
      return seen == null
          ? super.shortcut(path, scope)
          : new KnownRelation(new Parts(run, path, List.of(), Map.of()), seen.rows());
    }
  }

  private static final class KnownRelation extends CompiledRelation {
    private final Rows emitted;

    KnownRelation(Parts parts, Rows emitted) {
      super(parts, null);
      this.emitted = emitted;
    }

    @Override
    protected Rows compute() {
      return emitted;
    }
  }
}
