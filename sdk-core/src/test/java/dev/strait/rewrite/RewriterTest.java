package dev.strait.rewrite;

import static dev.strait.plan.Samples.call;
import static dev.strait.plan.Samples.col;
import static dev.strait.plan.Samples.columns;
import static dev.strait.plan.Samples.measure;
import static dev.strait.plan.Samples.table;
import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.strait.extension.Catalog;
import dev.strait.extension.Derivation;
import dev.strait.extension.Extension;
import dev.strait.extension.FunctionDeclaration;
import dev.strait.extension.FunctionId;
import dev.strait.extension.FunctionKind;
import dev.strait.extension.Overload;
import dev.strait.plan.ExtendedExpression;
import dev.strait.plan.Node;
import dev.strait.plan.Plan;
import dev.strait.plan.PlanEntry;
import dev.strait.plan.Root;
import dev.strait.plan.Samples;
import dev.strait.plan.Subtree;
import dev.strait.plan.expr.AggregateCall;
import dev.strait.plan.expr.AggregationPhase;
import dev.strait.plan.expr.Call;
import dev.strait.plan.expr.Expression;
import dev.strait.plan.expr.FieldReference;
import dev.strait.plan.expr.Lambda;
import dev.strait.plan.expr.NestedStruct;
import dev.strait.plan.expr.ReferenceRoot;
import dev.strait.plan.expr.ScalarSubquery;
import dev.strait.plan.expr.Segment;
import dev.strait.plan.literal.IntegerLiteral;
import dev.strait.plan.literal.Literals;
import dev.strait.plan.rel.AggregateRel;
import dev.strait.plan.rel.CrossRel;
import dev.strait.plan.rel.FilterRel;
import dev.strait.plan.rel.JoinType;
import dev.strait.plan.rel.LateralJoinRel;
import dev.strait.plan.rel.NamedTable;
import dev.strait.plan.rel.ProjectRel;
import dev.strait.plan.rel.ReadRel;
import dev.strait.plan.rel.ReferenceRel;
import dev.strait.plan.rel.Rel;
import dev.strait.plan.rel.RelCommon;
import dev.strait.plan.rel.SetRel;
import dev.strait.type.NamedStruct;
import dev.strait.type.Type;
import dev.strait.type.Types;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

class RewriterTest {
  private static final Catalog CATALOG =
      Catalog.of(
          Extension.builder("extension:io.substrait:functions_sample")
              .function(
                  FunctionDeclaration.builder(FunctionKind.SCALAR, "neg")
                      .overload(Overload.builder().value("x", "i32").returns("i32").build())
                      .overload(Overload.builder().value("x", "i64").returns("i64").build())
                      .build())
              .function(
                  FunctionDeclaration.builder(FunctionKind.SCALAR, "pad")
                      .overload(
                          Overload.builder()
                              .value("n", "i32")
                              .returns("varchar<integer_parameter(n)>")
                              .build())
                      .build())
              .function(
                  FunctionDeclaration.builder(FunctionKind.AGGREGATE, "first")
                      .overload(
                          Overload.builder()
                              .value("x", "any1")
                              .decomposable(Overload.Decomposable.MANY)
                              .intermediate(Derivation.parse("list<any1>"))
                              .returns("any1")
                              .build())
                      .build())
              .build(),
          Extension.builder("extension:io.substrait:functions_more")
              .function(negOf("fp64"))
              .build(),
          Extension.builder("extension:acme:other").function(negOf("date")).build());
  private static final Rewriter REWRITER = Rewriter.using(CATALOG);
  private static final ReadRel IN = table("a: i32");
  private static final ReadRel OTHER =
      ReadRel.of(NamedTable.of("other"), NamedStruct.parse("nstruct<z: string>"));

  private static FunctionDeclaration negOf(String type) {
    return FunctionDeclaration.builder(FunctionKind.SCALAR, "neg")
        .overload(Overload.builder().value("x", type).returns(type).build())
        .build();
  }

  private static Rewriter retyping(String fields) {
    return REWRITER.onRelation(
        ReadRel.class,
        read ->
            read.source().equals(IN.source())
                ? read.withBaseSchema(table(fields).baseSchema())
                : read);
  }

  private static FieldReference first(ReferenceRoot root, Rel row) {
    return FieldReference.of(root, row.schema(), List.of(new Segment.Field(0)));
  }

  private static Rel only(Rel input, Expression expression) {
    return ProjectRel.of(input, List.of(expression)).withEmit(input.schema().fields().size());
  }

  static List<Rel> everyRelation() {
    return Samples.everyRelation();
  }

