package dev.strait.calcite;

import static org.assertj.core.api.Assertions.assertThat;

import dev.strait.extension.Catalog;
import dev.strait.plan.Plan;
import dev.strait.rewrite.Nodes;
import dev.strait.validate.Validator;
import dev.strait.yaml.StandardCatalog;
import java.util.List;

final class Fixtures {
  static final Catalog CATALOG = StandardCatalog.latest();
  static final CalciteBridge BRIDGE = CalciteBridge.using(CATALOG);
  static final String TABLES =
      """
      CREATE TABLE t (id INT NOT NULL, tiny TINYINT, name VARCHAR(50), code CHAR(4), price DECIMAL(10, 2), d DATE, ts TIMESTAMP, ok BOOLEAN);
      CREATE TABLE u (id BIGINT NOT NULL, note TEXT, x DOUBLE);
      CREATE TABLE n (tags INT ARRAY, pos ROW(x INT NOT NULL, y VARCHAR), m MAP<VARCHAR, INT>);
      """;
  static final SqlReader SQL = SqlReader.using(BRIDGE).withTables(TABLES);

  private Fixtures() {}

  /** The plan of some SQL, which must be valid without a warning. */
  static Plan valid(SqlReader reader, Catalog catalog, String sql) {
    Plan plan = reader.read(sql);
    assertThat(Validator.using(catalog).validate(plan)).as("%s%n%s", sql, plan).isEmpty();
    return plan;
  }

  static Plan valid(String sql) {
    return valid(SQL, CATALOG, sql);
  }

  static <T> T first(Plan plan, Class<T> kind) {
    return Nodes.walk(plan).filter(kind::isInstance).map(kind::cast).findFirst().orElseThrow();
  }

  /** The columns, but for each one's own nullability. */
  static List<String> columnsOf(Plan plan) {
    return plan.roots().get(0).namedSchema().fields().stream()
        .map(field -> field.name() + field.nestedNames() + ": " + field.type().withNullable(false))
        .toList();
  }
}
