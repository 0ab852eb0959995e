package dev.strait.rewrite.internal.lower.plain;

import dev.strait.plan.Node;
import dev.strait.plan.expr.Cast;
import dev.strait.plan.expr.Expression;
import dev.strait.plan.internal.analysis.NodePath;
import dev.strait.plan.literal.Literal;
import dev.strait.plan.literal.Literals;
import dev.strait.plan.literal.TimestampLiteral;
import dev.strait.plan.rel.FetchRel;
import dev.strait.plan.rel.NamedTable;
import dev.strait.plan.rel.ReadRel;
import dev.strait.plan.rel.Rel;
import dev.strait.plan.rel.VirtualTable;
import dev.strait.rewrite.Nodes;
import dev.strait.rewrite.internal.lower.Columns;
import dev.strait.type.Type;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Removes a virtual table without rows from a plan that reads a named one, so that the caller need
 * not supply another table. Needs a fetch and a project.
 */
public final class NoRowsFromTable {
  private NoRowsFromTable() {}

  /** Null if the node is no such table, or a column's type has no literal. */
  public static @Nullable Rel apply(NodePath place) {
    if (!(place.node() instanceof ReadRel read
        && read.source() instanceof VirtualTable table
        && table.rows().isEmpty())) {
      return null;
    }
    NodePath top = place;
    for (NodePath above = place.above(); above != null; above = above.above()) {
      top = above;
    }
    List<Type> types = read.schema().fields();
    return like(types, Set.copyOf(Columns.range(0, types.size())), top.node());
  }

  /**
   * Null if {@code tree} reads no named table, or no value is known for a type.
   *
   * @param uncomputed the columns that must be literals or the table's own
   */
  static @Nullable Rel like(List<Type> types, Set<Integer> uncomputed, Node tree) {
    ReadRel named =
        Nodes.walk(tree)
            .filter(node -> node instanceof ReadRel read && read.source() instanceof NamedTable)
            .map(ReadRel.class::cast)
            .findFirst()
            .orElse(null);
    if (named == null || types.isEmpty()) {
      return null;
    }
    Rel none = FetchRel.of(ReadRel.of(named.source(), named.baseSchema()), null, Literals.i64(0));
    List<Expression> values = new ArrayList<>();
    for (Type type : types) {
      Expression value = anyOf(type, none);
      if (value == null || (value instanceof Cast && uncomputed.contains(values.size()))) {
        return null;
      }
      values.add(value);
    }
    return Columns.compute(none, values);
  }

  private static @Nullable Expression anyOf(Type type, Rel table) {
    if (type.nullable()) {
      return Literals.nullOf(type);
    }
    int column = table.schema().fields().indexOf(type);
    Literal constant = Constants.anyOf(type);
    return column >= 0
        ? Columns.at(table, column)
        : constant instanceof TimestampLiteral time ? TimestampAsText.apply(time) : constant;
  }
}
