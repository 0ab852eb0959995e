package dev.strait.rewrite.internal.lower.quirks;

import dev.strait.plan.Node;
import dev.strait.plan.expr.WindowCall;
import dev.strait.plan.literal.Literals;
import dev.strait.plan.rel.CrossRel;
import dev.strait.plan.rel.FilterRel;
import dev.strait.plan.rel.ProjectRel;
import dev.strait.plan.rel.ReadRel;
import dev.strait.plan.rel.Rel;
import dev.strait.plan.rel.SetRel;
import dev.strait.plan.rel.SortRel;
import dev.strait.plan.rel.VirtualTable;
import dev.strait.rewrite.internal.lower.Columns;
import dev.strait.type.NamedStruct;
import dev.strait.type.Types;
import java.util.List;

/**
 * Removes a sort directly over a union, which a consumer may push into the inputs and then fail to
 * merge. Needs a cross product, with a virtual table of one row.
 */
public final class UnionFenced {
  private UnionFenced() {}

  /** Whether the relation sorts its input, as a window does too, and that comes from a union. */
  public static boolean appliesTo(Rel rel) {
    boolean sorts =
        rel instanceof SortRel || (rel instanceof ProjectRel && Columns.has(rel, WindowCall.class));
    return sorts && comesFromUnion(rel.inputs().get(0));
  }

  public static Node apply(Rel rel) {
    Rel input = rel.inputs().get(0);
    Rel oneRow =
        ReadRel.of(
            new VirtualTable(List.of(List.of(Literals.bool(true)))),
            new NamedStruct(List.of("fence"), Types.struct(Types.BOOLEAN)));
    Rel fence =
        Columns.select(CrossRel.of(oneRow, input), Columns.range(1, 1 + Columns.width(input)));
    return rel.withChildren(Columns.concat(List.of(fence), Columns.expressionsOf(rel)));
  }

  private static boolean comesFromUnion(Rel top) {
    Rel rel = top;
    while (rel instanceof FilterRel
        || (rel instanceof ProjectRel && !Columns.has(rel, WindowCall.class))) {
      rel = rel.inputs().get(0);
    }
    if (!(rel instanceof SetRel set) || set.operation() != SetRel.Operation.UNION_ALL) {
      return false;
    }
    List<Rel> filled = set.inputs().stream().filter(input -> !isEmptyTable(input)).toList();
    return filled.size() > 1 || filled.stream().anyMatch(UnionFenced::comesFromUnion);
  }

  private static boolean isEmptyTable(Rel rel) {
    return rel instanceof ReadRel read
        && read.source() instanceof VirtualTable table
        && table.rows().isEmpty();
  }
}
