package dev.strait.validate;

import static dev.strait.plan.Samples.call;
import static dev.strait.plan.Samples.col;
import static dev.strait.plan.Samples.function;
import static dev.strait.plan.Samples.table;

import dev.strait.extension.Catalog;
import dev.strait.extension.Deprecation;
import dev.strait.extension.Derivation;
import dev.strait.extension.Extension;
import dev.strait.extension.FunctionDeclaration;
import dev.strait.extension.FunctionId;
import dev.strait.extension.FunctionKind;
import dev.strait.extension.Overload;
import dev.strait.plan.AdvancedExtension;
import dev.strait.plan.ParameterBinding;
import dev.strait.plan.Payload;
import dev.strait.plan.Plan;
import dev.strait.plan.PlanVersion;
import dev.strait.plan.Root;
import dev.strait.plan.SpecVersion;
import dev.strait.plan.Subtree;
import dev.strait.plan.expr.AggregateCall;
import dev.strait.plan.expr.AggregationPhase;
import dev.strait.plan.expr.ContextVariable;
import dev.strait.plan.expr.DynamicParameter;
import dev.strait.plan.expr.Expression;
import dev.strait.plan.expr.FieldReference;
import dev.strait.plan.expr.FunctionOption;
import dev.strait.plan.expr.IfThen;
import dev.strait.plan.expr.InList;
import dev.strait.plan.expr.InSubquery;
import dev.strait.plan.expr.Lambda;
import dev.strait.plan.expr.LambdaInvocation;
import dev.strait.plan.expr.Mask;
import dev.strait.plan.expr.MultiInList;
import dev.strait.plan.expr.NestedList;
import dev.strait.plan.expr.NestedMap;
import dev.strait.plan.expr.ReferenceRoot;
import dev.strait.plan.expr.ScalarCall;
import dev.strait.plan.expr.ScalarSubquery;
import dev.strait.plan.expr.Segment;
import dev.strait.plan.expr.SetComparison;
import dev.strait.plan.expr.SortField;
import dev.strait.plan.expr.Switch;
import dev.strait.plan.expr.WindowBound;
import dev.strait.plan.expr.WindowCall;
import dev.strait.plan.expr.WindowFrame;
import dev.strait.plan.literal.IntegerLiteral;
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
import dev.strait.plan.rel.FilterRel;
import dev.strait.plan.rel.HashJoinRel;
import dev.strait.plan.rel.Hint;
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
import dev.strait.plan.rel.RelCommon;
import dev.strait.plan.rel.SetRel;
import dev.strait.plan.rel.SortRel;
import dev.strait.plan.rel.TopNRel;
import dev.strait.plan.rel.UpdateRel;
import dev.strait.plan.rel.VirtualTable;
import dev.strait.plan.rel.WindowRel;
import dev.strait.plan.rel.WriteRel;
import dev.strait.type.DecimalType;
import dev.strait.type.NamedStruct;
import dev.strait.type.Type;
import dev.strait.type.Types;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.function.Function;
import org.junit.jupiter.params.provider.Arguments;

/** For each rule, a plan that breaks just that rule, and its twin that passes. */
final class Pairs {
  static final Catalog CATALOG =
      Catalog.of(
          Extension.builder(function("").extension())
              .function(
                  scalar(
                          "neg",
                          Overload.builder()
                              .value("x", "i32")
                              .option("overflow", "ERROR", "SILENT")
                              .returns("i32"))
                      .build())
              .function(
                  scalar("old", Overload.builder().returns("i32"))
                      .deprecation(Deprecation.of("1.0.0", ""))
                      .build())
              .function(
                  scalar(
                          "same",
                          Overload.builder().value("x", "i32").value("y", "i32").returns("boolean"))
                      .build())
              .function(
                  scalar(
                          "minus",
                          Overload.builder().value("x", "i32").value("y", "i32").returns("i32"))
                      .build())
              .function(
                  FunctionDeclaration.builder(FunctionKind.WINDOW, "rank")
                      .overload(Overload.builder().returns("i32").build())
                      .build())
              .function(
                  FunctionDeclaration.builder(FunctionKind.AGGREGATE, "mean")
                      .overload(
                          Overload.builder()
                              .value("x", "i32")
                              .decomposable(Overload.Decomposable.MANY)
                              .intermediate(Derivation.parse("string"))
                              .returns("fp64")
                              .build())
                      .build())
              .build());
  static final ReadRel IN = table("a: i32, b: boolean, c: string, m: map<i32,list<i32>>");

