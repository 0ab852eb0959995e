package dev.strait.eval;

import static java.util.Objects.requireNonNull;

import dev.strait.codec.Codecs;
import dev.strait.diagnostic.Diagnostic;
import dev.strait.diagnostic.Location;
import dev.strait.diagnostic.Severity;
import dev.strait.diagnostic.StraitException;
import dev.strait.eval.function.AggregateFunction;
import dev.strait.eval.function.FunctionBody;
import dev.strait.eval.function.RelationFunction;
import dev.strait.eval.function.ScalarFunction;
import dev.strait.eval.function.WindowFunction;
import dev.strait.eval.internal.Execution;
import dev.strait.eval.internal.OnCallerThread;
import dev.strait.eval.internal.library.StandardLibrary;
import dev.strait.eval.internal.probe.Probe;
import dev.strait.eval.internal.run.Settings;
import dev.strait.eval.internal.table.TableReader;
import dev.strait.eval.library.FunctionLibrary;
import dev.strait.eval.value.Table;
import dev.strait.eval.value.TableSource;
import dev.strait.eval.value.TypeBehavior;
import dev.strait.extension.Catalog;
import dev.strait.extension.FunctionId;
import dev.strait.plan.ExtendedExpression;
import dev.strait.plan.Payload;
import dev.strait.plan.Plan;
import dev.strait.plan.PlanVersion;
import dev.strait.plan.literal.Literal;
import dev.strait.plan.rel.NamedTable;
import dev.strait.type.UserClass;
import dev.strait.validate.Validator;
import java.time.Clock;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * Computes the rows that a plan means, over tables in memory. It is an oracle for small tables, and
 * no engine. Evaluators are immutable, and thread-safe if the code given to them is.
 *
 * <p>A run ends in a {@link StraitException} with the validator's errors, or with findings of these
 * codes:
 *
 * <ul>
 *   <li>{@code run.unsupported} and {@code run.table}, all at once and before the first row;
 *   <li>{@code run.failed}, followed by {@code run.undetermined} warnings if an engine need not
 *       fail;
 *   <li>{@code run.limit} and {@code run.interrupted}.
 * </ul>
 */
public final class Evaluator {
  private static final long DEFAULT_MAX_ROWS = 1_000_000;

  static {
    Probe.connect(evaluator -> evaluator.settings, Result::new);
  }

  private final Function<@Nullable PlanVersion, Catalog> catalogs;
  private final Map<String, Table> namedTables;
  private final Settings settings;

  private Evaluator(
      Function<@Nullable PlanVersion, Catalog> catalogs,
      Map<String, Table> namedTables,
      Settings settings) {
    this.catalogs = catalogs;
    this.namedTables = namedTables;
    this.settings = settings;
  }

  /** Knows the code of every standard function but the geometric ones. */
  public static Evaluator using(Catalog catalog) {
    requireNonNull(catalog, "catalog");
    return byVersion(version -> catalog);
  }

  /**
   * Asks {@code catalogs} for the catalog of each plan's version, which is null if it gives none.
   */
  public static Evaluator byVersion(Function<@Nullable PlanVersion, Catalog> catalogs) {
    return new Evaluator(
        requireNonNull(catalogs, "catalogs"),
        Map.of(),
        new Settings(
            StandardLibrary.REGISTRY,
            (source, schema) -> null,
            Map.of(),
            null,
            DEFAULT_MAX_ROWS,
            Settings.PLAIN_WORK));
  }

  /** As {@link #withTable(String, Table)}, with values in the order of the plan's schema. */
  public Evaluator withTable(String name, List<? extends List<?>> rows) {
    return withTable(name, Table.of(rows));
  }

  /**
   * Gives a named table its rows.
   *
   * @param name all of a table's names joined by dots, or its last; another letter case will do
   */
  public Evaluator withTable(String name, Table table) {
    Map<String, Table> more = new LinkedHashMap<>(namedTables);
    more.put(requireNonNull(name, "name"), requireNonNull(table, "table"));
    return new Evaluator(catalogs, more, settings);
  }

  /** Asks {@code source} for each table that was not given by name, before any earlier source. */
  public Evaluator withTables(TableSource source) {
    requireNonNull(source, "source");
    TableSource earlier = settings.tables();
    return with(
        settings.withTables(
            (table, schema) -> {
              Table found = source.find(table, schema);
              return found != null ? found : earlier.find(table, schema);
            }));
  }

  /** The value of a dynamic parameter, in place of any that the plan binds. */
  public Evaluator withParameter(int id, Literal value) {
    return with(settings.withParameter(id, requireNonNull(value, "value")));
  }

  /**
   * Fixes the current time and time zone. Without it they are the system's time and UTC, and
   * undetermined.
   */
  public Evaluator withClock(Clock clock) {
    return with(settings.withClock(requireNonNull(clock, "clock")));
  }

  /**
   * How many rows a relation may give; a million unless set. A join may try a hundred times as many
   * pairs.
   */
  public Evaluator withMaxRows(long maxRows) {
    if (maxRows < 1) {
      throw new IllegalArgumentException("the limit on rows must be positive, not " + maxRows);
    }
    return with(settings.withMaxRows(maxRows));
  }

  /**
   * Whether equalities become hash lookups, and subqueries are remembered; they do unless set. The
   * rows are the same.
   */
  public Evaluator withShortcuts(boolean shortcuts) {
    return with(settings.withPlainWork(shortcuts ? Long.valueOf(Settings.PLAIN_WORK) : null));
  }

