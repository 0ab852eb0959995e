package dev.strait.testkit.internal.mutate;

import static dev.strait.testkit.internal.mutate.MutationFactory.plus;
import static dev.strait.testkit.internal.mutate.MutationFactory.rule;
import static dev.strait.testkit.internal.mutate.MutationFactory.unlike;
import static java.util.Objects.requireNonNullElse;

import dev.strait.plan.expr.Expression;
import dev.strait.plan.expr.FieldReference;
import dev.strait.plan.expr.ReferenceRoot;
import dev.strait.plan.expr.ScalarCall;
import dev.strait.plan.expr.Segment;
import dev.strait.plan.expr.SortField;
import dev.strait.plan.literal.Literals;
import dev.strait.plan.rel.AggregateRel;
import dev.strait.plan.rel.Distribution;
import dev.strait.plan.rel.ExchangeRel;
import dev.strait.plan.rel.ExpandRel;
import dev.strait.plan.rel.FetchRel;
import dev.strait.plan.rel.FilterRel;
import dev.strait.plan.rel.HashJoinRel;
import dev.strait.plan.rel.Hint;
import dev.strait.plan.rel.JoinKey;
import dev.strait.plan.rel.JoinRel;
import dev.strait.plan.rel.JoinType;
import dev.strait.plan.rel.LateralJoinRel;
import dev.strait.plan.rel.ReadRel;
import dev.strait.plan.rel.ReferenceRel;
import dev.strait.plan.rel.Rel;
import dev.strait.plan.rel.SetRel;
import dev.strait.plan.rel.SortRel;
import dev.strait.plan.rel.UpdateRel;
import dev.strait.plan.rel.VirtualTable;
import dev.strait.type.DecimalType;
import dev.strait.type.NamedStruct;
import dev.strait.type.StructType;
import dev.strait.type.Type;
import dev.strait.type.Types;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Faults in relations. */
final class RelMutations {
  static final List<Mutation> ALL =
      List.of(
          rule("expression.condition", "a filter's condition is not boolean")
              .in(FilterRel.class, filter -> filter.withCondition(Literals.i32(1))),
          rule("expression.condition", "a join's condition is not boolean")
              .in(JoinRel.class, join -> join.withCondition(Literals.i32(1))),
          rule("reference.path", "a condition refers to a column that is not there")
              .in(FilterRel.class, filter -> filter.withCondition(pastTheEnd(filter.input()))),
          rule("reference.root", "a condition refers to the parameter of no lambda")
              .in(FilterRel.class, filter -> filter.withCondition(lambdaParameter())),
          rule("call.output-type", "a condition's call declares the wrong nullability")
              .in(FilterRel.class, RelMutations::withFlippedCondition),
          rule("plan.missing", "a sort has no field")
              .in(SortRel.class, sort -> sort.withSorts(List.of())),
          rule("plan.missing", "a join has no condition")
              .in(JoinRel.class, join -> join.withCondition(null)),
          rule("plan.missing", "a hash join has no key")
              .in(HashJoinRel.class, join -> join.withKeys(List.of())),
          rule("plan.missing", "an update assigns nothing")
              .in(UpdateRel.class, update -> update.withAssignments(List.of())),
          rule("plan.unspecified", "a join has no type")
              .in(JoinRel.class, join -> ifSameRow(join, join.withType(JoinType.UNSPECIFIED))),
          rule("plan.unspecified", "a set has no operation")
              .in(
                  SetRel.class,
                  set -> ifSameRow(set, set.withOperation(SetRel.Operation.UNSPECIFIED))),
          rule("plan.unspecified", "a sort field has no direction")
              .in(SortRel.class, RelMutations::withoutDirection),
          rule("relation.anchor", "a relation has the anchor 0")
              .in(
                  FilterRel.class,
                  rel ->
                      rel.common().anchor() == null
                          ? rel.withCommon(rel.common().withAnchor(0))
                          : null),
          rule("relation.computation", "a hint loads a computation that nothing saves")
              .in(JoinRel.class, RelMutations::loadingUnsaved),
          rule("relation.fetch", "a fetch has a negative count")
              .in(FetchRel.class, fetch -> fetch.withCount(Literals.i64(-2))),
          rule("relation.fetch", "a fetch's offset is text")
              .in(FetchRel.class, fetch -> fetch.withOffset(Literals.string("1"))),
          rule("relation.grouping", "a grouping set refers to an expression that is not there")
              .in(AggregateRel.class, RelMutations::groupingPastTheEnd),
          rule("relation.set-types", "the inputs of a set differ in their number of columns")
              .in(SetRel.class, RelMutations::withWiderInput),
          rule("relation.lateral-type", "a lateral join keeps the unmatched rows of its right side")
              .in(LateralJoinRel.class, RelMutations::keepingRightRows),
          rule("relation.join-key", "the sides of a join key have different types")
              .in(HashJoinRel.class, RelMutations::withUnlikeKey),
          rule("relation.expand", "the duplicates of an expand's field have different types")
              .in(ExpandRel.class, RelMutations::withUnlikeDuplicate),
          rule("relation.bucket", "an exchange's bucket is not an i32")
              .in(
                  ExchangeRel.class,
                  rel -> rel.withDistribution(new Distribution.SingleBucket(unlike(Types.I32)))),
          rule("relation.partitions", "an exchange has a negative number of partitions")
              .in(ExchangeRel.class, exchange -> exchange.withPartitionCount(-1)),
          rule("relation.table-types", "a virtual table's row has a value too many")
              .in(ReadRel.class, RelMutations::withLongerRow),
          rule("relation.table-types", "an update assigns a value of another type")
              .in(UpdateRel.class, RelMutations::withUnlikeAssignment),
          rule("type.parameter-range", "a table has a column of the type decimal<39,0>")
              .in(
                  ReadRel.class,
                  read -> withHiddenColumn(read, new DecimalType(39, 0, false, null))),
          rule("type.parameter-range", "a table has a column of the type decimal<2,5>")
              .in(
                  ReadRel.class,
                  read -> withHiddenColumn(read, new DecimalType(2, 5, false, null))));

