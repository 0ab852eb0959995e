package dev.strait.validate;

import static dev.strait.plan.Samples.call;
import static dev.strait.plan.Samples.col;
import static dev.strait.plan.Samples.function;
import static dev.strait.plan.Samples.table;

import dev.strait.extension.FunctionId;
import dev.strait.plan.Plan;
import dev.strait.plan.PlanVersion;
import dev.strait.plan.Root;
import dev.strait.plan.SpecVersion;
import dev.strait.plan.Subtree;
import dev.strait.plan.expr.AggregateCall;
import dev.strait.plan.expr.AggregationPhase;
import dev.strait.plan.expr.ContextVariable;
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
import dev.strait.plan.literal.Literals;
import dev.strait.plan.rel.ProjectRel;
import dev.strait.plan.rel.ReferenceRel;
import dev.strait.plan.rel.Rel;
import dev.strait.plan.rel.VirtualTable;
import dev.strait.plan.rel.WindowRel;
import dev.strait.type.Type;
import dev.strait.type.Types;
import java.util.List;

/** Pairs for the rules of references, expressions and calls. */
final class ExpressionPairs extends Pairs {
  @Override
  void addAll() {
    references();
    expressions();
    calls();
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
    pair(
        "call.phase",
        AggregationPhase.INTERMEDIATE_TO_INTERMEDIATE,
        AggregationPhase.INTERMEDIATE_TO_RESULT,
        AggregateCall.of(function("once:i32"), List.of(A), Types.I32)::withPhase);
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
