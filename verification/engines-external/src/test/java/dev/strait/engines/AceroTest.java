package dev.strait.engines;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.strait.calcite.SqlReader;
import dev.strait.eval.value.Table;
import dev.strait.plan.Plan;
import dev.strait.target.AdaptedPlan;
import dev.strait.target.Adapter;
import dev.strait.testkit.Engine;
import dev.strait.testkit.Profile;
import dev.strait.testkit.TestCase;
import dev.strait.yaml.StandardCatalog;
import dev.strait.yaml.StandardTargets;
import java.io.IOException;
import java.nio.file.Files;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Runs generated plans in Acero. {@code -Dstrait.plans=1000} gives the manual's figures. */
class AceroTest {
  private static final int PLANS = Integer.getInteger("strait.plans", 50);
  private static final long FIRST_SEED = Long.getLong("strait.seed", 2_000_000);
  private static final Profile FOR_ACERO =
      Profile.wide().withTarget(StandardTargets.named("acero"));

  private static PythonEngine acero;

  @BeforeAll
  static void start() throws Exception {
    acero =
        new PythonEngine(
            "pyarrow", CondaEnvironment.MODULE.resolve("src/test/python/acero_session.py"));
  }

  @AfterAll
  static void stop() {
    if (acero != null) {
      acero.close();
    }
  }

  @Test
  void mostPlansThatAreMadeForItAreRight() {
    Map<String, Integer> tally = new TreeMap<>();
    for (long seed = FIRST_SEED; seed < FIRST_SEED + PLANS; seed++) {
      String outcome = outcomeOf(FOR_ACERO.testCase(seed));
      tally.merge(outcome.split(":", 2)[0], 1, Integer::sum);
      if (!outcome.equals("right")) {
        System.out.println("Acero, seed " + seed + ", " + outcome);
      }
    }
    System.out.println("Acero: " + tally);

    // Nine in ten must be right. A smaller sample may fall three standard deviations short.
    double slack = PLANS >= 1000 ? 0 : 3 * Math.sqrt(PLANS * 0.9 * 0.1);
    assertThat((double) tally.getOrDefault("right", 0))
        .as("%s", tally)
        .isGreaterThanOrEqualTo(0.9 * PLANS - slack);
  }

  @Test
  void aCastThatWouldWrapDrawsAWarning() {
    assertThat(adapted("SELECT CAST(n AS TINYINT) FROM t").warnings())
        .singleElement()
        .asString()
        .contains("i8 cannot hold");
    assertThat(adapted("SELECT CAST(n AS BIGINT) FROM t").warnings()).isEmpty();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "SELECT min(n), count(DISTINCT s) FROM t | [[3, 2]]",
        "SELECT n FROM t WHERE s LIKE '%bé' | [[3]]"
      })
  void givesTheRowsOf(String query, String rows) throws Exception {
    Map<String, Table> tables =
        Map.of("t", Table.of(List.of(List.of(3, "abé"), List.of(5, "béb"))));

    assertThat(acero.run(adapted(query).plan(), tables)).hasToString(rows);
  }

  @Test
  void pyarrowPrintsWhatTheManualSays() throws Exception {
    String page = Files.readString(PythonEngine.ROOT.resolve("docs/acero.md"));
    String program = page.split("```python\n", 2)[1].split("```", 2)[0];
    Process python =
        new ProcessBuilder(CondaEnvironment.python("pyarrow").toString(), "-c", program)
            .redirectErrorStream(true)
            .start();

    assertThat(new String(python.getInputStream().readAllBytes(), UTF_8).lines())
        .containsExactlyElementsOf(
            program
                .lines()
                .filter(line -> line.startsWith("print"))
                .map(line -> line.split("  # ", 2)[1])
                .toList());
  }

  private static AdaptedPlan adapted(String query) {
    Plan plan =
        SqlReader.using(StandardCatalog.latest())
            .withTables("CREATE TABLE t (n INT NOT NULL, s VARCHAR(9) NOT NULL)")
            .read(query);
    return Adapter.to(StandardTargets.named("acero"), StandardCatalog::forPlanVersion).adapt(plan);
  }

  private static String outcomeOf(TestCase given) {
    TestCase sent = FOR_ACERO.adapted(given);
    try {
      String difference =
          given
              .run(FOR_ACERO.evaluator())
              .compare(acero.run(sent.plan(), sent.tables()))
              .difference();
      return difference.isEmpty() ? "right" : "wrong: " + difference;
    } catch (Engine.Crash crash) {
      return "crashed: " + crash.getMessage();
    } catch (IOException | UnsupportedOperationException failure) {
      return "failed: " + failure.getMessage();
    }
  }
}
