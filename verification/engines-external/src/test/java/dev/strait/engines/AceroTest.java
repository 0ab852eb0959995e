package dev.strait.engines;

import static org.assertj.core.api.Assertions.assertThat;

import dev.strait.testkit.Engine;
import dev.strait.testkit.Profile;
import dev.strait.testkit.TestCase;
import dev.strait.yaml.StandardTargets;
import java.io.IOException;
import java.util.Map;
import java.util.TreeMap;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;

/** Runs generated plans in Acero. {@code -Dstrait.plans=1000} gives the manual's figures. */
class AceroTest {
  private static final int PLANS = Integer.getInteger("strait.plans", 60);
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

    assertThat(100 * tally.getOrDefault("right", 0))
        .as("%s", tally)
        .isGreaterThanOrEqualTo(90 * PLANS);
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
