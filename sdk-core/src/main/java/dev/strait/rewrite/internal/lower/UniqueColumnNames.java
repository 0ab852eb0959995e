package dev.strait.rewrite.internal.lower;

import dev.strait.plan.Node;
import dev.strait.plan.rel.ReadRel;
import dev.strait.plan.rel.VirtualTable;
import dev.strait.rewrite.Nodes;
import dev.strait.type.NamedStruct;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Set;

/**
 * Renames the columns of virtual tables, so that no two in a plan have the same name, whatever its
 * case. An engine that finds columns by name has no table name to tell them apart.
 */
public final class UniqueColumnNames {
  private final Set<String> taken = new HashSet<>();
  private int lastSuffix;

  /** Whether two columns of the virtual tables in this tree have one name, or a table has none. */
  public static boolean areMissingIn(Node tree) {
    UniqueColumnNames names = new UniqueColumnNames();
    return Nodes.walk(tree)
        .anyMatch(
            node ->
                node instanceof ReadRel read
                    && read.source() instanceof VirtualTable
                    && !names.schemaFor(read).equals(read.baseSchema()));
  }

  /** To be called once for each read of a plan. */
  public ReadRel apply(ReadRel read) {
    NamedStruct schema =
        read.source() instanceof VirtualTable ? schemaFor(read) : read.baseSchema();
    return Objects.equals(schema, read.baseSchema()) ? read : read.withBaseSchema(schema);
  }

  private NamedStruct schemaFor(ReadRel read) {
    NamedStruct schema = VirtualTables.schemaOf(read);
    List<String> names = new ArrayList<>();
    for (NamedStruct.Field field : schema.fields()) {
      String name = field.name();
      while (!taken.add(name.toLowerCase(Locale.ROOT))) {
        name = field.name() + "_" + ++lastSuffix;
      }
      names.add(name);
      names.addAll(field.nestedNames());
    }
    return new NamedStruct(names, schema.struct());
  }
}
