package dev.strait.target.internal;

import static java.util.Objects.requireNonNull;

import dev.strait.plan.Node;
import dev.strait.plan.Plan;
import dev.strait.plan.literal.Literal;
import dev.strait.plan.literal.Literals;
import dev.strait.plan.rel.NamedTable;
import dev.strait.plan.rel.ReadRel;
import dev.strait.plan.rel.VirtualTable;
import dev.strait.rewrite.Uses;
import dev.strait.type.NamedStruct;
import dev.strait.type.Types;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;

/** Replaces virtual tables of literals by named tables, and keeps their rows. */
final class LiteralTables {
  private final Map<ReadRel, String> names = new LinkedHashMap<>();
  private final Set<String> taken = new HashSet<>();
  private int last;

  LiteralTables(Plan plan) {
    Stream.concat(Uses.tablesRead(plan).stream(), Uses.tablesChanged(plan).stream())
        .flatMap(List::stream)
        .forEach(name -> taken.add(name.toLowerCase(Locale.ROOT)));
  }

  static boolean isOne(Node node) {
    return node instanceof ReadRel read
        && read.baseSchema() != null
        && read.source() instanceof VirtualTable table
        && table.rows().stream().flatMap(List::stream).allMatch(Literal.class::isInstance);
  }

  /** Equal tables share a name. */
  ReadRel named(ReadRel given) {
    ReadRel read = given.baseRow().fields().isEmpty() ? withAColumn(given) : given;
    NamedStruct schema = withDistinctNames(requireNonNull(read.baseSchema()));
    String name = names.computeIfAbsent(ReadRel.of(read.source(), schema), unused -> freeName());
    return read.withSource(NamedTable.of(name)).withBaseSchema(schema);
  }

  Map<String, ReadRel> tables() {
    Map<String, ReadRel> tables = new LinkedHashMap<>();
    names.forEach((read, name) -> tables.put(name, read));
    return tables;
  }

  private String freeName() {
    String name;
    do {
      name = "literal_" + ++last;
    } while (taken.contains(name));
    return name;
  }

  /** A table without columns cannot say how many rows it has. */
  private static ReadRel withAColumn(ReadRel read) {
    int rows = ((VirtualTable) read.source()).rows().size();
    return read.withSource(
            new VirtualTable(Collections.nCopies(rows, List.of(Literals.bool(true)))))
        .withBaseSchema(new NamedStruct(List.of("c0"), Types.struct(Types.BOOLEAN)))
        .withCommon(read.common().withEmit(List.of()));
  }

  /** A consumer finds the columns of a named table by their names. */
  private static NamedStruct withDistinctNames(NamedStruct schema) {
    List<NamedStruct.Field> fields = schema.fields();
    if (fields.stream()
            .map(field -> field.name().toLowerCase(Locale.ROOT))
            .filter(name -> name.matches("\\w+"))
            .distinct()
            .count()
        == fields.size()) {
      return schema;
    }
    List<String> names = new ArrayList<>();
    for (int i = 0; i < fields.size(); i++) {
      names.add("c" + i);
      names.addAll(fields.get(i).nestedNames());
    }
    return new NamedStruct(names, schema.struct());
  }
}