  @ParameterizedTest
  @MethodSource("everyRelation")
  void everyNodeMeetsItsRuleOnceAfterItsChildren(Rel rel) {
    List<Node> seen = new ArrayList<>();
    List<Node> expected = new ArrayList<>();
    Nodes.fold(rel, (node, below) -> expected.add(node));

    Rel result =
        REWRITER
            .onRelation(Rel.class, node -> noted(node, seen))
            .onExpression(Expression.class, node -> noted(node, seen))
            .onAggregateCall(node -> noted(node, seen))
            .rewrite(rel);

    assertThat(result).isSameAs(rel);
    assertThat(seen)
        .isEqualTo(expected)
        .containsExactlyInAnyOrderElementsOf(Nodes.walk(rel).toList());
  }

  private static <T extends Node> T noted(T node, List<Node> seen) {
    seen.add(node);
    return node;
  }

  @Test
  void aWalkGivesParentsFirstAndLeftBeforeRight() {
    Rel filter = FilterRel.of(IN, Literals.bool(true));
    Rel cross = CrossRel.of(filter, OTHER);

    assertThat(Nodes.walk(cross)).containsExactly(cross, filter, IN, Literals.bool(true), OTHER);
  }

  @Test
  void untouchedSubtreesStayTheSameObjects() {
    Rel right = only(OTHER, col(OTHER, 0));
    Rel result = retyping("a: i64").rewrite(CrossRel.of(IN, right));

    assertThat(columns(result)).isEqualTo("i64,string");
    assertThat(result.inputs().get(1)).isSameAs(right);
  }

  @Test
  void aLaterRuleSeesWhatAnEarlierOneMadeWithItsTypes() {
    Rel result =
        REWRITER
            .onRelation(ProjectRel.class, project -> project.withInput(OTHER))
            .onRelation(
                Rel.class,
                rel ->
                    rel instanceof ProjectRel
                        ? FilterRel.of(rel, Literals.string(columns(rel)))
                        : rel)
            .rewrite(only(IN, col(IN, 0)));

    assertThat(((FilterRel) result).condition()).isEqualTo(Literals.string("string"));
  }

  @ParameterizedTest
  @CsvSource({
    "i32?, functions_sample, neg:i32, i32?",
    "i64, functions_sample, neg:i64, i64",
    "fp64?, functions_more, neg:fp64, fp64?",
    "date, functions_sample, neg:i32, i32",
    "unbound, functions_sample, neg:i32, i32"
  })
  void aCallIsBoundAgain(String column, String extension, String signature, String type) {
    Rel result =
        retyping("a: " + column)
            .rewrite(only(IN, call("neg:i32", "i32", call("neg:i32", "i32", col(IN, 0)))));
    Call outer = (Call) ((ProjectRel) result).expressions().get(0);

    assertThat(outer.function())
        .isEqualTo(new FunctionId("extension:io.substrait:" + extension, signature));
    assertThat(columns(result)).isEqualTo(type);
  }

  @Test
  void anotherLiteralChangesATypeOnlyWhereTheTypeDependsOnIt() {
    Rewriter seven = REWRITER.onExpression(IntegerLiteral.class, unused -> Literals.i32(7));

    assertThat(seven.rewrite(call("pad:i32", "varchar<3>", Literals.i32(3))).type())
        .hasToString("varchar<7>");
    assertThat(seven.rewrite(call("neg:i32", "i32?", Literals.i32(3))).type()).hasToString("i32?");
  }

  @ParameterizedTest
  @CsvSource({
    "INITIAL_TO_RESULT, date",
    "UNSPECIFIED, date",
    "INITIAL_TO_INTERMEDIATE, list<date>",
    "INTERMEDIATE_TO_RESULT, i32"
  })
  void anAggregatesTypeFollowsItsPhase(AggregationPhase phase, String type) {
    AggregateCall first = measure("first:any", "i32", col(IN, 0)).call().withPhase(phase);
    Rel aggregate =
        AggregateRel.of(IN, List.of(), List.of(), List.of(new AggregateRel.Measure(first, null)));

    assertThat(columns(retyping("a: date").rewrite(aggregate))).isEqualTo(type);
  }

  @Test
  void outerReferencesFollowTheirRow() {
    RelCommon anchored = RelCommon.NONE.withAnchor(4);
    Rel byAnchor = only(OTHER, first(new ReferenceRoot.OuterAnchor(4), IN));
    Rel bySteps = only(OTHER, first(new ReferenceRoot.OuterSteps(1), IN));
    Rel project =
        ProjectRel.of(
                IN, List.of(ScalarSubquery.of(byAnchor), ScalarSubquery.of(bySteps), col(IN, 0)))
            .withCommon(anchored);
    Rel lateral = LateralJoinRel.of(IN, byAnchor, JoinType.INNER, null).withCommon(anchored);
    Rewriter swapping =
        REWRITER
            .onRelation(LateralJoinRel.class, join -> join.withLeft(table("a: date")))
            .onRelation(
                ProjectRel.class,
                rel -> rel.input().equals(IN) ? rel.withInput(table("a: date")) : rel);

    for (Rewriter rewriter : List.of(retyping("a: date"), swapping)) {
      assertThat(columns(rewriter.rewrite(project))).isEqualTo("date,date?,date?,date");
      assertThat(columns(rewriter.rewrite(lateral))).isEqualTo("date,date");
    }
  }

