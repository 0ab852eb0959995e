package dev.strait.calcite.internal.tocalcite;

import dev.strait.calcite.internal.Frames;
import dev.strait.calcite.internal.Lowering;
import dev.strait.calcite.internal.Refusal;
import dev.strait.calcite.internal.Rows;
import dev.strait.calcite.internal.Settings;
import dev.strait.calcite.internal.SortKeys;
import dev.strait.plan.Plan;
import dev.strait.plan.Root;
import dev.strait.plan.expr.DynamicParameter;
import dev.strait.plan.expr.Expression;
import dev.strait.plan.expr.SortField;
import dev.strait.plan.literal.Literal;
import dev.strait.plan.rel.AggregateRel;
import dev.strait.plan.rel.FetchRel;
import dev.strait.plan.rel.FilterRel;
import dev.strait.plan.rel.JoinRel;
import dev.strait.plan.rel.LateralJoinRel;
import dev.strait.plan.rel.ProjectRel;
import dev.strait.plan.rel.ReadRel;
import dev.strait.plan.rel.ReferenceRel;
import dev.strait.plan.rel.Rel;
import dev.strait.plan.rel.SetRel;
import dev.strait.plan.rel.SortRel;
import dev.strait.plan.rel.UpdateRel;
import dev.strait.plan.rel.WriteRel;
import dev.strait.type.Type;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import org.apache.calcite.plan.RelOptCluster;
import org.apache.calcite.plan.RelOptSchema;
import org.apache.calcite.rel.RelCollations;
import org.apache.calcite.rel.RelFieldCollation;
import org.apache.calcite.rel.RelNode;
import org.apache.calcite.rel.RelRoot;
import org.apache.calcite.rel.core.TableModify;
import org.apache.calcite.rel.logical.LogicalFilter;
import org.apache.calcite.rel.logical.LogicalIntersect;
import org.apache.calcite.rel.logical.LogicalMinus;
import org.apache.calcite.rel.logical.LogicalSort;
import org.apache.calcite.rel.logical.LogicalUnion;
import org.apache.calcite.rel.type.RelDataType;
import org.apache.calcite.rex.RexNode;
import org.apache.calcite.sql.SqlKind;
import org.apache.calcite.sql.fun.SqlStdOperatorTable;
import org.jspecify.annotations.Nullable;

/**
 * Builds Calcite's logical trees for one plan. A shared subtree becomes one tree with two parents.
 */
public final class TreeBuilder {
  private final Settings settings;
  private final RelOptCluster cluster;
  private final @Nullable RelOptSchema schema;
  private final Plan plan;
  private final Map<Integer, @Nullable Tree> shared = new HashMap<>();

  public TreeBuilder(
      Settings settings, RelOptCluster cluster, @Nullable RelOptSchema schema, Plan plan) {
    this.settings = settings;
    this.cluster = cluster;
    this.schema = schema;
    this.plan = plan;
  }

  public RelRoot root(Root root) {

    Tree tree = build(root.input(), null);
    if (tree.node() instanceof TableModify modify) {
      return RelRoot.of(modify, SqlKind.valueOf(modify.getOperation().name()));
    }
    RelDataType named = settings.types().toCalcite(root.namedSchema(), cluster.getTypeFactory());
    // A cast gives the fields inside a column their names.
    Tree renamed =
        tree.select(
            IntStream.range(0, tree.width())
                .mapToObj(i -> like(tree.columns().get(i), named.getFieldList().get(i).getType()))
                .toList(),
            Set.of());
    List<Map.Entry<Integer, String>> fields =
        IntStream.range(0, tree.width())
            .mapToObj(i -> Map.entry(i, named.getFieldNames().get(i)))
            .toList();
    return new RelRoot(
        renamed.sorted(),
        named,
        SqlKind.SELECT,
        fields,
        RelCollations.of(renamed.order()),
        List.of());
  }

  public RexNode expression(Expression expression, RelDataType row) {
    return new ExpressionBuilder(this, Rows.of(Row.of(cluster, row), null, null)).build(expression);
  }

  Settings settings() {
    return settings;
  }

  RelOptCluster cluster() {
    return cluster;
  }

  RelDataType typeOf(Type type) {
    return settings.types().toCalcite(type, cluster.getTypeFactory());
  }

  @Nullable Literal valueOf(DynamicParameter parameter) {
    return Lowering.valueOf(parameter, plan);
  }

  /** The value as {@code type}, with its own nullability and the names of its own fields. */
  RexNode like(RexNode value, Type type) {
    return settings
            .types()
            .toStrait(value.getType())
            .withNullable(false)
            .equals(type.withNullable(false))
        ? value
        : like(value, typeOf(type));
  }

  RexNode like(RexNode value, RelDataType type) {
    return exactly(
        value,
        cluster.getTypeFactory().enforceTypeWithNullability(type, value.getType().isNullable()));
  }

  RexNode exactly(RexNode value, RelDataType type) {
    return value.getType().equals(type)
        ? value
        : cluster.getRexBuilder().makeAbstractCast(type, value, false);
  }

  /** A CASE of conditions and results in turn, and then the last result. */
  RexNode choice(List<RexNode> parts) {
    boolean nullable =
        IntStream.range(0, parts.size())
            .anyMatch(
                i -> (i % 2 == 1 || i == parts.size() - 1) && parts.get(i).getType().isNullable());
    RelDataType type =
        cluster
            .getTypeFactory()
            .enforceTypeWithNullability(parts.get(parts.size() - 1).getType(), nullable);
    return cluster.getRexBuilder().makeCall(type, SqlStdOperatorTable.CASE, parts);
  }

