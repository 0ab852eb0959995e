package dev.strait.rewrite.internal.lower.quirks;

import dev.strait.plan.Node;
import dev.strait.plan.expr.AggregateCall;
import dev.strait.plan.expr.Expression;
import dev.strait.plan.expr.FieldReference;
import dev.strait.plan.expr.ReferenceRoot;
import dev.strait.plan.expr.Subquery;
import dev.strait.plan.expr.WindowCall;
import dev.strait.plan.internal.analysis.NodePath;
import dev.strait.plan.literal.Literals;
import dev.strait.plan.rel.AggregateRel;
import dev.strait.plan.rel.CrossRel;
import dev.strait.plan.rel.JoinRel;
import dev.strait.plan.rel.ProjectRel;
import dev.strait.plan.rel.ReadRel;
import dev.strait.plan.rel.Rel;
import dev.strait.plan.rel.SetRel;
import dev.strait.plan.rel.VirtualTable;
import dev.strait.rewrite.internal.RewritePass;
import dev.strait.rewrite.internal.lower.Columns;
import dev.strait.rewrite.internal.lower.Conditions;
import dev.strait.type.NamedStruct;
import dev.strait.type.StructType;
import dev.strait.type.Type;
import dev.strait.type.Types;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.Iterator;
import java.util.List;
import java.util.Set;

/**
 * Removes columns of one join, set operation, aggregate or window that a consumer would give the
 * same name. Needs virtual tables and {@code UNION ALL}.
 */
public final class DistinctColumnNames implements RewritePass.Step {
  private final ColumnLabels labels = new ColumnLabels();
  private final Set<String> passed = new HashSet<>();
  private final FreshNames fresh;

  /** A step for one pass over these trees. */
  public DistinctColumnNames(List<Rel> trees) {
    fresh = new FreshNames(trees);
  }

  @SuppressWarnings("ReferenceEquality")
  public static boolean changes(Rel tree) {
    return RewritePass.of(new DistinctColumnNames(List.of(tree))).rewrite(tree) != tree;
  }

  @Override
  public Node apply(Node node, NodePath place) {
    if (!(node instanceof Rel rel)) {
      return node;
    }
    Rel result = rel;
    if (rel instanceof ReadRel read) {
      result = withNewNames(read);
    } else if (rel instanceof AggregateRel aggregate) {
      result = withDistinctColumns(aggregate);
    } else if (rel instanceof ProjectRel project) {
      result = withDistinctWindows(project);
    } else if (rel instanceof JoinRel || rel instanceof CrossRel || comparesInputs(rel)) {
      result = withDistinctInputs(rel);
    }
    labels.of(result);
    return result;
  }

  private static boolean comparesInputs(Rel rel) {
    return rel instanceof SetRel set && !set.operation().name().startsWith("UNION");
  }

  private Rel withNewNames(ReadRel read) {
    NamedStruct schema = read.baseSchema();
    if (schema == null || !(read.source() instanceof VirtualTable)) {
      return read;
    }
    boolean allNew = true;
    for (NamedStruct.Field field : schema.fields()) {
      allNew &= passed.add(field.name());
    }
    return allNew ? read : read.withBaseSchema(fresh.of(schema.struct()));
  }

  private Rel withDistinctInputs(Rel rel) {
    Set<Integer> seen = new HashSet<>();
    List<Node> children = new ArrayList<>(rel.children());
    for (int i = 0; i < rel.inputs().size(); i++) {
      Rel input = rel.inputs().get(i);
      if (Collections.disjoint(seen, labels.of(input))) {
        seen.addAll(labels.of(input));
      } else {
        children.set(i, fresh.renamed(input));
      }
    }
    return Columns.areSame(rel.children(), children) ? rel : (Rel) rel.withChildren(children);
  }

  private Rel withDistinctWindows(ProjectRel project) {
    List<Integer> row = labels.of(project.input());
    Set<Integer> present = new HashSet<>(row);
    return project.expressions().stream()
            .anyMatch(each -> each instanceof WindowCall && present.contains(labels.of(each, row)))
        ? project.withInput(fresh.renamed(project.input()))
        : project;
  }

  /** A key or measure that is named like an earlier one gets a column of its own to refer to. */
  private Rel withDistinctColumns(AggregateRel aggregate) {
    List<Integer> names = labels.ofKeysAndMeasures(aggregate);
    if (Set.copyOf(names).size() == names.size()) {
      return aggregate;
    }
    OwnColumns own = new OwnColumns(aggregate.input());
    Set<Integer> seen = new HashSet<>();
    Iterator<Integer> name = names.iterator();
    List<Expression> keys = new ArrayList<>();
    for (Expression key : aggregate.keys()) {
      keys.add(seen.add(name.next()) ? key : own.forKey(key));
    }
    List<AggregateRel.Measure> measures = new ArrayList<>();
    for (AggregateRel.Measure measure : aggregate.measures()) {
      measures.add(seen.add(name.next()) ? measure : own.forMeasure(measure));
    }
    return AggregateRel.of(
            fresh.renamed(Columns.append(aggregate.input(), own.added)),
            keys,
            aggregate.groupingSets(),
            measures)
        .withCommon(aggregate.common());
  }

  /** Columns to be added to an aggregate's input. */
  private static final class OwnColumns {
    final List<Expression> added = new ArrayList<>();
    private final Rel input;

    OwnColumns(Rel input) {
      this.input = input;
    }

    Expression forKey(Expression key) {
      return refersToColumn(key) || Columns.has(key, Subquery.class)
          ? (Expression) overCopies(key)
          : add(key);
    }

    AggregateRel.Measure forMeasure(AggregateRel.Measure measure) {
      if (refersToColumn(measure.call())) {
        return new AggregateRel.Measure(
            (AggregateCall) overCopies(measure.call()), measure.filter());
      }
      List<Expression> conditions = Conditions.conjuncts(measure.filter());
      return new AggregateRel.Measure(
          measure.call(),
          Conditions.all(Columns.concat(conditions, List.of(add(Literals.bool(true))))));
    }

    private static boolean refersToColumn(Node node) {
      return !Columns.usedBy(node, ReferenceRoot.INPUT).isEmpty();
    }

    private Node overCopies(Node node) {
      return Columns.replaced(node, ReferenceRoot.INPUT, at -> add(Columns.at(input, at)));
    }

    private Expression add(Expression value) {
      added.add(value);
      List<Type> types = added.stream().map(Expression::type).toList();
      StructType row = Types.struct(Columns.concat(input.schema().fields(), types));
      return FieldReference.column(row, row.fields().size() - 1);
    }
  }
}
