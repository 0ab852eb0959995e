package dev.strait.testkit.internal.generate;

import dev.strait.dialect.Dialect;
import dev.strait.plan.ExecutionBehavior;
import dev.strait.plan.Node;
import dev.strait.plan.Plan;
import dev.strait.plan.expr.AggregateCall;
import dev.strait.plan.expr.Expression;
import dev.strait.plan.expr.FieldReference;
import dev.strait.plan.expr.Lambda;
import dev.strait.plan.literal.Literal;
import dev.strait.plan.rel.AggregateRel;
import dev.strait.plan.rel.NamedTable;
import dev.strait.plan.rel.ProjectRel;
import dev.strait.plan.rel.ReadRel;
import dev.strait.plan.rel.ReadSource;
import dev.strait.plan.rel.Rel;
import dev.strait.plan.rel.VirtualTable;
import dev.strait.type.NamedStruct;
import dev.strait.type.StructType;
import dev.strait.type.Type;
import dev.strait.type.Types;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;

/** Puts one node in the smallest plan that holds it, to ask whether a target can take it. */
final class TargetProbes {
  private final ReadSource source;

  TargetProbes(Dialect dialect) {
    NamedTable named = NamedTable.of("probe");
    source = dialect.supportsKindOf(ReadRel.of(named, null)) ? named : new VirtualTable(List.of());
  }

  static Plan planOf(Rel rel) {
    return Plan.of(rel, rel.hasKnownSchema() ? namesOf(rel.schema()) : List.of("c0"))
        .withExecutionBehavior(
            new ExecutionBehavior(ExecutionBehavior.VariableEvaluation.PER_PLAN));
  }

  /**
   * Inputs become tables, and an expression's operands become columns, except for literals, whose
   * values a rewrite may need.
   */
  Rel around(Node node) {
    if (node instanceof Literal || node instanceof FieldReference) {
      return tableOf(Types.struct(((Expression) node).type()));
    } else if (node instanceof Lambda) {
      // It is judged with the call that takes it.
      return tableOf(Types.struct(Types.BOOLEAN));
    }
    List<Node> children = node.children();
    List<Type> columns =
        children.stream()
            .filter(child -> becomesAColumn(child, node))
            .map(child -> ((Expression) child).type())
            .toList();
    StructType row = Types.struct(columns.isEmpty() ? List.of(Types.BOOLEAN) : columns);
    List<Node> plain = new ArrayList<>();
    int column = 0;
    for (Node child : children) {
      plain.add(
          child instanceof Rel input
              ? tableOf(input.schema())
              : becomesAColumn(child, node) ? FieldReference.column(row, column++) : child);
    }
    Node alone = children.isEmpty() ? node : node.withChildren(plain);
    if (alone instanceof AggregateCall call) {
      return AggregateRel.of(
          tableOf(row), List.of(), List.of(), List.of(new AggregateRel.Measure(call, null)));
    }
    return alone instanceof Rel rel
        ? rel
        : ProjectRel.of(tableOf(row), List.of((Expression) alone));
  }

  private static boolean becomesAColumn(Node child, Node parent) {
    return !(parent instanceof Rel)
        && child instanceof Expression
        && !(child instanceof Literal)
        && !(child instanceof Lambda);
  }

  private Rel tableOf(StructType row) {
    return ReadRel.of(source, new NamedStruct(namesOf(row), row));
  }

  private static List<String> namesOf(StructType row) {
    return IntStream.range(0, row.nameCount()).mapToObj(i -> "c" + i).toList();
  }
}
