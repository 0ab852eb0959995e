package com.example.strait;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.core.type.TypeReference;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import dev.strait.build.PlanBuilder;
import dev.strait.calcite.SqlEngine;
import dev.strait.eval.Evaluator;
import dev.strait.eval.Result;
import dev.strait.plan.Plan;
import dev.strait.proto.PlanWriter;
import dev.strait.yaml.StandardCatalog;
import java.io.IOException;
import java.sql.SQLException;
import java.util.Base64;
import java.util.List;
import org.junit.jupiter.api.Test;

class JdbcRunnerTest {
  private static final ObjectMapper JSON = new ObjectMapper();
  private static final TypeReference<List<List<Object>>> ROWS = new TypeReference<>() {};

  @Test
  void duckDbGivesBackEachKindOfValue() throws Exception {
    assertComesBack(
        SqlEngine.DUCKDB,
        """
        a: boolean, b: i64?, c: fp32, d: decimal<38,8>, e: string, f: binary, g: binary, h: uuid,
        i: date, j: precision_time<6>, k: precision_timestamp<6>, l: precision_timestamp_tz<6>,
        m: interval_year, n: interval_day<6>, o: interval_compound<6>, p: list<interval_day?<0>>,
        q: map<string, binary>, r: nstruct<x: precision_timestamp<6>, y: list<date>>
        """,
        """
        [[true, null, "-Infinity", "0.00000001", "é'😀", "AP8=", "",
          "00000000-0000-0000-0000-000000000001", "1582-10-10", "01:02:03.000004",
          "1582-10-10T00:00:00.000001", "2000-06-01T00:00:00Z", "-P1Y2M", "-P1DT0.5S",
          "P1M-2DT-0.25S", ["PT1S", null], [["k", "AA=="]], ["2000-01-01T00:00:01", ["1000-01-01"]]]]
        """);
  }

  @Test
  void calciteGivesBackEachKindOfValue() throws Exception {
    assertComesBack(
        SqlEngine.CALCITE,
        """
        a: decimal<38,8>, b: binary, c: date, d: precision_time<3>, e: precision_timestamp<3>,
        f: precision_timestamp_tz<3>, g: interval_year, h: interval_day<3>, i: list<date?>,
        j: map<string, date>, k: nstruct<x: precision_timestamp<3>, y: binary>
        """,
        """
        [["123456789012345678901.00000001", "AP8=", "1582-10-04", "01:02:03.004",
          "1000-01-01T00:00:00.001", "1000-06-01T00:00:00Z", "-P1Y2M", "-P1DT0.5S",
          ["1000-01-01", null], [["k", "2000-01-01"]], ["2000-01-01T00:00:01", "AA=="]]]
        """);
  }

  @Test
  void whatTheWriterRefusesIsUnsupported() throws Exception {
    JsonNode answer = ask(SqlEngine.DUCKDB, scan("t", "a: precision_time<9>"), "[]");

    assertThat(answer.path("unsupported").asText()).contains("no counterpart of precision_time");
  }

  @Test
  void whatTheEngineThrowsIsAnError() throws Exception {
    JsonNode answer = ask(SqlEngine.DUCKDB, scan("missing", "a: i32"), "[]");

    assertThat(answer.path("error").asText()).contains("missing does not exist");
  }

  private static void assertComesBack(SqlEngine engine, String columns, String rows)
      throws IOException, SQLException {
    Plan plan = scan("t", columns);
    Result expected =
        Evaluator.using(StandardCatalog.latest())
            .withTable("t", JSON.readValue(rows, ROWS))
            .run(plan);

    JsonNode answer = ask(engine, plan, rows);

    assertThat(answer.has("rows")).as(answer.toString()).isTrue();
    assertThat(expected.compare(JSON.convertValue(answer.get("rows"), ROWS)).difference())
        .isEmpty();
  }

  private static Plan scan(String table, String columns) {
    return PlanBuilder.using(StandardCatalog.latest())
        .scan(table, "nstruct<" + columns + ">")
        .build();
  }

  private static JsonNode ask(SqlEngine engine, Plan plan, String rows)
      throws IOException, SQLException {
    String bytes = Base64.getEncoder().encodeToString(PlanWriter.standard().toBytes(plan));
    String request =
        """
        {"id": 7, "plan": "%s", "tables": [{"name": "t", "columns": [], "rows": %s}]}
        """
            .formatted(bytes, rows);
    try (JdbcRunner runner = new JdbcRunner(engine, JdbcRunner.embedded(engine))) {
      JsonNode answer = JSON.readTree(runner.answer(request));
      assertThat(answer.path("id").asInt()).isEqualTo(7);
      return answer;
    }
  }
}