  /**
   * Gives a scalar function its code, in place of any that it has.
   *
   * @param id with a signature for one overload, or with a bare name for all that have no code of
   *     their own
   */
  public Evaluator withScalar(FunctionId id, ScalarFunction function) {
    return withFunction(id, OnCallerThread.scalar(requireNonNull(function, "function")));
  }

  /** As {@link #withScalar}. The function serves over windows too. */
  public Evaluator withAggregate(FunctionId id, AggregateFunction function) {
    return withFunction(id, OnCallerThread.aggregate(requireNonNull(function, "function")));
  }

  /** As {@link #withScalar}. */
  public Evaluator withWindow(FunctionId id, WindowFunction function) {
    return withFunction(id, OnCallerThread.window(requireNonNull(function, "function")));
  }

  public Evaluator withType(UserClass type, TypeBehavior behavior) {
    return with(
        settings.withRegistry(
            settings
                .registry()
                .withType(type, OnCallerThread.type(requireNonNull(behavior, "behavior")))));
  }

  /**
   * Has tables, functions and results hold the classes of these codecs, in place of any earlier
   * ones. A value must agree with its type's parameters. Values are equal if their literals are;
   * {@link #withType} adds another equality, an order and casts.
   */
  public Evaluator withCodecs(Codecs codecs) {
    return with(
        settings.withRegistry(settings.registry().withCodecs(requireNonNull(codecs, "codecs"))));
  }

  /**
   * Gives an extension relation its code.
   *
   * @param typeName the {@link Payload#typeName()} of the relation's detail
   */
  public Evaluator withRelation(String typeName, RelationFunction function) {
    return with(
        settings.withRegistry(
            settings
                .registry()
                .withRelation(
                    typeName, OnCallerThread.relation(requireNonNull(function, "function")))));
  }

  /**
   * Gives each overload of a library its code, in place of any that it has. The library's codecs
   * are added to those that the evaluator has.
   *
   * @throws StraitException if the two give a type different classes, or declare it differently
   */
  public Evaluator withLibrary(FunctionLibrary library) {
    Map<FunctionId, FunctionBody> bodies = new LinkedHashMap<>();
    library.bodies().forEach((id, body) -> bodies.put(id, OnCallerThread.function(body)));
    return with(
        settings.withRegistry(
            settings.registry().withFunctions(bodies).withAtLeast(library.codecs())));
  }

  /** Whether there is code for this overload. */
  public boolean supports(FunctionId function) {
    return settings.registry().find(function) != null;
  }

  /**
   * All that keeps a plan from running, without running it: the validator's errors, or else what is
   * unsupported and what is wrong with the tables.
   */
  public List<Diagnostic> check(Plan plan) {
    Catalog catalog = catalogs.apply(plan.version());
    List<Diagnostic> errors = errorsAmong(validator(catalog).validate(plan));
    return errors.isEmpty() ? Execution.of(plan, withNamedTables(), catalog).check() : errors;
  }

  /** The result of a plan that has one root. */
  public Result run(Plan plan) {
    List<Result> results = runAll(plan);
    if (results.size() != 1) {
      throw new StraitException(
          Diagnostic.error(
              "run.unsupported",
              "the plan has " + results.size() + " roots; runAll gives the result of each",
              Location.ofPath("relations")));
    }
    return results.get(0);
  }

  /**
   * The result of each root. They run in the plan's order, and each sees what the earlier ones
   * wrote.
   */
  public List<Result> runAll(Plan plan) {
    Catalog catalog = catalogs.apply(plan.version());
    requireValid(validator(catalog).validate(plan));
    return Execution.of(plan, withNamedTables(), catalog).answers().stream()
        .map(Result::new)
        .toList();
  }

  /**
   * A row for each of {@code rows}, in their order, with a column for each expression. Measures
   * give one row for all.
   */
  public Result run(ExtendedExpression expression, Table rows) {
    Catalog catalog = catalogs.apply(expression.version());
    requireValid(validator(catalog).validate(expression));
    return new Result(
        Execution.of(expression, requireNonNull(rows, "rows"), withNamedTables(), catalog)
            .answers()
            .get(0));
  }

  /** For tests of the shortcuts, which otherwise wait until there is enough work. */
  Evaluator withShortcutsFromTheStart() {
    return with(settings.withPlainWork(0L));
  }

  private Validator validator(Catalog catalog) {
    return Validator.using(catalog).withCodecs(settings.registry().codecs());
  }

  private Evaluator with(Settings other) {
    return new Evaluator(catalogs, namedTables, other);
  }

  private Evaluator withFunction(FunctionId id, FunctionBody body) {
    return with(settings.withRegistry(settings.registry().withFunction(id, body)));
  }

  private Settings withNamedTables() {
    return settings.withTables(
        (source, schema) -> {
          Table named =
              source instanceof NamedTable table && !table.names().isEmpty()
                  ? named(table.names())
                  : null;
          return named != null ? named : settings.tables().find(source, schema);
        });
  }

  private @Nullable Table named(List<String> names) {
    for (String name : List.of(String.join(".", names), names.get(names.size() - 1))) {
      List<String> known = List.copyOf(namedTables.keySet());
      int[] found = TableReader.matches(known, name);
      if (found.length == 1) {
        return namedTables.get(known.get(found[0]));
      }
    }
    return null;
  }

  private static List<Diagnostic> errorsAmong(List<Diagnostic> findings) {
    return findings.stream().filter(finding -> finding.severity() == Severity.ERROR).toList();
  }

  private static void requireValid(List<Diagnostic> findings) {
    List<Diagnostic> errors = errorsAmong(findings);
    if (!errors.isEmpty()) {
      throw new StraitException(errors);
    }
  }
}
