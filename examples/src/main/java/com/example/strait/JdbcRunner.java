package com.example.strait;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.core.json.JsonWriteFeature;
import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.databind.ObjectMapper;
import dev.strait.calcite.CalciteBridge;
import dev.strait.calcite.SqlEngine;
import dev.strait.calcite.SqlWriter;
import dev.strait.diagnostic.StraitException;
import dev.strait.plan.Plan;
import dev.strait.plan.rel.NamedTable;
import dev.strait.plan.rel.ReadRel;
import dev.strait.proto.PlanReader;
import dev.strait.rewrite.Rewriter;
import dev.strait.type.Type;
import dev.strait.yaml.StandardCatalog;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.io.PrintStream;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.ArrayList;
import java.util.Base64;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TimeZone;
import org.apache.calcite.rel.type.RelDataTypeSystem;
import org.jspecify.annotations.Nullable;

/**
 * A runner for {@code strait test-engine}: it writes each plan as SQL, and runs that over JDBC. Its
 * arguments are an engine, such as {@code duckdb} or {@code calcite}, and optionally a JDBC URL.
 */
public final class JdbcRunner implements AutoCloseable {
  static {
    // Calcite reads this once, as it loads. Its own default is Latin-1.
    System.setProperty("calcite.default.charset", "UTF-8");
    // The classes of java.sql show their values in this zone.
    TimeZone.setDefault(TimeZone.getTimeZone("UTC"));
  }

  /** Calcite's own types stop at 19 digits. Its URL names this field. */
  public static final RelDataTypeSystem CALCITE_TYPES =
      CalciteBridge.using(StandardCatalog.latest()).typeSystem();

  private static final ObjectMapper JSON =
      new ObjectMapper().disable(DeserializationFeature.FAIL_ON_UNKNOWN_PROPERTIES);

  private final SqlEngine engine;
  private final String url;
  private Connection connection;

  record Request(long id, String plan, List<Table> tables) {}

  record Table(String name, List<List<@Nullable Object>> rows) {}

  public JdbcRunner(SqlEngine engine, String url) throws SQLException {
    this.engine = engine;
    this.url = url;
    this.connection = DriverManager.getConnection(url);
  }

  /** The URL of an empty database in this process. */
  public static String embedded(SqlEngine engine) {
    return switch (engine) {
      case DUCKDB -> "jdbc:duckdb:;threads=1;autoinstall_known_extensions=false";
      case CALCITE ->
          "jdbc:calcite:fun=standard,bigquery,postgresql,spark,mssql;conformance=LENIENT;timeZone=UTC;"
              + "forceDecorrelate=false;typeSystem="
              + JdbcRunner.class.getName()
              + "#CALCITE_TYPES";
      default -> throw new IllegalArgumentException("give a JDBC URL for " + engine);
    };
  }

  /** One line of the protocol for another. */
  public String answer(String line) throws IOException, SQLException {
    Request request = JSON.readValue(line, Request.class);
    Plan plan = PlanReader.standard().read(Base64.getDecoder().decode(request.plan()));
    String sql;
    try {
      sql = SqlWriter.forEngine(engine).toSql(withRows(plan, request.tables()));
    } catch (StraitException refusal) {
      return reply(request, "unsupported", refusal.diagnostics().get(0).message());
    }
    try {
      return reply(request, "rows", query(sql, plan.roots().get(0).input().schema().fields()));
    } catch (SQLException | RuntimeException | AssertionError | LinkageError failure) {
      // Calcite evaluates constants in a class initializer, and wraps each failure many times.
      Throwable cause = failure;
      while (cause.getCause() != null) {
        cause = cause.getCause();
      }
      if (cause.toString().matches("(?s).*(INTERNAL|FATAL) Error.*")) {
        // DuckDB may refuse all further work after such an error.
        connection.close();
        connection = DriverManager.getConnection(url);
      }
      return reply(
          request, "error", cause.toString().replaceFirst("^.*pending query result\\s+", ""));
    }
  }

  /** Puts each named table's rows into the plan, so the database needs no right to create one. */
  private static Plan withRows(Plan plan, List<Table> tables) {
    for (Table table : tables) {
      plan =
          Rewriter.using(StandardCatalog.latest())
              .onRelation(
                  ReadRel.class,
                  read ->
                      read.source() instanceof NamedTable named
                              && String.join(".", named.names()).equals(table.name())
                          ? read.withSource(JdbcValues.asLiterals(table.rows(), read.baseRow()))
                          : read)
              .rewrite(plan);
    }
    return plan;
  }

  private List<List<@Nullable Object>> query(String sql, List<Type> columns) throws SQLException {
    try (Statement statement = connection.createStatement();
        ResultSet result = statement.executeQuery(sql)) {
      List<List<@Nullable Object>> rows = new ArrayList<>();
      while (result.next()) {
        List<@Nullable Object> row = new ArrayList<>();
        for (Type column : columns) {
          row.add(JdbcValues.asJson(result, row.size() + 1, column));
        }
        rows.add(row);
      }
      return rows;
    }
  }

  private static String reply(Request request, String outcome, Object value) throws IOException {
    // Escaped, so that half of a surrogate pair reaches the comparison as it is.
    return JSON.writer()
        .with(JsonWriteFeature.ESCAPE_NON_ASCII)
        .writeValueAsString(Map.of("id", request.id(), outcome, value));
  }

  @Override
  public void close() throws SQLException {
    connection.close();
  }

  public static void main(String[] args) throws IOException, SQLException {
    SqlEngine engine = SqlEngine.valueOf(args[0].toUpperCase(Locale.ROOT));
    BufferedReader in = new BufferedReader(new InputStreamReader(System.in, UTF_8));
    PrintStream out = new PrintStream(System.out, true, UTF_8);
    try (JdbcRunner runner = new JdbcRunner(engine, args.length > 1 ? args[1] : embedded(engine))) {
      for (String line = in.readLine(); line != null; line = in.readLine()) {
        out.println(runner.answer(line));
      }
    }
  }
}