  private static final Expression A = col(IN, 0);
  private static final Expression B = col(IN, 1);
  private static final Expression C = col(IN, 2);
  private static final Rel INTS = IN.withEmit(0);
  private static final List<SortField> BY_A =
      List.of(SortField.of(A, SortField.Direction.ASC_NULLS_LAST));

  private final List<Arguments> pairs = new ArrayList<>();

  private Pairs() {}

  static List<Arguments> all() {
    Pairs all = new Pairs();
    all.plans();
    all.relations();
    all.tables();
    all.references();
    all.expressions();
    all.calls();
    return all.pairs;
  }

  /** A plan of a relation or an expression, with as many names as it needs. */
  static Plan plan(Object part) {
    if (part instanceof Plan plan) {
      return plan;
    }
    Rel rel =
        part instanceof Expression value
            ? ProjectRel.of(IN, List.of(value))
            : part instanceof AggregateCall call
                ? AggregateRel.of(
                    IN, List.of(), List.of(), List.of(new AggregateRel.Measure(call, null)))
                : (Rel) part;
    return Plan.of(rel, Collections.nCopies(rel.schema().nameCount(), "n"));
  }

  private <T> void pair(String code, T wrong, T right, Function<T, Object> make) {
    pairs.add(Arguments.of(code, plan(make.apply(wrong)), plan(make.apply(right))));
  }

  private void pair(String code, Object wrong, Object right) {
    pair(code, wrong, right, part -> part);
  }

  private void plans() {
    Plan plan = plan(IN);
    Payload custom = Payload.of("acme/acme.Custom", new byte[0]);
    DynamicParameter parameter = DynamicParameter.of(1, Types.I32);
    ParameterBinding one = new ParameterBinding(1, Literals.i32(1));
    pair("plan.version", plan.withVersion(null), plan);
    pair(
        "plan.git-hash",
        "abc",
        "a".repeat(40),
        hash -> plan.withVersion(new PlanVersion(SpecVersion.LATEST, hash, "")));
    pair("plan.behavior", plan.withExecutionBehavior(null), plan);
    pair("plan.missing", plan.withEntries(List.of()), plan);
    pair(
        "plan.names",
        List.of("s"),
        List.of("s", "x"),
        names -> Plan.of(table("s: list<nstruct<x: i8>>"), names));
    pair(
        "plan.names",
        List.of("a", "b"),
        List.of("a"),
        names -> IN.withBaseSchema(new NamedStruct(names, INTS.schema())));
    pair(
        "plan.names",
        List.of("a", "b"),
        List.of("a"),
        names -> INTS.withCommon(INTS.common().withHint(Hint.NONE.withOutputNames(names))));
    pair(
        "plan.enhancement",
        new AdvancedExtension(List.of(), custom),
        new AdvancedExtension(List.of(custom), null),
        plan::withAdvancedExtension);
    pair(
        "plan.enhancement",
        custom,
        null,
        payload ->
            hinted(Hint.NONE.withAdvancedExtension(new AdvancedExtension(List.of(), payload))));
    pair(
        "plan.deprecated",
        table("t: timestamp, u: timestamp?"),
        table("t: precision_timestamp<6>"));
    pair(
        "type.unbound",
        "unbound",
        "boolean",
        type -> FilterRel.of(table("t: " + type), col(table("t: " + type), 0)));
    pair(
        "type.parameter-range",
        39,
        38,
        digits -> DynamicParameter.of(1, new DecimalType(digits, 0, false, null)));
    pair("literal.range", 300, 100, value -> IntegerLiteral.of(Types.I8, value));
    pair(
        "parameter.type",
        Literals.i64(1),
        (Literal) Literals.i32(1),
        value -> plan(parameter).withParameterBindings(List.of(new ParameterBinding(1, value))));
    pair(
        "parameter.type",
        1,
        2,
        id -> ProjectRel.of(IN, List.of(parameter, DynamicParameter.of(id, Types.DATE))));
    pair(
        "parameter.repeated",
        1,
        2,
        id ->
            plan(parameter)
                .withParameterBindings(List.of(one, new ParameterBinding(id, Literals.i32(2)))));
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
        offset -> TopNRel.of(IN, BY_A, offset, null).withMode(TopNRel.Mode.WITH_TIES));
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

