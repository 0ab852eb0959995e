package dev.strait.calcite.internal.types;

import dev.strait.type.NamedStruct;
import org.apache.calcite.plan.RelOptTable;
import org.apache.calcite.rel.RelNode;
import org.apache.calcite.rel.logical.LogicalTableScan;
import org.apache.calcite.rel.type.RelDataType;
import org.apache.calcite.rel.type.RelDataTypeFactory;
import org.apache.calcite.schema.TranslatableTable;
import org.apache.calcite.schema.impl.AbstractTable;

/** A table of which only the columns are known. */
public final class DeclaredTable extends AbstractTable implements TranslatableTable {
  private final NamedStruct columns;
  private final TypeMapper types;

  public DeclaredTable(NamedStruct columns, TypeMapper types) {
    this.columns = columns;
    this.types = types;
  }

  @Override
  public RelDataType getRowType(RelDataTypeFactory factory) {
    return types.toCalcite(columns, factory);
  }

  @Override
  public RelNode toRel(RelOptTable.ToRelContext context, RelOptTable table) {
    return LogicalTableScan.create(context.getCluster(), table, context.getTableHints());
  }
}
