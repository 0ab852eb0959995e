package dev.strait.rewrite.internal.lower.plain;

import dev.strait.plan.Node;
import dev.strait.plan.expr.Expression;
import dev.strait.plan.expr.ReferenceRoot;
import dev.strait.plan.literal.Literal;
import dev.strait.plan.rel.AggregateRel;
import dev.strait.plan.rel.CrossRel;
import dev.strait.plan.rel.Join;
import dev.strait.plan.rel.ProjectRel;
import dev.strait.plan.rel.ReadRel;
import dev.strait.plan.rel.ReferenceRel;
import dev.strait.plan.rel.Rel;
import dev.strait.plan.rel.SetRel;
import dev.strait.plan.rel.VirtualTable;
import dev.strait.rewrite.internal.lower.Columns;
import dev.strait.rewrite.internal.lower.OrderedRows;
import dev.strait.rewrite.internal.lower.Refusal;
import dev.strait.type.CompositeType;
import dev.strait.type.NamedStruct;
import dev.strait.type.SimpleType;
import dev.strait.type.Type;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Function;

/**
 * Removes computing with a computed column whose type has parameters, such as a decimal product,
 * for a reader that loses such types. It takes a union's types from the first input, so that gets
 * an input without rows. Needs a union, a project, a fetch, and a sort if the rows have an order.
 */
public final class ColumnTypesDeclared {
  private ColumnTypesDeclared() {}

  public static boolean appliesTo(Rel rel) {
    return (rel instanceof ProjectRel || rel instanceof AggregateRel)
        && operandsOf(rel).stream().anyMatch(column -> isComputed(rel.inputs().get(0), column));
  }

  /**
   * The relation over an input whose types are declared.
   *
   * @param targets gives the subtree that a reference stands for
   */
  public static Rel apply(Rel rel, Function<ReferenceRel, Rel> targets) {
    Rel input = rel.inputs().get(0);
    OrderedRows ordered =
        rel instanceof ProjectRel
            ? OrderedRows.of(input, targets)
            : new OrderedRows(input, List.of());
    Rel union =
        SetRel.of(
            SetRel.Operation.UNION_ALL,
            List.of(noRowsLike(ordered.rows(), operandsOf(rel)), ordered.rows()));
    Rel declared =
        Columns.select(ordered.restoredIn(union), Columns.range(0, Columns.width(input)));
    return (Rel) rel.withChildren(Columns.concat(List.of(declared), Columns.expressionsOf(rel)));
  }

  /** The input's columns that a relation computes with, rather than passes on. */
  private static Set<Integer> operandsOf(Rel rel) {
    Set<Integer> used = new TreeSet<>();
    for (Node value : Columns.expressionsOf(rel)) {
      if (rel instanceof AggregateRel || Columns.plain((Expression) value) == null) {
        used.addAll(Columns.usedBy(value, ReferenceRoot.INPUT));
      }
    }
    return used;
  }

  private static boolean isComputed(Rel top, int ordinal) {
    if (top.schema().fields().get(ordinal) instanceof SimpleType) {
      return false;
    }
    Rel rel = top;
    int column = ordinal;
    while (!rel.inputs().isEmpty() && !(rel instanceof AggregateRel)) {
      List<Integer> emit = rel.common().emit();
      column = emit == null ? column : emit.get(column);
      Rel first = rel.inputs().get(0);
      int width = rel instanceof Join join && !join.type().outputsLeft() ? 0 : Columns.width(first);
      if (column < width) {
        rel = first;
      } else if (rel instanceof ProjectRel project) {
        Expression value = project.expressions().get(column - width);
        Integer plain = Columns.plain(value);
        if (plain == null) {
          return !(value instanceof Literal);
        }
        rel = first;
        column = plain;
      } else if (rel instanceof Join || rel instanceof CrossRel) {
        rel = rel.inputs().get(1);
        column -= width;
      } else {
        return false;
      }
    }
    return false;
  }

  private static Rel noRowsLike(Rel rows, Set<Integer> operands) {
    List<Type> types = rows.schema().fields();
    Rel fromTable = NoRowsFromTable.like(types, operands, rows);
    if (fromTable != null) {
      return fromTable;
    }
    if (types.stream().anyMatch(CompositeType.class::isInstance)) {
      throw new Refusal("the types of computed columns cannot be declared beside nested ones");
    }
    List<String> names = Columns.range(0, types.size()).stream().map(i -> "c" + i).toList();
    return ReadRel.of(new VirtualTable(List.of()), new NamedStruct(names, rows.schema()));
  }
}
