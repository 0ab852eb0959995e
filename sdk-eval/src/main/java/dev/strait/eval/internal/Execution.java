package dev.strait.eval.internal;

import static java.util.Objects.requireNonNull;

import dev.strait.diagnostic.Diagnostic;
import dev.strait.diagnostic.Location;
import dev.strait.diagnostic.StraitException;
import dev.strait.eval.internal.result.Answer;
import dev.strait.eval.internal.run.Doubts;
import dev.strait.eval.internal.run.Run;
import dev.strait.eval.internal.run.Settings;
import dev.strait.eval.internal.value.Reason;
import dev.strait.eval.internal.value.Uncertain;
import dev.strait.eval.value.Table;
import dev.strait.eval.value.TableSource;
import dev.strait.extension.Catalog;
import dev.strait.internal.shared.DeepStack;
import dev.strait.plan.ExtendedExpression;
import dev.strait.plan.Plan;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Runs a plan that is valid, and works out whether every engine must give the same. */
public final class Execution {
  /**
   * Only a long chain of shared subtrees gets here, since a single tree is bounded when it is read.
   */
  private static final int DEEPEST = 100_000;

  private final Settings settings;
  private final Catalog catalog;
  private final Function<Run, Program> compile;
  private final Instant now;

  private Execution(Settings settings, Catalog catalog, Function<Run, Program> compile) {
    this.settings = settings.withTables(askingOnce(settings.tables()));
    this.catalog = catalog;
    this.compile = compile;
    this.now = settings.clock() == null ? Instant.now() : settings.clock().instant();
  }

  public static Execution of(Plan plan, Settings settings, Catalog catalog) {
    return of(plan, settings, catalog, run -> new PlanCompiler(run, plan.parameterBindings()));
  }

  public static Execution of(
      Plan plan, Settings settings, Catalog catalog, Function<Run, PlanCompiler> compiler) {
    return new Execution(settings, catalog, run -> Program.of(plan, run, compiler.apply(run)));
  }

  public static Execution of(
      ExtendedExpression expression, Table rows, Settings settings, Catalog catalog) {
    return new Execution(settings, catalog, run -> Program.of(expression, rows, run));
  }

  /** All that keeps the plan from running. */
  public List<Diagnostic> check() {
    Run run = new Run(settings, catalog, now, new Doubts(true));
    return obstacles(run, compile.apply(run));
  }

  /** One answer for each root. */
  public List<Answer> answers() {
    Trial trial = trial(true);
    Uncertain.Failed failedCondition = trial.doubts().failedCondition();
    Reason optionalFilter = trial.doubts().optionalFilter();
    if (failedCondition == null && optionalFilter == null) {
      return trial.answers();
    }
    Trial without = trial(false);
    if (trial.agreesWith(without)) {
      return trial.answers();
    } else if (failedCondition == null) {
      trial.doubts().noteChoice(requireNonNull(optionalFilter));
      return trial.answers();
    }
    List<Reason> doubts = new ArrayList<>(trial.choices());
    doubts.addAll(without.choices());
    Stream.ofNullable(optionalFilter).forEach(doubts::add);
    throw Trial.failure(failedCondition, doubts);
  }

  private Trial trial(boolean keepsDoubtfulRows) {
    Run run = new Run(settings, catalog, now, new Doubts(keepsDoubtfulRows));
    Program program = compile.apply(run);
    List<Diagnostic> obstacles = obstacles(run, program);
    if (!obstacles.isEmpty()) {
      throw new StraitException(obstacles);
    }
    return DeepStack.call(program.depth(), () -> new Trial(run, program));
  }

  private static List<Diagnostic> obstacles(Run run, Program program) {
    if (program.depth() > DEEPEST) {
      return List.of(
          Diagnostic.error(
              "run.limit",
              "shared subtrees nest " + program.depth() + " deep; the limit is " + DEEPEST,
              Location.NOWHERE));
    }
    return Stream.concat(
            run.refusals().stream(), DeepStack.call(program.depth(), run.tables()::check).stream())
        .toList();
  }

  private static TableSource askingOnce(TableSource source) {
    Map<List<@Nullable Object>, Optional<Table>> known = new HashMap<>();
    return (table, schema) ->
        known
            .computeIfAbsent(
                Arrays.asList(table, schema),
                unused ->
                    Optional.ofNullable(
                        DeepStack.<@Nullable Table>onCallerThread(
                            () -> source.find(table, schema))))
            .orElse(null);
  }
}
