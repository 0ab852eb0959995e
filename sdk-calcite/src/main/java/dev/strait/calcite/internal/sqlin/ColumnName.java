package dev.strait.calcite.internal.sqlin;

import java.util.List;
import org.apache.calcite.sql.SqlIdentifier;
import org.apache.calcite.sql.validate.SqlQualified;
import org.apache.calcite.sql.validate.SqlValidator;
import org.apache.calcite.sql.validate.SqlValidatorScope;
import org.jspecify.annotations.Nullable;

/** A column's whole name, from its table on, and the FROM clause that has that table. */
record ColumnName(List<String> path, SqlValidatorScope from) {
  /** Null if the valid name is not that of a table's column. */
  static @Nullable ColumnName of(SqlIdentifier name, SqlValidatorScope place) {
    SqlValidator validator = place.getValidator();
    if (name.isStar() || validator.makeNullaryCall(name) != null) {
      return null;
    }
    SqlQualified qualified = place.fullyQualify(name);
    SqlValidatorScope.ResolvedImpl table = new SqlValidatorScope.ResolvedImpl();
    place.resolve(qualified.prefix(), validator.getCatalogReader().nameMatcher(), false, table);
    return table.count() == 1
        ? new ColumnName(qualified.identifier.names, table.only().scope)
        : null;
  }
}
