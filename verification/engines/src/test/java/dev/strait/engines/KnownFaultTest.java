package dev.strait.engines;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowable;
import static org.junit.jupiter.api.Assumptions.assumeFalse;

import dev.strait.calcite.SqlEngine;
import java.sql.DriverManager;
import java.sql.SQLException;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Each known fault is the engine's own: it shows in plain SQL that the other engine gets right. */
class KnownFaultTest {
  /** When an engine mends a fault, this fails, and its dialect entry or trigger can go. */
  @ParameterizedTest
  @MethodSource("dev.strait.engines.KnownFault#all")
  void theEngineStillHasIt(KnownFault fault) throws SQLException {
    if (fault.givesWrongRows()) {
      assertThat(rows(fault.engine(), fault.sql()))
          .isEqualTo(fault.wrong())
          .isNotEqualTo(fault.right());
    } else {
      Throwable error = catchThrowable(() -> rows(fault.engine(), fault.sql()));
      assertThat(KnownFault.messagesOf(error).replace(fault.sql(), "")).contains(fault.wrong());
    }
  }

  @ParameterizedTest
  @MethodSource("dev.strait.engines.KnownFault#all")
  void theOtherEngineGivesTheRightRows(KnownFault fault) throws SQLException {
    SqlEngine other = fault.engine() == SqlEngine.DUCKDB ? SqlEngine.CALCITE : SqlEngine.DUCKDB;

    assumeFalse(
        KnownFault.all().stream()
            .anyMatch(each -> each.engine() == other && each.sql().equals(fault.sql())),
        "both engines get this SQL wrong");

    assertThat(rows(other, fault.sql())).isEqualTo(fault.right());
  }

  private static String rows(SqlEngine engine, String sql) throws SQLException {
    boolean inDuckDb = engine == SqlEngine.DUCKDB;
    try (JdbcEngine database = inDuckDb ? JdbcEngine.duckdb() : calcite()) {
      return ResultValues.unordered(database.query(inDuckDb ? spelledForDuckDb(sql) : sql))
          .toString();
    }
  }

  /** Without decorrelation, as in {@link DifferentialTest}. */
  private static JdbcEngine calcite() throws SQLException {
    return new JdbcEngine(
        DriverManager.getConnection("jdbc:calcite:fun=standard,bigquery;forceDecorrelate=false"),
        SqlEngine.CALCITE);
  }

  private static String spelledForDuckDb(String sql) {
    return sql.replace("RAND()", "RANDOM()")
        .replace("SAFE_CAST", "TRY_CAST")
        .replace("INITCAP(a)", "UPPER(a[1]) || LOWER(a[2:])")
        // DuckDB's IN over rows has Calcite's fault too, so it gets SQL's definition of row
        // equality.
        .replace("(a, 1) IN (SELECT 0, 2", "TRUE IN (SELECT a = 0 AND 1 = 2")
        .replaceAll("_UTF16| CHARACTER SET UTF16", "")
        .replaceAll("\"\\$SUM0\"(\\(.*?\\))", "COALESCE(SUM$1, 0)");
  }
}
