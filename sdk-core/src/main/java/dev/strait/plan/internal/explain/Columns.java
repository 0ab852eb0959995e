package dev.strait.plan.internal.explain;

import dev.strait.type.NamedStruct;
import dev.strait.type.StructType;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** Makes the columns of one printout, and gives each a label of its own. */
final class Columns {
  private final List<Column> all = new ArrayList<>();

  Column computed(String stem) {
    return add(new Column(stem));
  }

  /** One for each field of {@code row}, with no names yet. */
  List<Column> unnamed(StructType row) {
    return row.fields().stream().map(unused -> computed("column")).toList();
  }

  List<Column> named(NamedStruct schema) {
    List<Column> columns = unnamed(schema.struct());
    offerNames(columns, schema);
    return columns;
  }

  List<Column> copies(List<Column> originals) {
    return originals.stream().map(original -> add(new Column(original))).toList();
  }

  static void offerNames(List<Column> columns, NamedStruct schema) {
    List<NamedStruct.Field> fields = schema.fields();
    int namesLeft = schema.names().size();
    for (int i = 0; i < columns.size() && i < fields.size() && namesLeft > 0; i++) {
      columns.get(i).offerName(fields.get(i));
      namesLeft -= 1 + fields.get(i).nestedNames().size();
    }
  }

  static List<Column> concat(List<Column> first, List<Column> second) {
    return Stream.concat(first.stream(), second.stream()).toList();
  }

  void settleLabels() {
    Map<String, Integer> occurrences = new HashMap<>();
    for (Column column : all) {
      column.settleLabel(occurrences.merge(column.name(), 1, Integer::sum));
    }
  }

  private Column add(Column column) {
    all.add(column);
    return column;
  }
}