  @Test
  void aLambdasBodyFollowsItsParametersAndItsRow() {
    Expression body =
        NestedStruct.of(List.of(first(new ReferenceRoot.LambdaParameters(0), IN), col(IN, 0)));
    Rel result =
        retyping("a: date")
            .onExpression(Lambda.class, lambda -> lambda.withParameters(Types.struct(Types.I8)))
            .rewrite(only(IN, Lambda.of(IN.schema(), body)));

    assertThat(result.schema().fields()).containsExactly(Type.parse("func<i8 -> struct<i8,date>>"));
  }

  @Test
  void aReferenceToAnUnknownRowKeepsItsType() {
    Rel filter = FilterRel.of(ReadRel.of(NamedTable.of("bare"), null), col(IN, 0));

    assertThat(REWRITER.rewrite(filter)).isSameAs(filter);
    assertThat(REWRITER.rewrite(col(IN, 0)).type()).isEqualTo(Types.I32);
  }

  @Test
  void anExtendedExpressionFollowsItsSchema() {
    ExtendedExpression before =
        ExtendedExpression.of(
            IN.baseSchema(),
            List.of(new ExtendedExpression.Item(call("neg:i32", "i32", col(IN, 0)), List.of("n"))));

    assertThat(REWRITER.rewrite(before)).isSameAs(before);
    assertThat(REWRITER.rewrite(before.withBaseSchema(table("a: i64?").baseSchema())).namedSchema())
        .hasToString("nstruct<n:i64?>");
  }

  @Test
  @Timeout(60)
  void aSharedSubtreeIsRewrittenOnce() {
    List<PlanEntry> entries = new ArrayList<>(List.of(new Subtree(IN)));
    for (int i = 0; i < 5000; i++) {
      Rel shared = ReferenceRel.of(i, entries.get(i).input());
      entries.add(new Subtree(SetRel.of(SetRel.Operation.UNION_ALL, List.of(shared, shared))));
    }
    entries.add(new Root(ReferenceRel.of(5000, entries.get(5000).input()), List.of("a")));
    List<Node> reads = new ArrayList<>();
    Plan plan = Plan.of(entries);

    Plan result =
        retyping("a: date").onRelation(ReadRel.class, read -> noted(read, reads)).rewrite(plan);

    assertThat(reads).hasSize(1);
    assertThat(result.roots().get(0).namedSchema()).hasToString("nstruct<a:date>");
    assertThat(Uses.columns(plan)).isEqualTo(Map.of(List.of("t"), Set.of("a")));
  }

  @Test
  void aCycleOrAMissingSubtreeIsLeftAsItIs() {
    Plan cycle =
        Plan.of(CrossRel.of(ReferenceRel.of(0, IN), ReferenceRel.unresolved(9)), List.of("a"));

    assertThat(REWRITER.rewrite(cycle)).isSameAs(cycle);
  }

  @Test
  @Timeout(60)
  void depthAndWidthAreNoObstacle() {
    Rel deep = IN;
    for (int i = 0; i < 20_000; i++) {
      deep = only(deep, col(deep, 0));
    }
    ReadRel wide =
        table(IntStream.range(0, 50_000).mapToObj(i -> "c" + i + ": i32").collect(joining(",")));
    Rel copies =
        ProjectRel.of(
            wide, IntStream.range(0, 50_000).<Expression>mapToObj(i -> col(wide, i)).toList());

    assertThat(
            columns(
                retyping("a: date")
                    .onRelation(Rel.class, rel -> rel.withCommon(rel.common()))
                    .rewrite(deep)))
        .isEqualTo("date");
    assertThat(Nodes.walk(deep).count()).isEqualTo(40_001);
    assertThat(
            Nodes.<Integer>fold(deep, (node, below) -> 1 + below.stream().reduce(0, Integer::sum)))
        .isEqualTo(40_001);
    assertThat(
            REWRITER
                .onExpression(FieldReference.class, unused -> Literals.i8(1))
                .rewrite(copies)
                .schema()
                .fields()
                .get(99_999))
        .isEqualTo(Types.I8);
    assertThat(Uses.columns(Plan.of(copies, List.of())).get(List.of("t"))).hasSize(50_000);
  }

  @Test
  void aRuleMayNotReturnNull() {
    assertThatThrownBy(() -> REWRITER.onRelation(ReadRel.class, read -> null).rewrite(IN))
        .hasMessage("the rule for ReadRel returned null");
  }
}