  private RelMutations() {}

  private static Expression pastTheEnd(Rel input) {
    return FieldReference.column(input.schema(), input.schema().fields().size());
  }

  private static Expression lambdaParameter() {
    return FieldReference.of(
        new ReferenceRoot.LambdaParameters(0), Types.struct(), List.of(new Segment.Field(0)));
  }

  private static @Nullable Rel withFlippedCondition(FilterRel filter) {
    return filter.condition() instanceof ScalarCall call
        ? filter.withCondition(call.withType(call.type().withNullable(!call.type().nullable())))
        : null;
  }

  private static Rel withoutDirection(SortRel sort) {
    return sort.withSorts(
        plus(
            sort.sorts(),
            SortField.of(sort.sorts().get(0).expression(), SortField.Direction.UNSPECIFIED)));
  }

  /** Other types would be a second fault, in the references to them. */
  private static @Nullable Rel ifSameRow(Rel original, Rel changed) {
    return changed.directSchema().equals(original.directSchema()) ? changed : null;
  }

  private static Rel loadingUnsaved(Rel rel) {
    Hint.Computation table = new Hint.Computation(1, Hint.ComputationType.HASHTABLE, null);
    return rel.withCommon(rel.common().withHint(Hint.NONE.withLoadedComputations(List.of(table))));
  }

  private static @Nullable Rel groupingPastTheEnd(AggregateRel aggregate) {
    return aggregate.groupingSets().size() == 1 && !aggregate.keys().isEmpty()
        ? aggregate.withGroupingSets(
            List.of(plus(aggregate.groupingSets().get(0), aggregate.keys().size())))
        : null;
  }

  private static @Nullable Rel withWiderInput(SetRel set) {
    List<Rel> inputs = new ArrayList<>(set.inputs());
    Rel last = inputs.remove(inputs.size() - 1);
    if (last instanceof ReferenceRel || last.common().hint() != null) {
      return null;
    }
    List<Integer> emit =
        requireNonNullElse(
            last.common().emit(),
            IntStream.range(0, last.schema().fields().size()).boxed().toList());
    return set.withInputs(plus(inputs, last.withCommon(last.common().withEmit(plus(emit, 0)))));
  }

  private static @Nullable Rel keepingRightRows(LateralJoinRel join) {
    return join.postJoinFilter() != null
        ? null
        : join.withType(join.type() == JoinType.LEFT ? JoinType.OUTER : JoinType.RIGHT);
  }

  private static @Nullable Rel withUnlikeKey(HashJoinRel join) {
    FieldReference left = join.keys().get(0).left();
    StructType right = join.right().schema();
    return IntStream.range(0, right.fields().size())
        .filter(i -> !right.fields().get(i).typeClass().equals(left.type().typeClass()))
        .mapToObj(i -> join.withKeys(List.of(JoinKey.of(left, FieldReference.column(right, i)))))
        .findFirst()
        .orElse(null);
  }

  private static @Nullable Rel withUnlikeDuplicate(ExpandRel expand) {
    List<ExpandRel.Field> fields = new ArrayList<>(expand.fields());
    List<Expression> duplicates = new ArrayList<>(fields.get(0).expressions());
    duplicates.set(duplicates.size() - 1, unlike(duplicates.get(0).type()));
    fields.set(0, new ExpandRel.Switching(duplicates));
    return duplicates.size() > 1 ? expand.withFields(fields) : null;
  }

  private static @Nullable Rel withLongerRow(ReadRel read) {
    return read.source() instanceof VirtualTable table && !table.rows().isEmpty()
        ? read.withSource(
            new VirtualTable(plus(table.rows(), plus(table.rows().get(0), Literals.i32(1)))))
        : null;
  }

  private static Rel withUnlikeAssignment(UpdateRel update) {
    UpdateRel.Assignment first = update.assignments().get(0);
    return update.withAssignments(
        List.of(new UpdateRel.Assignment(first.column(), unlike(first.value().type()))));
  }

  /** A last column that the read does not pass on. */
  private static @Nullable Rel withHiddenColumn(ReadRel read, Type type) {
    NamedStruct schema = read.baseSchema();
    if (schema == null || read.source() instanceof VirtualTable) {
      return null;
    }
    ReadRel wider =
        read.withBaseSchema(
            new NamedStruct(
                plus(schema.names(), "hidden"),
                Types.struct(plus(schema.struct().fields(), type))));
    return read.common().emit() != null || read.projection() != null
        ? wider
        : wider.withEmit(IntStream.range(0, schema.struct().fields().size()).toArray());
  }
}
