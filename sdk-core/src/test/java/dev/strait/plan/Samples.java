package dev.strait.plan;

import static java.util.stream.Collectors.joining;

import dev.strait.extension.FunctionId;
import dev.strait.plan.expr.AggregateCall;
import dev.strait.plan.expr.Argument;
import dev.strait.plan.expr.Expression;
import dev.strait.plan.expr.FieldReference;
import dev.strait.plan.expr.ScalarCall;
import dev.strait.plan.expr.SortField;
import dev.strait.plan.expr.WindowCall;
import dev.strait.plan.literal.Literals;
import dev.strait.plan.rel.AggregateRel;
import dev.strait.plan.rel.CrossRel;
import dev.strait.plan.rel.DdlRel;
import dev.strait.plan.rel.Distribution;
import dev.strait.plan.rel.ExchangeRel;
import dev.strait.plan.rel.ExpandRel;
import dev.strait.plan.rel.ExtensionLeafRel;
import dev.strait.plan.rel.ExtensionMultiRel;
import dev.strait.plan.rel.ExtensionSingleRel;
import dev.strait.plan.rel.FetchRel;
import dev.strait.plan.rel.FilterRel;
import dev.strait.plan.rel.HashJoinRel;
import dev.strait.plan.rel.JoinKey;
import dev.strait.plan.rel.JoinRel;
import dev.strait.plan.rel.JoinType;
import dev.strait.plan.rel.LateralJoinRel;
import dev.strait.plan.rel.MergeJoinRel;
import dev.strait.plan.rel.NamedTable;
import dev.strait.plan.rel.NestedLoopJoinRel;
import dev.strait.plan.rel.ProjectRel;
import dev.strait.plan.rel.ReadRel;
import dev.strait.plan.rel.ReferenceRel;
import dev.strait.plan.rel.Rel;
import dev.strait.plan.rel.SchemaRule;
import dev.strait.plan.rel.SetRel;
import dev.strait.plan.rel.SortRel;
import dev.strait.plan.rel.TopNRel;
import dev.strait.plan.rel.UpdateRel;
import dev.strait.plan.rel.WindowRel;
import dev.strait.plan.rel.WriteRel;
import dev.strait.type.NamedStruct;
import dev.strait.type.Type;
import dev.strait.type.Types;
import java.util.List;

/** Short ways to make the nodes that tests need. */
public final class Samples {
  private Samples() {}

  /** A table with these fields, as in {@code a: i32, b: string?}. */
  public static ReadRel table(String fields) {
    return ReadRel.of(NamedTable.of("t"), NamedStruct.parse("nstruct<" + fields + ">"));
  }

  public static FieldReference col(Rel input, int ordinal) {
    return FieldReference.column(input.schema(), ordinal);
  }

  public static FunctionId function(String signature) {
    return new FunctionId("extension:io.substrait:functions_sample", signature);
  }

  public static ScalarCall call(String signature, String type, Argument... arguments) {
    return ScalarCall.of(function(signature), List.of(arguments), Type.parse(type));
  }

  public static AggregateRel.Measure measure(String signature, String type, Argument... arguments) {
    return new AggregateRel.Measure(
        AggregateCall.of(function(signature), List.of(arguments), Type.parse(type)), null);
  }

  /** The types of a relation's columns, as in {@code i32,string?}. */
  public static String columns(Rel rel) {
    return rel.schema().fields().stream().map(Type::toString).collect(joining(","));
  }

  /**
   * One relation of each kind. Those that can have (i64, string, boolean) as their first columns.
   */
  public static List<Rel> everyRelation() {
    ReadRel in = table("a: i64, b: string, c: boolean");
    Expression yes = col(in, 2);
    List<JoinKey> keys = List.of(JoinKey.of(col(in, 0), col(in, 0)));
    List<SortField> sorts = List.of(SortField.of(col(in, 0), SortField.Direction.ASC_NULLS_LAST));
    Payload detail = Payload.of("acme/acme.Custom", new byte[] {1});
    SchemaRule rule = (payload, inputs) -> in.schema();
    return List.of(
        in.withFilter(yes).withBestEffortFilter(Literals.bool(true)),
        FilterRel.of(in, yes),
        ProjectRel.of(in, List.of(Literals.i8(1))),
        AggregateRel.of(
            in,
            List.of(col(in, 0), col(in, 1), yes),
            List.of(List.of(0, 1, 2)),
            List.of(
                new AggregateRel.Measure(measure("count:", "i64").call().withSorts(sorts), yes))),
        SortRel.of(in, sorts),
        FetchRel.of(in, Literals.i64(1), Literals.i64(2)),
        TopNRel.of(in, sorts, Literals.i64(1), Literals.i64(2)),
        WindowRel.of(
            in,
            List.of(WindowCall.of(function("rank:"), List.of(), Types.I64)),
            List.of(yes),
            sorts),
        ExpandRel.of(
            in,
            List.of(
                new ExpandRel.Switching(List.of(Literals.i64(1), Literals.i64(2))),
                new ExpandRel.Consistent(col(in, 1)))),
        ExchangeRel.of(in, new Distribution.Scatter(List.of(col(in, 0)))),
        CrossRel.of(in, table("d: i8")),
        JoinRel.of(in, table("d: i8"), JoinType.INNER, yes).withPostJoinFilter(Literals.bool(true)),
        LateralJoinRel.of(in, table("d: i8"), JoinType.LEFT, yes),
        HashJoinRel.of(in, in, JoinType.INNER, keys)
            .withCondition(yes)
            .withPostJoinFilter(Literals.bool(true)),
        MergeJoinRel.of(in, in, JoinType.INNER, keys).withCondition(yes),
        NestedLoopJoinRel.of(in, in, JoinType.INNER, yes),
        SetRel.of(SetRel.Operation.UNION_ALL, List.of(in, in)),
        WriteRel.of(WriteRel.Operation.INSERT, NamedTable.of("t"), in.baseSchema(), in)
            .withOutput(WriteRel.Output.MODIFIED_RECORDS),
        ExtensionLeafRel.of(detail, rule),
        ExtensionSingleRel.of(in, detail, rule),
        ExtensionMultiRel.of(List.of(in, in), detail, rule),
        ReferenceRel.of(0, in),
        UpdateRel.of(
            NamedTable.of("t"),
            in.baseSchema(),
            yes,
            List.of(new UpdateRel.Assignment(0, Literals.i64(1)))),
        DdlRel.of(DdlRel.Operation.CREATE, DdlRel.ObjectKind.VIEW, NamedTable.of("v"))
            .withViewDefinition(in)
            .withDefaults(List.of(Literals.i8(1))));
  }
}
