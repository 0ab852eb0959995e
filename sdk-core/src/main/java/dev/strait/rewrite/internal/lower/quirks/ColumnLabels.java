package dev.strait.rewrite.internal.lower.quirks;

import dev.strait.plan.Node;
import dev.strait.plan.expr.AggregateCall;
import dev.strait.plan.expr.AggregationInvocation;
import dev.strait.plan.expr.Call;
import dev.strait.plan.expr.Cast;
import dev.strait.plan.expr.Expression;
import dev.strait.plan.expr.WindowCall;
import dev.strait.plan.literal.Literal;
import dev.strait.plan.literal.NullLiteral;
import dev.strait.plan.rel.AggregateRel;
import dev.strait.plan.rel.CrossRel;
import dev.strait.plan.rel.JoinRel;
import dev.strait.plan.rel.ProjectRel;
import dev.strait.plan.rel.ReadRel;
import dev.strait.plan.rel.Rel;
import dev.strait.rewrite.internal.lower.Columns;
import dev.strait.type.NamedStruct;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;

/**
 * Predicts which columns get the same name from a consumer that names a column after its
 * expression, as SQL engines do. Casts and options are not part of such a name. Equal labels mean
 * that the names may be equal.
 */
final class ColumnLabels {
  private final Map<Object, Integer> numbers = new HashMap<>();
  private final IdentityHashMap<Rel, List<Integer>> outputs = new IdentityHashMap<>();

  /** It recurses only into inputs that it has not been asked about. */
  List<Integer> of(Rel rel) {
    List<Integer> labels = outputs.get(rel);
    if (labels == null) {
      List<Integer> direct = new ArrayList<>(leadingColumnsOf(rel));
      while (direct.size() < rel.directSchema().fields().size()) {
        direct.add(number(rel.getClass()));
      }
      labels = Columns.emitOf(rel).stream().map(direct::get).toList();
      outputs.put(rel, labels);
    }
    return labels;
  }

  int of(Node node, List<Integer> row) {
    Integer column = node instanceof Expression expression ? Columns.plain(expression) : null;
    if (column != null) {
      return row.get(column);
    } else if (node instanceof Cast cast) {
      return of(cast.input(), row);
    } else if (node instanceof NullLiteral) {
      return number(NullLiteral.class);
    } else if (node instanceof Literal literal) {
      return number(literal.withNullable(true));
    }
    List<Object> parts = new ArrayList<>();
    parts.add(node instanceof Call call ? call.function().name() : node.getClass());
    if (node instanceof WindowCall call) {
      parts.add(call.frame().unit());
    } else if (node instanceof AggregateCall call) {
      parts.add(call.invocation() == AggregationInvocation.DISTINCT);
    }
    for (Node child : node.children()) {
      // A count of rows is often read as a count of a constant.
      boolean counted = child instanceof Literal && parts.get(0).equals("count");
      if (!(child instanceof Rel) && !counted) {
        parts.add(of(child, row));
      }
    }
    return number(parts);
  }

  /** Those of the keys, and then those of the measures. */
  List<Integer> ofKeysAndMeasures(AggregateRel aggregate) {
    List<Integer> row = of(aggregate.input());
    List<Integer> labels = new ArrayList<>();
    aggregate.keys().forEach(key -> labels.add(of(key, row)));
    for (AggregateRel.Measure measure : aggregate.measures()) {
      int call = of(measure.call(), row);
      Expression filter = measure.filter();
      labels.add(filter == null ? call : number(List.of(call, of(filter, row))));
    }
    return labels;
  }

  private List<Integer> leadingColumnsOf(Rel rel) {
    if (rel instanceof ReadRel read) {
      NamedStruct schema = read.baseSchema();
      return schema == null || read.projection() != null
          ? List.of()
          : schema.fields().stream().map(field -> number(field.name())).toList();
    } else if (rel instanceof AggregateRel aggregate) {
      return ofKeysAndMeasures(aggregate);
    } else if (rel instanceof ProjectRel project) {
      List<Integer> row = of(project.input());
      return Columns.concat(row, project.expressions().stream().map(e -> of(e, row)).toList());
    } else if (rel instanceof CrossRel) {
      return Columns.concat(of(rel.inputs().get(0)), of(rel.inputs().get(1)));
    } else if (rel instanceof JoinRel join) {
      return Columns.concat(
          join.type().outputsLeft() ? of(join.left()) : List.of(),
          join.type().outputsRight() ? of(join.right()) : List.of());
    }
    return rel.inputs().isEmpty() ? List.of() : of(rel.inputs().get(0));
  }

  private int number(Object name) {
    return numbers.computeIfAbsent(name, unused -> numbers.size());
  }
}
