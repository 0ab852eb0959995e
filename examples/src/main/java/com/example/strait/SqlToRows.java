package com.example.strait;

import dev.strait.calcite.SqlEngine;
import dev.strait.calcite.SqlReader;
import dev.strait.calcite.SqlWriter;
import dev.strait.plan.Plan;
import dev.strait.proto.PlanReader;
import dev.strait.proto.PlanWriter;
import dev.strait.yaml.StandardCatalog;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Turns SQL into a plan, sends the plan as bytes, and runs it in DuckDB. */
public final class SqlToRows {
  private static final String TABLES =
      "CREATE TABLE orders (city TEXT NOT NULL, price DECIMAL(10, 2) NOT NULL)";

  private SqlToRows() {}

  public static List<List<@Nullable Object>> query(String sql) throws SQLException {
    Plan plan = SqlReader.using(StandardCatalog.latest()).withTables(TABLES).read(sql);
    byte[] sent = PlanWriter.standard().toBytes(plan);

    try (Connection duckdb = DriverManager.getConnection("jdbc:duckdb:");
        Statement setUp = duckdb.createStatement()) {
      setUp.execute(TABLES);
      setUp.execute("INSERT INTO orders VALUES ('Oslo', 1.50), ('Lima', 2.25), ('Oslo', 4)");
      return run(PlanReader.standard().read(sent), duckdb);
    }
  }

  public static List<List<@Nullable Object>> run(Plan plan, Connection duckdb) throws SQLException {
    try (Statement statement = duckdb.createStatement();
        ResultSet result =
            statement.executeQuery(SqlWriter.forEngine(SqlEngine.DUCKDB).toSql(plan))) {
      List<List<@Nullable Object>> rows = new ArrayList<>();
      while (result.next()) {
        List<@Nullable Object> row = new ArrayList<>();
        for (int column = 1; column <= result.getMetaData().getColumnCount(); column++) {
          row.add(result.getObject(column));
        }
        rows.add(row);
      }
      return rows;
    }
  }

  public static void main(String[] args) throws SQLException {
    query("SELECT city, SUM(price) FROM orders GROUP BY city ORDER BY city")
        .forEach(System.out::println);
  }
}
