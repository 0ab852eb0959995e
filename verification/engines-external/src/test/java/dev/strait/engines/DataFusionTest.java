package dev.strait.engines;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.strait.calcite.SqlReader;
import dev.strait.diagnostic.StraitException;
import dev.strait.eval.Evaluator;
import dev.strait.eval.Result;
import dev.strait.eval.value.Table;
import dev.strait.plan.Plan;
import dev.strait.plan.Root;
import dev.strait.plan.rel.NamedTable;
import dev.strait.plan.rel.ReadRel;
import dev.strait.proto.PlanWriter;
import dev.strait.target.Adapter;
import dev.strait.target.Target;
import dev.strait.testkit.Engine;
import dev.strait.testkit.Profile;
import dev.strait.testkit.TestCase;
import dev.strait.testkit.internal.json.JsonObject;
import dev.strait.testkit.internal.json.JsonValues;
import dev.strait.type.NamedStruct;
import dev.strait.yaml.StandardCatalog;
import dev.strait.yaml.StandardTargets;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/**
 * Runs adapted plans in DataFusion, and the code of its page in the manual. {@code
 * -Dstrait.plans=1000} gives that page's figures.
 */
class DataFusionTest {
  private static final int PLANS = Integer.getInteger("strait.plans", 80);

  private static final long FIRST_SEED = 1_000_000;
  private static final Target TARGET = StandardTargets.named("datafusion");
  private static final Adapter ADAPTER = Adapter.to(TARGET, StandardCatalog::forPlanVersion);

  @TempDir static Path folder;
  private static PythonEngine runner;
  private static PythonEngine session;

  @BeforeAll
  static void start() throws Exception {
    runner =
        new PythonEngine(
            "datafusion", PythonEngine.ROOT.resolve("examples/runners/datafusion_runner.py"));
    session =
        new PythonEngine(
            "datafusion", CondaEnvironment.MODULE.resolve("src/test/python/datafusion_session.py"));
    Map<String, Path> files = Tpch.writeTo(folder);
    for (String table : Tpch.ddl().lines().toList()) {
      JsonObject answer =
          sql(
              table.replace("CREATE", "CREATE EXTERNAL").replace(";", "")
                  + " STORED AS CSV LOCATION '"
                  + files.get(table.split(" ", -1)[2])
                  + "' OPTIONS (format.delimiter '|', format.has_header false)");
      assertThat(answer.get("error")).isNull();
    }
  }

  @AfterAll
  static void stop() {
    Stream.of(runner, session).filter(Objects::nonNull).forEach(PythonEngine::close);
  }

  @ParameterizedTest
  @MethodSource("dev.strait.engines.Tpch#numbers")
  void givesThePublishedRowsOfTpch(int number) throws Exception {
    Plan plan = Tpch.plan(number);
    List<List<?>> rows = session.run(ADAPTER.adapt(plan).plan(), Map.of());

    // The evaluator reads the answer by the plan's types, and refuses a value that does not fit.
    Root root = plan.roots().get(0);
    Plan answer = Plan.of(ReadRel.of(NamedTable.of("answer"), root.namedSchema()), root.names());
    Result typed = Evaluator.using(StandardCatalog.latest()).withTable("answer", rows).run(answer);
    Tpch.assertPublished(
        number,
        plan,
        typed.rows().stream().map(row -> row.stream().map(ResultValues::of).toList()).toList());
  }

  @Test
  void mostPlansThatAreMadeForItAreRight() {
    assertRight(90, "wide plans for the target", Profile.wide().withTarget(TARGET));
  }

  @Test
  void mostPlansThatAreMadeForNoTargetAreAdaptedAndRight() {
    assertRight(95, "narrow plans for no target", Profile.runnable());
  }

