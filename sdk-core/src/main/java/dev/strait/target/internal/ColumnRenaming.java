package dev.strait.target.internal;

import dev.strait.plan.Plan;
import dev.strait.plan.internal.analysis.NodePath;
import dev.strait.plan.rel.ReadRel;
import dev.strait.rewrite.internal.lower.UniqueColumnNames;

/** Gives the columns of a plan's virtual tables different names. */
final class ColumnRenaming implements Lowering {
  @Override
  public String name() {
    return "unique column names in virtual tables";
  }

  @Override
  public boolean isNeededAt(NodePath place, Abilities target) {
    return target.lacks(RelationForms.REPEATED_COLUMN_NAME, place);
  }

  @Override
  public Plan apply(Plan plan, Adaptation adaptation) {
    UniqueColumnNames names = new UniqueColumnNames();
    return adaptation.rewrite(
        plan, (node, place) -> node instanceof ReadRel read ? names.apply(read) : node);
  }
}
