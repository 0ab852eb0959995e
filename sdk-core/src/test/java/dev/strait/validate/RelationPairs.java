package dev.strait.validate;

import static dev.strait.plan.Samples.col;
import static dev.strait.plan.Samples.function;
import static dev.strait.plan.Samples.table;

import dev.strait.plan.Payload;
import dev.strait.plan.expr.Expression;
import dev.strait.plan.expr.InSubquery;
import dev.strait.plan.expr.Mask;
import dev.strait.plan.expr.NestedList;
import dev.strait.plan.expr.Selection;
import dev.strait.plan.expr.SortField;
import dev.strait.plan.literal.Literal;
import dev.strait.plan.literal.Literals;
import dev.strait.plan.rel.AggregateRel;
import dev.strait.plan.rel.CrossRel;
import dev.strait.plan.rel.DdlRel;
import dev.strait.plan.rel.Distribution;
import dev.strait.plan.rel.ExchangeRel;
import dev.strait.plan.rel.ExpandRel;
import dev.strait.plan.rel.ExtensionLeafRel;
import dev.strait.plan.rel.FetchRel;
import dev.strait.plan.rel.FileFormat;
import dev.strait.plan.rel.FilterRel;
import dev.strait.plan.rel.HashJoinRel;
import dev.strait.plan.rel.Hint;
import dev.strait.plan.rel.IcebergTable;
import dev.strait.plan.rel.JoinKey;
import dev.strait.plan.rel.JoinRel;
import dev.strait.plan.rel.JoinType;
import dev.strait.plan.rel.LateralJoinRel;
import dev.strait.plan.rel.LocalFiles;
import dev.strait.plan.rel.MergeJoinRel;
import dev.strait.plan.rel.NamedTable;
import dev.strait.plan.rel.NestedLoopJoinRel;
import dev.strait.plan.rel.ProjectRel;
import dev.strait.plan.rel.ReadRel;
import dev.strait.plan.rel.SetRel;
import dev.strait.plan.rel.SortRel;
import dev.strait.plan.rel.TopNRel;
import dev.strait.plan.rel.UpdateRel;
import dev.strait.plan.rel.VirtualTable;
import dev.strait.plan.rel.WriteRel;
import dev.strait.type.NamedStruct;
import dev.strait.type.Types;
import java.util.Collections;
import java.util.List;

/** Pairs for the rules of relations. */
final class RelationPairs extends Pairs {
  @Override
  void addAll() {
    relations();
    tables();
  }