  Tree build(Rel rel, @Nullable Rows<Row> outer) {
    return Refusal.within(
        rel,
        () -> {
          Rel simpler = Lowering.of(rel);
          if (simpler != null) {
            return build(simpler, outer);
          } else if (rel instanceof ProjectRel project) {
            return project(project, outer);
          }
          Tree tree = beforeEmit(rel, outer);
          return rel.common().emit() == null
              ? tree
              : tree.select(Lowering.emitted(rel, tree.columns()), Set.of());
        });
  }

  private Tree beforeEmit(Rel rel, @Nullable Rows<Row> outer) {
    if (rel instanceof FilterRel filter) {
      Tree input = build(filter.input(), outer);
      Row row = Row.of(input.node());
      RexNode condition =
          new ExpressionBuilder(this, Rows.of(row, rel, outer)).condition(filter.condition());
      return new Tree(
          LogicalFilter.create(input.node(), condition, row.variables()),
          input.width(),
          input.order());
    } else if (rel instanceof SortRel sort) {
      return sort(sort, outer);
    } else if (rel instanceof FetchRel fetch) {
      Tree input = build(fetch.input(), outer);
      RexNode offset = rowCount(fetch.offset());
      RexNode count = rowCount(fetch.count());
      return offset == null && count == null
          ? input
          : new Tree(
              LogicalSort.create(input.node(), RelCollations.of(input.order()), offset, count),
              input.width(),
              input.order());
    } else if (rel instanceof ReferenceRel reference) {
      return shared(reference);
    }
    return Tree.of(unordered(rel, outer));
  }

  private RelNode unordered(Rel rel, @Nullable Rows<Row> outer) {
    if (rel instanceof ReadRel read) {
      return new TableBuilder(this, schema, outer).read(read);
    } else if (rel instanceof AggregateRel aggregate) {
      return new AggregateBuilder(this, aggregate, outer).build();
    } else if (rel instanceof JoinRel join) {
      return new JoinBuilder(this, outer).logical(join);
    } else if (rel instanceof LateralJoinRel join) {
      return new JoinBuilder(this, outer).lateral(join);
    } else if (rel instanceof SetRel set) {
      return set(set, outer);
    } else if (rel instanceof WriteRel write) {
      return new TableBuilder(this, schema, outer).write(write);
    } else if (rel instanceof UpdateRel update) {
      return new TableBuilder(this, schema, outer).update(update);
    }
    throw new Refusal("Calcite has no counterpart of " + rel.getClass().getSimpleName());
  }

  private Tree project(ProjectRel project, @Nullable Rows<Row> outer) {
    Tree input = build(project.input(), outer);
    Row row = Row.of(input.node());
    List<RexNode> columns = new ArrayList<>(input.columns());
    columns.addAll(
        new ExpressionBuilder(this, Rows.of(row, project, outer)).all(project.expressions()));
    return input.select(Lowering.emitted(project, columns), row.variables());
  }

  private Tree sort(SortRel sort, @Nullable Rows<Row> outer) {
    Tree input = build(sort.input(), outer);
    Row row = Row.of(input.node());
    ExpressionBuilder expressions = new ExpressionBuilder(this, Rows.of(row, sort, outer));
    List<RexNode> columns = new ArrayList<>(input.columns());
    // Calcite refuses a key that comes twice, and the second could not change the order.
    Map<Integer, RelFieldCollation> order = new LinkedHashMap<>();
    for (SortField field : sort.sorts()) {
      int column = Tree.placeOf(expressions.build(field.expression()), columns);
      order.putIfAbsent(column, SortKeys.of(column, Frames.directionOf(field)));
    }
    return new Tree(
        Tree.project(input.node(), columns, row.variables()),
        input.width(),
        List.copyOf(order.values()));
  }

  private @Nullable RexNode rowCount(@Nullable Expression count) {
    if (count instanceof DynamicParameter parameter && valueOf(parameter) == null) {
      return cluster.getRexBuilder().makeDynamicParam(typeOf(parameter.type()), parameter.id());
    }
    Long rows =
        Lowering.rowCount(count instanceof DynamicParameter parameter ? valueOf(parameter) : count);
    return rows == null ? null : cluster.getRexBuilder().makeExactLiteral(BigDecimal.valueOf(rows));
  }

  private Tree shared(ReferenceRel reference) {
    Rel target = plan.target(reference);
    if (target != null && !shared.containsKey(reference.ordinal())) {
      shared.put(reference.ordinal(), null);
      shared.put(reference.ordinal(), build(target, null));
    }
    Tree tree = shared.get(reference.ordinal());
    if (tree == null) {
      throw new Refusal("the reference leads to no relation, or to itself");
    }
    return tree;
  }

  private RelNode set(SetRel set, @Nullable Rows<Row> outer) {
    List<RelNode> inputs = set.inputs().stream().map(input -> build(input, outer).plain()).toList();
    return switch (set.operation()) {
      case UNION_ALL, UNION_DISTINCT ->
          LogicalUnion.create(inputs, set.operation() == SetRel.Operation.UNION_ALL);
      case INTERSECTION_MULTISET, INTERSECTION_MULTISET_ALL ->
          LogicalIntersect.create(
              inputs, set.operation() == SetRel.Operation.INTERSECTION_MULTISET_ALL);
      case MINUS_PRIMARY, MINUS_PRIMARY_ALL ->
          LogicalMinus.create(inputs, set.operation() == SetRel.Operation.MINUS_PRIMARY_ALL);
      default ->
          throw new Refusal("Calcite has no counterpart of the set operation " + set.operation());
    };
  }
}