  @Test
  void theRunnerTakesAndGivesEachKindOfValue() throws Exception {
    NamedStruct schema =
        NamedStruct.parse(
            "nstruct<a: boolean?, b: i8?, c: i64?, d: fp32?, e: fp64?, f: decimal?<20,9>, g: string?, h: binary?, i: date?,"
                + " j: precision_timestamp?<9>, k: precision_timestamp_tz?<3>, l: list?<i32?>, m: map?<string,i32?>, n: fixedbinary?<1>>");
    List<?> values =
        List.of(
            true,
            -128,
            Long.MAX_VALUE,
            0.1f,
            "NaN",
            "0.000000001",
            "é\n😀",
            "AP8=",
            "1582-10-05",
            "1969-12-31T23:59:59.000000001",
            "2024-03-01T08:00:00.25Z",
            Arrays.asList(1, null),
            List.of(List.of("k", 2)),
            "/w==");
    Plan plan = Plan.of(ReadRel.of(NamedTable.of("My.Table"), schema), schema.names());
    Result given =
        Evaluator.using(StandardCatalog.latest())
            .withTable("My.Table", List.of(values, Collections.nCopies(values.size(), null)))
            .run(plan);

    assertThat(
            given
                .compare(runner.run(plan, Map.of("My.Table", Table.of(given.rows()))))
                .difference())
        .isEmpty();
  }

  /** Each block of SQL on the page says what it should give, and what DataFusion gives. */
  @ParameterizedTest
  @MethodSource("faultsInSql")
  void itsOwnSqlShowsTheFault(String block) throws Exception {
    Matcher parts =
        Pattern.compile("(?s)(.*);\n-- expected: (.*)\n-- actual: +(.*)\n").matcher(block);
    assertThat(parts.matches()).isTrue();
    JsonObject answer = sql(parts.group(1));

    assertThat(parts.group(3)).isNotEqualTo(parts.group(2));
    if (parts.group(3).startsWith("[")) {
      assertThat(JsonValues.format(answer.get("rows")))
          .as("%s", answer)
          .isEqualToIgnoringWhitespace(parts.group(3));
    } else {
      assertThat(String.valueOf(answer.get("error"))).contains(parts.group(3));
    }
  }

  @Test
  void theProgramOfTheReadmePrintsWhatItSays() throws Exception {
    Path samples = PythonEngine.ROOT.resolve("examples/samples");
    Plan plan =
        SqlReader.using(StandardCatalog.latest())
            .withTables(Files.readString(samples.resolve("orders.sql")))
            .read(Files.readString(samples.resolve("revenue.sql")));
    Path file =
        Files.write(
            folder.resolve("revenue.bin"),
            PlanWriter.standard().toBytes(ADAPTER.adapt(plan).plan()));
    String program = blocks("README.md", "python").findFirst().orElseThrow();

    Process python =
        new ProcessBuilder(
                CondaEnvironment.python("datafusion").toString(),
                "-c",
                program.replace("target/revenue.bin", file.toString()))
            .directory(PythonEngine.ROOT.toFile())
            .redirectErrorStream(true)
            .start();

    assertThat(new String(python.getInputStream().readAllBytes(), UTF_8))
        .isEqualTo(program.substring(program.lastIndexOf("# ") + 2));
  }

  static Stream<String> faultsInSql() throws IOException {
    return blocks("docs/datafusion.md", "sql");
  }

  private static Stream<String> blocks(String page, String language) throws IOException {
    return Pattern.compile("(?s)```" + language + "\n(.*?)```")
        .matcher(Files.readString(PythonEngine.ROOT.resolve(page)))
        .results()
        .map(block -> block.group(1));
  }

  private static JsonObject sql(String statement) throws Exception {
    return session.ask(JsonObject.empty().with("sql", statement));
  }

  /**
   * Faults that cannot be avoided keep the share under 100; the floor leaves room for a small
   * sample.
   */
  private static void assertRight(int percent, String name, Profile profile) {
    Map<String, Integer> tally = new TreeMap<>();
    for (int i = 0; i < PLANS; i++) {
      tally.merge(
          outcomeOf(profile.testCase(FIRST_SEED + i), profile.evaluator()), 1, Integer::sum);
    }
    System.out.println("DataFusion, " + name + ": " + tally);
    assertThat(100 * tally.getOrDefault("right", 0))
        .as("%s", tally)
        .isGreaterThanOrEqualTo(percent * PLANS);
  }

  private static String outcomeOf(TestCase given, Evaluator evaluator) {
    Result expected = given.run(evaluator);
    try {
      List<List<?>> rows = runner.run(ADAPTER.adapt(given.plan()).plan(), given.tables());
      return expected.compare(rows).difference().isEmpty() ? "right" : "wrong";
    } catch (StraitException refusal) {
      return "refused";
    } catch (IOException | Engine.Crash | UnsupportedOperationException failure) {
      return "failed";
    }
  }
}