  private void relations() {
    Hint.Computation first = new Hint.Computation(1, Hint.ComputationType.UNSPECIFIED, null);
    Hint saving = Hint.NONE.withSavedComputations(List.of(first));
    Payload custom = Payload.of("acme/acme.Custom", new byte[0]);
    ExpandRel.Field two = new ExpandRel.Switching(List.of(A, A));
    pair("relation.emit", 4, 3, ordinal -> FilterRel.of(IN.withEmit(ordinal), Literals.bool(true)));
    pair("relation.anchor", 0, 1, anchor -> anchored(IN, anchor));
    pair("relation.anchor", 1, 2, anchor -> CrossRel.of(anchored(IN, 1), anchored(IN, anchor)));
    pair(
        "relation.computation",
        Hint.NONE,
        saving,
        hint ->
            CrossRel.of(hinted(Hint.NONE.withLoadedComputations(List.of(first))), hinted(hint)));
    pair(
        "relation.computation",
        saving,
        Hint.NONE,
        hint -> CrossRel.of(hinted(saving), hinted(hint)));
    pair("relation.fetch", -1, 0, count -> FetchRel.of(IN, null, Literals.i64(count)));
    pair(
        "relation.fetch",
        Literals.string("1"),
        (Literal) Literals.i8(1),
        offset -> TopNRel.of(IN, BY_A, offset, Literals.i64(1)).withMode(TopNRel.Mode.WITH_TIES));
    pair(
        "relation.grouping",
        List.of(0, 1, 2),
        List.of(0, 1),
        set -> AggregateRel.of(IN, List.of(A, B), List.of(set), List.of()));
    pair(
        "relation.grouping",
        List.of(0),
        List.of(1, 0),
        set -> AggregateRel.of(IN, List.of(A, B), List.of(set), List.of()));
    pair(
        "relation.set-types",
        "i64",
        "i32?",
        type -> SetRel.of(SetRel.Operation.UNION_ALL, List.of(INTS, table("x: " + type))));
    pair(
        "relation.lateral-type",
        JoinType.RIGHT_SEMI,
        JoinType.LEFT_SEMI,
        type -> LateralJoinRel.of(IN, IN, type, B));
    pair(
        "relation.join-key",
        2,
        0,
        right ->
            HashJoinRel.of(
                IN, IN, JoinType.INNER, List.of(JoinKey.of(col(IN, 0), col(IN, right)))));
    pair(
        "relation.join-key",
        "minus",
        "same",
        name ->
            MergeJoinRel.of(
                IN,
                IN,
                JoinType.INNER,
                List.of(
                    new JoinKey(
                        col(IN, 0),
                        col(IN, 0),
                        JoinKey.Comparison.UNSPECIFIED,
                        function(name + ":i32_i32")))));
    pair(
        "relation.expand",
        List.of(B),
        List.of(B, B),
        values -> ExpandRel.of(IN, List.of(two, new ExpandRel.Switching(values))));
    pair(
        "relation.expand",
        C,
        A,
        value -> ExpandRel.of(IN, List.of(new ExpandRel.Switching(List.of(A, value)))));
    pair(
        "relation.bucket", C, A, value -> ExchangeRel.of(IN, new Distribution.SingleBucket(value)));
    pair(
        "relation.unknown-schema",
        FilterRel.of(ExtensionLeafRel.of(custom, null), col(IN, 9)),
        ExtensionLeafRel.of(custom, (detail, inputs) -> IN.schema()));
    pair(
        "relation.partitions",
        -1,
        0,
        count -> ExchangeRel.of(IN, new Distribution.Broadcast()).withPartitionCount(count));
    pair(
        "relation.partitions",
        0,
        4,
        count ->
            ExchangeRel.of(IN, new Distribution.MultiBucket(NestedList.of(List.of(A)), true))
                .withPartitionCount(count));
    pair(
        "call.comparison",
        "same",
        "minus",
        name ->
            SortRel.of(
                IN,
                List.of(
                    new SortField(
                        A, SortField.Direction.UNSPECIFIED, function(name + ":i32_i32")))));
    pair(
        "plan.missing",
        null,
        Literals.nullOf(Types.I64.withNullable(true)),
        count -> TopNRel.of(IN, BY_A, null, count));
    pair(
        "plan.missing",
        List.<ExpandRel.Field>of(),
        List.of(two),
        fields -> ExpandRel.of(IN, fields));
    pair("plan.missing", InSubquery.of(List.of(), IN.withEmit()), InSubquery.of(List.of(A), INTS));
    pair(
        "reference.path",
        "i32",
        "string",
        key ->
            table("m: map<" + key + ",i32>")
                .withProjection(
                    Mask.of(
                        new Selection.Fields(
                            List.of(
                                new Selection.Field(0, new Selection.Entries("a*", true, null)))),
                        true)));
    pair("plan.missing", List.<Expression>of(), List.of(A), values -> ProjectRel.of(IN, values));
    pair("plan.missing", List.<SortField>of(), BY_A, sorts -> SortRel.of(IN, sorts));
    pair("plan.missing", null, B, condition -> JoinRel.of(IN, IN, JoinType.INNER, condition));
    pair(
        "plan.missing",
        1,
        2,
        count -> SetRel.of(SetRel.Operation.UNION_ALL, Collections.nCopies(count, INTS)));
    pair(
        "plan.missing",
        0,
        1,
        count ->
            HashJoinRel.of(
                IN,
                IN,
                JoinType.INNER,
                Collections.nCopies(count, JoinKey.of(col(IN, 0), col(IN, 0)))));
    pair(
        "plan.unspecified",
        JoinType.UNSPECIFIED,
        JoinType.OUTER,
        type -> NestedLoopJoinRel.of(IN, IN, type, null));
    pair(
        "plan.unspecified",
        SortField.Direction.UNSPECIFIED,
        SortField.Direction.CLUSTERED,
        way -> SortRel.of(IN, List.of(SortField.of(A, way))));
    pair("expression.condition", A, B, condition -> FilterRel.of(IN, condition));
    pair(
        "expression.condition",
        A,
        B,
        after -> JoinRel.of(IN, IN, JoinType.INNER, B).withPostJoinFilter(after));
  }

