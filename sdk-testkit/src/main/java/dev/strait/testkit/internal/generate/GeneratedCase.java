package dev.strait.testkit.internal.generate;

import dev.strait.diagnostic.StraitException;
import dev.strait.eval.Evaluator;
import dev.strait.eval.Result;
import dev.strait.eval.value.Table;
import dev.strait.plan.Plan;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * A runnable plan with its tables.
 *
 * @param result null if the plan must fail
 * @param adapted what a target gets in its place, or null
 */
public record GeneratedCase(
    Plan plan,
    Map<String, Table> tables,
    @Nullable Result result,
    @Nullable GeneratedCase adapted) {
  public GeneratedCase(Plan plan, Map<String, Table> tables, @Nullable Result result) {
    this(plan, tables, result, null);
  }

  public GeneratedCase sending(GeneratedCase adapted) {
    return new GeneratedCase(plan, tables, result, adapted);
  }

  /** What the engine gets. */
  public GeneratedCase sent() {
    return adapted == null ? this : adapted;
  }

  /** Null unless the outcome is the same in every engine, and one that the settings allow. */
  public static @Nullable GeneratedCase of(
      Plan plan, Map<String, Table> tables, Evaluator evaluator, boolean mayFail) {
    try {
      Result result = withTables(evaluator, tables).run(plan);
      return result.isDetermined() ? new GeneratedCase(plan, tables, result) : null;
    } catch (StraitException stopped) {
      boolean mustFail =
          stopped.diagnostics().stream().allMatch(each -> each.code().equals("run.failed"));
      return mayFail && mustFail ? new GeneratedCase(plan, tables, null) : null;
    }
  }

  public static Evaluator withTables(Evaluator evaluator, Map<String, Table> tables) {
    Evaluator given = evaluator;
    for (Map.Entry<String, Table> table : tables.entrySet()) {
      given = given.withTable(table.getKey(), table.getValue());
    }
    return given;
  }
}