  private void tables() {
    NamedTable name = NamedTable.of("t");
    NamedStruct ints = table("a: i32").baseSchema();
    DdlRel view =
        DdlRel.of(DdlRel.Operation.CREATE, DdlRel.ObjectKind.VIEW, name).withTableSchema(ints);
    pair("plan.missing", ProjectRel.of(IN.withBaseSchema(null), List.of(A)), IN);
    pair("plan.missing", NamedTable.of(), name, IN::withSource);
    pair("plan.missing", null, INTS, view::withViewDefinition);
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

  private void references() {
    pair(
        "reference.path",
        4,
        0,
        ordinal -> call("neg:i32", "i32", call("neg:i32", "i32", col(IN, ordinal))));
    pair(
        "reference.path",
        0,
        3,
        ordinal -> into(ordinal, new Segment.Key(Literals.i32(1)), new Segment.Element(-1)));
    pair("reference.path", Literals.i8(1), Literals.i32(1), key -> into(3, new Segment.Key(key)));
    pair("reference.path", 4, 3, ordinal -> IN.withProjection(Mask.ofFields(0, ordinal)));
    pair("reference.mask-order", Mask.ofFields(2, 0), Mask.ofFields(0, 2), IN::withProjection);
    pair("reference.stale", table("a: i64"), IN, row -> col(row, 0));
    pair(
        "reference.root",
        0,
        1,
        steps ->
            plan(inSubquery(new ReferenceRoot.OuterSteps(steps)))
                .withVersion(PlanVersion.of(new SpecVersion(0, 87, 0))));
    pair(
        "reference.root",
        2,
        1,
        anchor ->
            anchored(
                ProjectRel.of(IN, List.of(inSubquery(new ReferenceRoot.OuterAnchor(anchor)))), 1));
    pair(
        "reference.root",
        1,
        0,
        steps -> Lambda.of(IN.schema(), first(new ReferenceRoot.LambdaParameters(steps))));
    pair(
        "reference.root",
        A,
        Literals.i32(1),
        value -> table("a: i32").withSource(new VirtualTable(List.of(List.of(value)))));
    pair(
        "plan.deprecated",
        new ReferenceRoot.OuterSteps(1),
        (ReferenceRoot) new ReferenceRoot.OuterAnchor(1),
        root -> anchored(ProjectRel.of(IN, List.of(inSubquery(root))), 1));
    pair(
        "reference.root",
        new ReferenceRoot.OuterSteps(1),
        (ReferenceRoot) new ReferenceRoot.OuterAnchor(1),
        root -> {
          Rel shared = ProjectRel.of(INTS, List.of(first(root))).withEmit(1);
          Rel user =
              anchored(
                  ProjectRel.of(INTS, List.of(ScalarSubquery.of(ReferenceRel.of(0, shared)))), 1);
          return Plan.of(List.of(new Subtree(shared), new Root(user, List.of("a", "s"))));
        });
    for (int wrong : new int[] {1, 2}) {
      pair(
          "reference.subtree",
          wrong,
          0,
          ordinal ->
              Plan.of(
                  List.of(
                      new Subtree(INTS), new Root(ReferenceRel.of(ordinal, INTS), List.of("a")))));
    }
  }

  private void expressions() {
    Lambda lambda = Lambda.of(INTS.schema(), Literals.i8(1));
    pair(
        "expression.condition",
        A,
        B,
        condition -> IfThen.of(List.of(new IfThen.Clause(condition, A)), null));
    pair("plan.missing", null, A, result -> IfThen.of(List.of(new IfThen.Clause(B, result)), A));
    pair(
        "expression.mixed-types",
        C,
        Literals.i32(1).withNullable(true),
        other -> IfThen.of(List.of(new IfThen.Clause(B, A)), other));
    pair(
        "expression.mixed-types",
        C,
        A,
        value -> Switch.of(value, List.of(new Switch.Case(Literals.i32(1), B)), B));
    pair("expression.mixed-types", C, A, option -> InList.of(A, List.of(A, option)));
    pair("expression.mixed-types", C, A, element -> NestedList.of(List.of(A, element)));
    pair(
        "expression.mixed-types",
        C,
        A,
        value -> NestedMap.of(List.of(new NestedMap.Entry(C, A), new NestedMap.Entry(C, value))));
    pair(
        "expression.operands",
        List.of(A),
        List.of(A, B),
        option -> MultiInList.of(List.of(A, B), List.of(option)));
    pair("expression.operands", IN, INTS, ScalarSubquery::of);
    pair("expression.operands", C, A, needle -> InSubquery.of(List.of(needle), INTS));
    pair(
        "expression.operands",
        C,
        A,
        left ->
            SetComparison.of(left, SetComparison.Comparison.LT, SetComparison.Reduction.ALL, INTS));
    pair("expression.operands", C, A, argument -> LambdaInvocation.of(lambda, List.of(argument)));
    pair(
        "expression.nullable",
        true,
        false,
        nullable ->
            ContextVariable.of(
                ContextVariable.Kind.CURRENT_DATE, Types.DATE.withNullable(nullable)));
    pair(
        "expression.nullable",
        true,
        false,
        nullable -> lambda.withParameters(INTS.schema().withNullable(nullable)));
  }

  private void calls() {
    ScalarCall neg = call("neg:i32", "i32", A);
    WindowCall rank =
        WindowCall.of(function("rank:"), List.of(), Types.I32)
            .withPhase(AggregationPhase.INITIAL_TO_RESULT);
    AggregateCall mean = AggregateCall.of(function("mean:i32"), List.of(A), Types.FP64);
    WindowFrame range = new WindowFrame(WindowFrame.Unit.RANGE, new WindowBound.Preceding(1), null);
    pair("call.extension", neg.withFunction(new FunctionId("", "neg:i32")), neg);
    pair(
        "extension.not-supplied",
        neg.withFunction(new FunctionId("extension:acme:x", "neg:i32")),
        neg);
    pair("call.signature", call("neg", "i32", call("neg", "i32", A)), neg);
    pair("function.unknown", call("NEG:i32", "i32", A), neg);
    pair("function.no-overload", call("neg:i32", "i32", C), neg);
    pair("plan.deprecated", call("old:", "i32"), neg);
    pair(
        "call.kind",
        call("mean:i32", "fp64", A),
        WindowCall.of(mean.function(), mean.arguments(), mean.type()).withPhase(mean.phase()));
    for (String type : List.of("i32?", "i64", "unbound")) {
      pair("call.output-type", neg.withType(Type.parse(type)), neg);
    }
    pair(
        "call.option",
        "rounding",
        "OVERFLOW",
        name -> neg.withOptions(List.of(new FunctionOption(name, List.of("error")))));
    for (List<String> values : List.of(List.<String>of(), List.of("ERROR", "WRAP"))) {
      pair(
          "call.option",
          values,
          List.of("SILENT"),
          given -> neg.withOptions(List.of(new FunctionOption("overflow", given))));
    }
    pair("call.phase", mean.withPhase(AggregationPhase.UNSPECIFIED), mean);
    pair("call.phase", rank.withPhase(AggregationPhase.INITIAL_TO_INTERMEDIATE), rank);
    pair(
        "call.phase",
        A,
        C,
        value ->
            mean.withPhase(AggregationPhase.INTERMEDIATE_TO_RESULT).withArguments(List.of(value)));
    pair(
        "call.output-type",
        Types.FP64,
        (Type) Types.STRING,
        type -> mean.withPhase(AggregationPhase.INITIAL_TO_INTERMEDIATE).withType(type));
    pair(
        "call.frame",
        0,
        1,
        offset ->
            rank.withFrame(
                new WindowFrame(WindowFrame.Unit.ROWS, null, new WindowBound.Following(offset))));
    pair(
        "call.frame",
        List.<SortField>of(),
        BY_A,
        sorts -> WindowRel.of(IN, List.of(rank.withFrame(range)), List.of(), sorts));
  }

  private static FunctionDeclaration.Builder scalar(String name, Overload.Builder overload) {
    return FunctionDeclaration.builder(FunctionKind.SCALAR, name).overload(overload.build());
  }

  private static Rel anchored(Rel rel, int anchor) {
    return rel.withCommon(rel.common().withAnchor(anchor));
  }

  private static Rel hinted(Hint hint) {
    return IN.withCommon(RelCommon.NONE.withHint(hint));
  }

  private static FieldReference first(ReferenceRoot root) {
    return FieldReference.of(root, IN.schema(), List.of(new Segment.Field(0)));
  }

  private static FieldReference into(int column, Segment... steps) {
    return FieldReference.of(col(IN, column), List.of(steps));
  }

  private static Expression inSubquery(ReferenceRoot root) {
    return ScalarSubquery.of(ProjectRel.of(INTS, List.of(first(root))).withEmit(1));
  }
}