  private static LocalFiles.Item file(String uri) {
    return LocalFiles.Item.of(LocalFiles.PathKind.FILE, uri, new FileFormat.Parquet());
  }

  private void tables() {
    NamedTable name = NamedTable.of("t");
    NamedStruct ints = table("a: i32").baseSchema();
    DdlRel view =
        DdlRel.of(DdlRel.Operation.CREATE, DdlRel.ObjectKind.VIEW, name).withTableSchema(ints);
    pair("plan.missing", ProjectRel.of(IN.withBaseSchema(null), List.of(A)), IN);
    pair("plan.missing", NamedTable.of(), name, IN::withSource);
    pair("plan.missing", null, INTS, view::withViewDefinition);
    pair(
        "plan.missing",
        0,
        1,
        count ->
            IN.withSource(new LocalFiles(Collections.nCopies(count, file("a.parquet")), null)));
    pair(
        "plan.missing",
        "",
        "a.parquet",
        uri -> IN.withSource(new LocalFiles(List.of(file(uri)), null)));
    pair(
        "plan.missing",
        "",
        "metadata.json",
        uri -> IN.withSource(new IcebergTable(uri, null, null)));
    pair(
        "plan.missing",
        WriteRel.Operation.CTAS,
        WriteRel.Operation.INSERT,
        operation ->
            WriteRel.of(operation, name, null, INTS)
                .withCreateMode(WriteRel.CreateMode.ERROR_IF_EXISTS));
    pair(
        "plan.missing",
        null,
        B,
        condition ->
            UpdateRel.of(
                name, IN.baseSchema(), condition, List.of(new UpdateRel.Assignment(0, A))));
    pair(
        "plan.missing",
        0,
        1,
        count ->
            UpdateRel.of(
                name,
                IN.baseSchema(),
                B,
                Collections.nCopies(count, new UpdateRel.Assignment(0, A))));
    pair(
        "type.nullable-row",
        true,
        false,
        nullable ->
            ReadRel.of(name, new NamedStruct(ints.names(), ints.struct().withNullable(nullable))));
    pair(
        "expression.condition",
        A,
        B,
        filter -> IN.withFilter(filter).withProjection(Mask.ofFields(2)));
    pair(
        "relation.table-types",
        true,
        false,
        nullable ->
            ReadRel.of(
                new VirtualTable(List.of(List.of(Literals.i32(1).withNullable(nullable)))), ints));
    pair(
        "relation.table-types",
        IN,
        INTS,
        input -> WriteRel.of(WriteRel.Operation.INSERT, name, ints, input));
    pair(
        "relation.table-types",
        2,
        0,
        column ->
            UpdateRel.of(name, IN.baseSchema(), B, List.of(new UpdateRel.Assignment(column, A))));
    pair(
        "relation.table-types",
        4,
        0,
        column ->
            UpdateRel.of(name, IN.baseSchema(), B, List.of(new UpdateRel.Assignment(column, A))));
    pair(
        "relation.table-types",
        Literals.i8(1),
        Literals.i32(1),
        value -> view.withViewDefinition(INTS).withDefaults(List.of(value)));
  }
}
