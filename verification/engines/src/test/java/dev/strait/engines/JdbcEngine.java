package dev.strait.engines;

import dev.strait.calcite.SqlEngine;
import dev.strait.calcite.SqlWriter;
import dev.strait.plan.Plan;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.util.ArrayList;
import java.util.List;
import java.util.Properties;

/** Runs the SQL that Strait writes for a plan. */
public record JdbcEngine(Connection connection, SqlEngine dialect)
    implements Engine, AutoCloseable {
  /** An embedded database in memory, which loads no extension from outside its jar. */
  public static JdbcEngine duckdb() throws SQLException {
    Properties offline = new Properties();
    offline.setProperty("autoinstall_known_extensions", "false");
    offline.setProperty("threads", "1");
    return new JdbcEngine(DriverManager.getConnection("jdbc:duckdb:", offline), SqlEngine.DUCKDB);
  }

  public void execute(String sql) throws SQLException {
    try (Statement statement = connection.createStatement()) {
      statement.execute(sql);
    }
  }

  @Override
  public List<List<Object>> run(Plan plan) throws SQLException {
    return query(SqlWriter.forEngine(dialect).toSql(plan));
  }

  public List<List<Object>> query(String sql) throws SQLException {
    List<List<Object>> rows = new ArrayList<>();
    try (Statement statement = connection.createStatement()) {

      ResultSet result = statement.executeQuery(sql);
      while (result.next()) {
        List<Object> row = new ArrayList<>();
        for (int i = 1; i <= result.getMetaData().getColumnCount(); i++) {
          row.add(valueAt(result, i));
        }
        rows.add(row);
      }
    } catch (SQLException e) {
      throw new SQLException(e.getMessage() + "\nin " + sql, e);
    }
    return rows;
  }

  /** {@code java.sql}'s own dates have the Julian calendar before 1582, so these come as text. */
  private static Object valueAt(ResultSet result, int column) throws SQLException {
    String type = result.getMetaData().getColumnTypeName(column);
    if (result.getObject(column) == null) {
      return null;
    } else if (type.equalsIgnoreCase("date")) {
      return result.getObject(column, LocalDate.class);
    }
    return type.equalsIgnoreCase("timestamp")
        ? result.getObject(column, LocalDateTime.class)
        : JdbcValues.of(result.getObject(column), type);
  }

  @Override
  public void close() throws SQLException {
    connection.close();
  }
}
