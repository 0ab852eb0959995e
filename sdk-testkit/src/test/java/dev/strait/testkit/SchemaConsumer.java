package dev.strait.testkit;

import dev.strait.plan.Plan;
import dev.strait.plan.expr.AggregateCall;
import dev.strait.plan.expr.Expression;
import dev.strait.plan.expr.FieldReference;
import dev.strait.plan.expr.IfThen;
import dev.strait.plan.expr.ScalarCall;
import dev.strait.plan.expr.Segment;
import dev.strait.plan.rel.AggregateRel;
import dev.strait.plan.rel.FilterRel;
import dev.strait.plan.rel.Join;
import dev.strait.plan.rel.ProjectRel;
import dev.strait.plan.rel.ReadRel;
import dev.strait.plan.rel.Rel;
import dev.strait.plan.rel.SetRel;
import dev.strait.rewrite.Nodes;
import dev.strait.type.DecimalType;
import dev.strait.type.Type;
import dev.strait.type.Types;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/** A small consumer that derives every type itself, as an engine does, with at most one bug. */
final class SchemaConsumer {
  enum Bug {
    LEFT_JOIN_FORGETS_NULLABILITY,
    FILTER_IGNORES_EMIT,
    DECIMAL_PRODUCT_HAS_WRONG_SCALE,
    SEMI_JOIN_GIVES_BOTH_SIDES,
    MARK_IS_REQUIRED,
    GROUPING_SETS_LACK_INDEX,
    UNION_TAKES_FIRST_NULLABILITY,
    PROJECT_DROPS_ITS_INPUT,
    READ_IGNORES_MASK,
    IF_WITHOUT_ELSE_IS_REQUIRED,
    SUM_KEEPS_ITS_WIDTH,
    LIST_LOOKUP_CANNOT_MISS
  }

  private final Bug bug;

  /** Null for no bug. */
  SchemaConsumer(Bug bug) {
    this.bug = bug;
  }

  void accept(Plan plan) {
    Nodes.walk(plan)
        .forEach(
            node -> {
              if (node instanceof Rel rel && rel.hasKnownSchema()) {
                PlanAssertions.assertSameType(rel.schema(), Types.struct(emitted(rel)));
              } else if (node instanceof Expression value) {
                PlanAssertions.assertSameType(value.type(), typeOf(value));
              } else if (node instanceof AggregateCall call) {
                PlanAssertions.assertSameType(call.type(), typeOf(call));
              }
            });
  }

  private List<Type> emitted(Rel rel) {
    List<Type> columns = columnsOf(rel);
    List<Integer> emit = rel.common().emit();
    return emit == null || (bug == Bug.FILTER_IGNORES_EMIT && rel instanceof FilterRel)
        ? columns
        : emit.stream().map(columns::get).toList();
  }

  private List<Type> columnsOf(Rel rel) {
    List<Type> columns = new ArrayList<>();
    if (rel instanceof ReadRel read) {
      boolean masked = read.projection() != null && bug != Bug.READ_IGNORES_MASK;
      columns.addAll(
          (masked ? read.projection().applyToRow(read.baseRow()) : read.baseRow()).fields());
    } else if (rel instanceof ProjectRel project) {
      columns.addAll(
          bug == Bug.PROJECT_DROPS_ITS_INPUT ? List.of() : project.input().schema().fields());
      project.expressions().forEach(expression -> columns.add(expression.type()));
    } else if (rel instanceof Join join) {
      return joined(join);
    } else if (rel instanceof AggregateRel aggregate) {
      return aggregated(aggregate);
    } else if (rel instanceof SetRel set && set.operation().name().startsWith("UNION")) {
      List<Rel> deciding =
          bug == Bug.UNION_TAKES_FIRST_NULLABILITY ? set.inputs().subList(0, 1) : set.inputs();
      for (Type first : set.inputs().get(0).schema().fields()) {
        columns.add(
            first.withNullable(
                deciding.stream()
                    .anyMatch(input -> input.schema().fields().get(columns.size()).nullable())));
      }
    } else {
      columns.addAll(rel.directSchema().fields());
    }
    return columns;
  }

  private List<Type> joined(Join join) {
    String type = join.type().name();
    List<Type> left = join.left().schema().fields();
    List<Type> right = join.right().schema().fields();
    if (type.matches(".*_(SEMI|ANTI|MARK)")
        && !(type.endsWith("SEMI") && bug == Bug.SEMI_JOIN_GIVES_BOTH_SIDES)) {
      List<Type> columns = new ArrayList<>(type.startsWith("LEFT") ? left : right);
      if (type.endsWith("MARK")) {
        columns.add(Types.BOOLEAN.withNullable(bug != Bug.MARK_IS_REQUIRED));
      }
      return columns;
    }
    boolean padsLeft = type.matches("OUTER|RIGHT.*");
    boolean padsRight =
        type.matches("OUTER|LEFT.*")
            && !(type.equals("LEFT") && bug == Bug.LEFT_JOIN_FORGETS_NULLABILITY);
    return Stream.concat(
            left.stream().map(column -> column.withNullable(padsLeft || column.nullable())),
            right.stream().map(column -> column.withNullable(padsRight || column.nullable())))
        .toList();
  }

  private List<Type> aggregated(AggregateRel aggregate) {
    List<Type> columns = new ArrayList<>();
    for (Expression key : aggregate.keys()) {
      boolean inAll =
          aggregate.groupingSets().stream().allMatch(set -> set.contains(columns.size()));
      columns.add(key.type().withNullable(!inAll || key.type().nullable()));
    }
    aggregate.measures().forEach(measure -> columns.add(measure.call().type()));
    if (aggregate.groupingSets().size() > 1 && bug != Bug.GROUPING_SETS_LACK_INDEX) {
      columns.add(Types.I32);
    }
    return columns;
  }

  private Type typeOf(AggregateCall call) {
    return call.function().signature().matches("sum:i\\d+")
        ? (bug == Bug.SUM_KEEPS_ITS_WIDTH
                ? ((Expression) call.arguments().get(0)).type()
                : Types.I64)
            .withNullable(true)
        : call.type();
  }

  private Type typeOf(Expression value) {
    if (value instanceof IfThen ifThen && ifThen.otherwise() == null) {
      Type first = ifThen.clauses().get(0).result().type();
      return first.withNullable(first.nullable() || bug != Bug.IF_WITHOUT_ELSE_IS_REQUIRED);
    } else if (value instanceof FieldReference field
        && field.path().stream().anyMatch(Segment.Element.class::isInstance)) {
      return value.type().withNullable(bug != Bug.LIST_LOOKUP_CANNOT_MISS);
    } else if (value instanceof ScalarCall call
        && call.function().signature().equals("multiply:dec_dec")
        && call.type() instanceof DecimalType declared
        && declared.precision() < 38) {
      int left = ((DecimalType) ((Expression) call.arguments().get(0)).type()).scale();
      int right = ((DecimalType) ((Expression) call.arguments().get(1)).type()).scale();
      int scale = bug == Bug.DECIMAL_PRODUCT_HAS_WRONG_SCALE ? Math.max(left, right) : left + right;
      return new DecimalType(declared.precision(), scale, declared.nullable(), null);
    }
    return value.type();
  }
}
