package dev.strait.rewrite.internal;

import dev.strait.plan.Node;
import dev.strait.plan.rel.DdlRel;
import dev.strait.plan.rel.NamedTable;
import dev.strait.plan.rel.ReadRel;
import dev.strait.plan.rel.UpdateRel;
import dev.strait.plan.rel.WriteRel;
import dev.strait.type.NamedStruct;
import org.jspecify.annotations.Nullable;

/**
 * A relation's use of a named table.
 *
 * @param schema as the relation states it; null where it does not
 */
public record TableAccess(NamedTable table, @Nullable NamedStruct schema) {
  /** Null for a node that neither reads nor changes a named table. */
  public static @Nullable TableAccess of(Node node) {
    Object table = null;
    if (node instanceof ReadRel read) {
      table = read.source();
    } else if (node instanceof WriteRel write) {
      table = write.target();
    } else if (node instanceof UpdateRel update) {
      table = update.table();
    } else if (node instanceof DdlRel ddl) {
      table = ddl.target();
    }
    return table instanceof NamedTable named ? new TableAccess(named, schemaIn(node)) : null;
  }

  /** The schema that a node states for its table, of whatever kind that is. */
  public static @Nullable NamedStruct schemaIn(Node node) {
    if (node instanceof ReadRel read) {
      return read.baseSchema();
    }
    if (node instanceof WriteRel write) {
      return write.tableSchema();
    }
    if (node instanceof UpdateRel update) {
      return update.tableSchema();
    }
    return node instanceof DdlRel ddl ? ddl.tableSchema() : null;
  }
}
