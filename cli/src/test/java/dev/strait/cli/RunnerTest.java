package dev.strait.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.strait.build.PlanBuilder;
import dev.strait.eval.Comparison;
import dev.strait.eval.Evaluator;
import dev.strait.eval.Result;
import dev.strait.eval.value.Table;
import dev.strait.plan.Plan;
import dev.strait.proto.PlanWriter;
import dev.strait.testkit.Engine;
import dev.strait.testkit.internal.json.JsonValues;
import dev.strait.yaml.StandardCatalog;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Base64;
import java.util.List;
import java.util.Map;
import java.util.concurrent.TimeoutException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

@EnabledOnOs(OS.LINUX)
@Timeout(60)
class RunnerTest {
  private static final Duration PATIENT = Duration.ofSeconds(30);
  private static final Plan PLAN = scan("nstruct<a: string>");

  @TempDir Path folder;

  private static Plan scan(String schema) {
    return PlanBuilder.using(StandardCatalog.latest()).scan("t", schema).build();
  }

  private static Runner shell(String script, Duration timeout) {
    return new Runner(List.of("sh", "-c", script), timeout);
  }

  @Test
  void sendsThePlanAndItsTablesInAscii() throws Exception {
    Path request = folder.resolve("request");
    try (Runner runner =
        shell("head -n 1 > '" + request + "'; echo '{\"id\":1,\"rows\":[]}'", PATIENT)) {
      runner.run(PLAN, Map.of("t", Table.of(List.of(List.of("é")))));
    }

    assertThat(request)
        .hasContent(
            "{\"id\":1,\"plan\":\""
                + Base64.getEncoder().encodeToString(PlanWriter.standard().toBytes(PLAN))
                + "\",\"tables\":[{\"name\":\"t\",\"columns\":[{\"name\":\"a\",\"type\":\"string\"}],"
                + "\"rows\":[[\"\\u00e9\"]]}]}");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "decimal<38,2> | 123456789012345678901234567890.50 | 123456789012345678901234567890.5 | SAME",
        "precision_timestamp<3> | 2024-03-01T08:00:00.25 | \"2024-03-01 08:00:00.250\" | SAME",
        "fp64 | NaN | NaN | SAME",
        "i64 | 9007199254740993 | \"9007199254740993\" | SAME",
        "i64 | 9007199254740993 | 9007199254740992 | DIFFERENT",
        "boolean | true | 1 | SAME",
        "string | 1 | 1 | DIFFERENT",
        "map<i32,string> | [[1,\"x\"]] | {\"1\":\"x\"} | SAME",
        "list<nstruct<x:i8,y:i8>> | [[1,2]] | [{\"y\":2,\"x\":1}] | SAME"
      })
  void readsAValueInAnyUsualSpelling(
      String type, String value, String spelled, Comparison.Verdict verdict) throws Exception {
    Plan plan = scan("nstruct<a: " + type + ">");
    Object cell = value.startsWith("[") ? JsonValues.parse(value) : value;
    Result expected =
        Evaluator.using(StandardCatalog.latest()).withTable("t", List.of(List.of(cell))).run(plan);

    try (Runner runner =
        shell("printf '\\r\\n%s\\r\\n' '{\"id\":1,\"rows\":[[" + spelled + "]]}'", PATIENT)) {
      assertThat(expected.compare(runner.run(plan, Map.of())).verdict()).isEqualTo(verdict);
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      value = {
        "echo oops >&2; exit 3 | exit status 3",
        "echo oops >&2; exit 3 | oops",
        "yes | (it is not JSON): y",
        "cat /dev/zero | more than 16 MiB",
        "echo '{\"id\":7,\"rows\":[]}' | expected the \"id\" 1",
        "echo '{\"id\":1}' | expected one of",
        "echo '{\"id\":1,\"rows\":[1]}' | an array of arrays"
      })
  void aBrokenRunnerIsACrash(String script, String message) {
    try (Runner runner = shell(script, PATIENT)) {
      assertThatThrownBy(() -> runner.run(PLAN, Map.of()))
          .isInstanceOf(Engine.Crash.class)
          .hasMessageContaining(message);
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"sleep 600", "yes >&2", "yes ''"})
  void aRunnerThatReadsNothingTimesOut(String script) {
    Table moreThanAPipeHolds = Table.of(List.of(List.of("x".repeat(200_000))));
    try (Runner runner = shell(script, Duration.ofMillis(100))) {
      assertThatThrownBy(() -> runner.run(PLAN, Map.of("t", moreThanAPipeHolds)))
          .isInstanceOf(TimeoutException.class);
    }
  }

  @Test
  void isStartedAgainAfterACrash() throws Exception {
    Path mark = folder.resolve("mark");
    try (Runner runner =
        shell("mkdir '" + mark + "' && exit 1; echo '{\"id\":2,\"rows\":[[\"x\"]]}'", PATIENT)) {
      assertThatThrownBy(() -> runner.run(PLAN, Map.of())).isInstanceOf(Engine.Crash.class);
      assertThat(runner.run(PLAN, Map.of())).isEqualTo(List.of(List.of("x")));
    }
  }

  @Test
  void notEvenAnOrphanOutlivesTheRun() throws Exception {
    String orphan;
    try (Runner runner =
        shell(
            "(sleep 600 >/dev/null 2>&1 & echo '{\"id\":1,\"rows\":[[\"'$!'\"]]}'); cat",
            PATIENT)) {
      orphan = (String) runner.run(PLAN, Map.of()).get(0).get(0);
      assertThat(isRunning(orphan)).isTrue();
    }

    while (isRunning(orphan)) {
      Thread.sleep(10);
    }
  }

  /** A process that has ended and is not yet reaped has no command. */
  static boolean isRunning(String pid) {
    return ProcessHandle.of(Long.parseLong(pid)).flatMap(each -> each.info().command()).isPresent();
  }
}
