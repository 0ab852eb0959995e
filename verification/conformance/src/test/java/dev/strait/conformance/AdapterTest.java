package dev.strait.conformance;

import static dev.strait.build.Exprs.call;
import static dev.strait.build.Exprs.col;
import static dev.strait.build.Exprs.lit;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowableOfType;

import dev.strait.build.Exprs;
import dev.strait.build.PlanBuilder;
import dev.strait.build.Query;
import dev.strait.diagnostic.Diagnostic;
import dev.strait.diagnostic.StraitException;
import dev.strait.eval.Evaluator;
import dev.strait.extension.Binder;
import dev.strait.extension.Binding;
import dev.strait.extension.Catalog;
import dev.strait.extension.FunctionId;
import dev.strait.plan.AdvancedExtension;
import dev.strait.plan.Node;
import dev.strait.plan.Payload;
import dev.strait.plan.Plan;
import dev.strait.plan.Root;
import dev.strait.plan.expr.Argument;
import dev.strait.plan.expr.Call;
import dev.strait.plan.expr.Cast;
import dev.strait.plan.expr.DynamicParameter;
import dev.strait.plan.expr.EnumArgument;
import dev.strait.plan.expr.Expression;
import dev.strait.plan.expr.FieldReference;
import dev.strait.plan.expr.FunctionOption;
import dev.strait.plan.expr.ScalarCall;
import dev.strait.plan.expr.SetPredicate;
import dev.strait.plan.internal.analysis.StandardFunctions;
import dev.strait.plan.literal.Literals;
import dev.strait.plan.rel.FilterRel;
import dev.strait.plan.rel.JoinRel;
import dev.strait.plan.rel.JoinType;
import dev.strait.plan.rel.NamedTable;
import dev.strait.plan.rel.ProjectRel;
import dev.strait.plan.rel.ReadRel;
import dev.strait.plan.rel.Rel;
import dev.strait.plan.rel.RelCommon;
import dev.strait.plan.rel.SetRel;
import dev.strait.plan.rel.TopNRel;
import dev.strait.plan.rel.VirtualTable;
import dev.strait.proto.PlanReader;
import dev.strait.proto.PlanWriter;
import dev.strait.rewrite.Nodes;
import dev.strait.target.AdaptedPlan;
import dev.strait.target.Adapter;
import dev.strait.target.Target;
import dev.strait.testkit.TestCase;
import dev.strait.type.NamedStruct;
import dev.strait.type.Types;
import dev.strait.validate.Validator;
import dev.strait.yaml.StandardCatalog;
import dev.strait.yaml.StandardTargets;
import dev.strait.yaml.TargetReader;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import org.junit.jupiter.api.Test;

class AdapterTest {
  private static final Catalog CATALOG = StandardCatalog.latest();
  private static final Query TABLE =
      PlanBuilder.using(CATALOG)
          .scan("t", "nstruct<a: i32, b: i32, m: decimal<9,2>, d: date, s: string>");
  private static final Evaluator EVALUATOR =
      Evaluator.byVersion(StandardCatalog::forPlanVersion)
          .withTable("t", List.of(List.of(1, 2, "3.50", "2024-02-29", "abc")));
  private static final Adapter SMALL =
      Adapter.to(AdapterLawsTest.SMALL, StandardCatalog::forPlanVersion);

  private static Adapter adapter(String keys) {
    return Adapter.to(
        TargetReader.standard()
            .read("t.yaml", ("format: 1\nname: t\nspec: 0.62.0\n" + keys).getBytes(UTF_8)),
        StandardCatalog::forPlanVersion);
  }

  private static Plan computing(String signature, String option, Argument... arguments) {
    Binding binding = Binder.using(CATALOG).bind(signature, Argument.operands(List.of(arguments)));
    String[] parts = option.split("[:,]", -1);
    ScalarCall call =
        ScalarCall.of(binding.id(), List.of(arguments), binding.type())
            .withOptions(
                option.isEmpty()
                    ? List.of()
                    : List.of(
                        new FunctionOption(parts[0], List.of(parts).subList(1, parts.length))));
    return TABLE
        .build()
        .withEntries(
            List.of(new Root(ProjectRel.of(read(), List.of(call)).withEmit(5), List.of("x"))));
  }

  private static Rel read() {
    return TABLE.build().roots().get(0).input();
  }

  private static Expression column(int ordinal) {
    return FieldReference.column(read().schema(), ordinal);
  }

  private static Call callIn(Plan plan) {
    return Nodes.walk(plan)
        .filter(Call.class::isInstance)
        .map(Call.class::cast)
        .findFirst()
        .orElseThrow();
  }

  private static List<Diagnostic> refusalOf(Adapter adapter, Plan plan) {
    return catchThrowableOfType(StraitException.class, () -> adapter.adapt(plan)).diagnostics();
  }

  @Test
  void aPlanThatNeedsNothingChangesOnlyItsVersion() {
    Plan plan = TABLE.filter(call("gt", col("a"), lit(0))).build();
    AdaptedPlan adapted = SMALL.adapt(plan);

    assertThat(adapted.plan().entries()).isEqualTo(plan.entries());
    assertThat(adapted.plan().version().spec()).hasToString("0.62.0");
    assertThat(adapted.rewrites()).isEmpty();
  }

  @Test
  void anOpenOptionIsFilledInAndAPreferenceChosen() {
    for (String option : List.of("", "overflow:SATURATE,SILENT")) {
      AdaptedPlan adapted = SMALL.adapt(computing("add", option, column(0), column(1)));
      assertThat(callIn(adapted.plan()).options())
          .containsExactly(new FunctionOption("overflow", List.of("SILENT")));
      assertThat(adapted.warnings()).isEmpty();
    }
  }

  @Test
  void anOptionThatTheTargetDoesNotKeepIsWarnedOfOrRefusedUnlessItCannotMatter() {
    assertThat(SMALL.adapt(computing("add", "overflow:ERROR", column(0), column(1))).warnings())
        .extracting(Diagnostic::code)
        .containsExactly("target.approximated");
    assertThat(refusalOf(SMALL, computing("add", "overflow:SATURATE", column(0), column(1))))
        .extracting(Diagnostic::code)
        .containsExactly("dialect.function");

    Expression wide = Cast.of(column(0), Types.I64, Cast.FailureBehavior.THROW_EXCEPTION);
    assertThat(SMALL.adapt(computing("multiply", "overflow:SATURATE", wide, wide)).warnings())
        .isEmpty();
    assertThat(
            SMALL.adapt(computing("multiply", "overflow:ERROR", column(2), column(2))).warnings())
        .isEmpty();
    assertThat(
            SMALL.adapt(computing("add", "overflow:ERROR", column(0), Literals.i32(1))).warnings())
        .hasSize(1);
  }

  @Test
  void anOwnFunctionGetsItsWordAsTextAndItsTypeCast() {
    Plan plan = computing("extract", "", new EnumArgument("YEAR"), column(3));
    Plan adapted = SMALL.adapt(plan).plan();

    assertThat(callIn(adapted))
        .isEqualTo(
            ScalarCall.of(
                new FunctionId("extension:com.example:functions", "date_part:str_date"),
                List.of(Literals.string("year"), column(3)),
                Types.I32));
    assertThat(adapted.roots().get(0).namedSchema()).isEqualTo(plan.roots().get(0).namedSchema());
    assertThat(Validator.using(CATALOG.with(SMALL.target().extensions(CATALOG))).validate(adapted))
        .extracting(Diagnostic::code)
        .containsExactly("plan.behavior");
    assertThat(EVALUATOR.run(SMALL.restore(adapted)).rows()).containsExactly(List.of(2024L));
    assertThat(
            refusalOf(SMALL, computing("extract", "", new EnumArgument("US_YEAR"), column(3)))
                .get(0)
                .message())
        .contains("only with YEAR as argument 1, or ISO_YEAR");
  }

  @Test
  void aBareNameWithOtherArgumentsIsRestored() {
    Adapter adapter =
        adapter(
            "own_functions: [{names: [strpos], as: find, extension: 'urn:own', bare_names: true, arguments: [$2, $1, 1::i32]}]");
    Plan adapted = adapter.adapt(computing("strpos", "", column(4), Literals.string("c"))).plan();
    Plan received = PlanReader.standard().read(PlanWriter.standard().toBytes(adapted));

    assertThat(callIn(received).function()).isEqualTo(new FunctionId("urn:own", "find"));
    assertThat(callIn(received).arguments())
        .containsExactly(Literals.string("c"), column(4), Literals.i32(1));
    assertThat(EVALUATOR.run(adapter.restore(received)).rows()).containsExactly(List.of(3L));
  }

  @Test
  void anAggregateOfAnotherTypeIsCastAboveItsRelation() {
    Adapter adapter =
        adapter(
            "own_functions: [{names: [count], source: aggregate_generic, as: tally, extension: 'urn:own', returns: i32}]");
    Plan plan = TABLE.aggregate(Exprs.measure("count").alias("n")).build();
    Plan adapted = adapter.adapt(plan).plan();

    assertThat(callIn(adapted).type()).isEqualTo(Types.I32);
    assertThat(adapted.roots().get(0).namedSchema()).isEqualTo(plan.roots().get(0).namedSchema());
    assertThat(EVALUATOR.run(adapter.restore(adapted)).rows()).containsExactly(List.of(1L));
  }

  @Test
  void everyObstacleHasItsPlaceInTheGivenPlan() {
    Plan plan =
        TABLE
            .filter(call("gt", call("char_length", col("s")), lit(1L)))
            .topN(0, 3, TopNRel.Mode.ROWS_ONLY, call("reverse", col("s")).desc())
            .build();

    assertThat(refusalOf(SMALL, plan))
        .extracting(Diagnostic::location)
        .containsExactlyInAnyOrderElementsOf(
            SMALL.target().dialect().check(plan).stream()
                .filter(each -> each.code().equals("dialect.function"))
                .map(Diagnostic::location)
                .toList())
        .hasSize(2);
  }

  @Test
  void aRewriteThatRefusesANodeIsNotAppliedInPart() {
    Expression cut = Cast.of(column(4), Types.varChar(2), Cast.FailureBehavior.THROW_EXCEPTION);
    Plan plan =
        TABLE
            .build()
            .withEntries(
                List.of(
                    new Root(
                        ProjectRel.of(
                                read(),
                                List.of(
                                    cut,
                                    Cast.of(
                                        column(4),
                                        Types.varChar(1),
                                        Cast.FailureBehavior.THROW_EXCEPTION)))
                            .withEmit(5, 6),
                        List.of("x", "y"))));

    assertThat(refusalOf(SMALL, plan))
        .extracting(each -> each.code() + " " + each.location())
        .containsExactly(
            "target.no-rewrite relations[0].root.input.project.expressions[0].cast",
            "target.no-rewrite relations[0].root.input.project.expressions[1].cast");
  }

  @Test
  void aFormThatStaysIsNeverHandedOver() {
    Rel unique = FilterRel.of(read(), SetPredicate.of(SetPredicate.Operation.UNIQUE, read()));
    Plan plan =
        TABLE.build().withEntries(List.of(new Root(unique, TABLE.build().roots().get(0).names())));

    assertThat(adapter("").adapt(plan).rewrites()).isEmpty();
    // Its rewrite needs functions that this target lacks.
    assertThat(refusalOf(adapter("misreads: [unique_subquery]"), plan)).isNotEmpty();

    Root root = TABLE.build().roots().get(0);
    Plan twoRoots = TABLE.build().withEntries(List.of(root, root));
    assertThat(refusalOf(adapter("misreads: [several_trees]"), twoRoots))
        .extracting(Diagnostic::code)
        .containsOnly("target.misread");
    assertThat(refusalOf(adapter("refuses: [several_trees]"), twoRoots))
        .extracting(Diagnostic::code)
        .containsOnly("target.refused");
    assertThat(refusalOf(adapter("faults: [several_trees]"), twoRoots))
        .extracting(Diagnostic::code)
        .containsOnly("target.fault");
  }

  @Test
  void aNullSafeTestOfAConstantIsHiddenFromAJoinsKeysToo() {
    Expression test = StandardFunctions.isNotDistinctFrom(Literals.i32(1), Literals.i32(2));
    Rel join = JoinRel.of(read(), read(), JoinType.LEFT_SEMI, test);
    Plan plan =
        TABLE.build().withEntries(List.of(new Root(join, TABLE.build().roots().get(0).names())));

    assertThat(
            Adapter.to(StandardTargets.named("datafusion"), StandardCatalog::forPlanVersion)
                .adapt(plan)
                .rewrites())
        .contains("null-safe join keys as tests");
  }

  @Test
  void aKnownFaultIsAvoidedUnlessTheEngineIsToBeTestedForIt() {
    Rel minus = SetRel.of(SetRel.Operation.MINUS_PRIMARY_ALL, List.of(read(), read()));
    Plan plan =
        TABLE.build().withEntries(List.of(new Root(minus, TABLE.build().roots().get(0).names())));
    Target datafusion = StandardTargets.named("datafusion");
    Predicate<Node> isMinusAll =
        node -> node instanceof SetRel set && set.operation() == SetRel.Operation.MINUS_PRIMARY_ALL;

    assertThat(
            Nodes.walk(Adapter.to(datafusion, StandardCatalog::forPlanVersion).adapt(plan).plan()))
        .noneMatch(isMinusAll);
    assertThat(
            Nodes.walk(
                Adapter.to(datafusion.withFaults(), StandardCatalog::forPlanVersion)
                    .adapt(plan)
                    .plan()))
        .anyMatch(isMinusAll);
  }

  @Test
  void anInvalidPlanAnEnhancementAndAFieldThatIsTooNewAreRefused() {
    Plan plan = TABLE.build();
    Rel enhanced =
        read()
            .withCommon(
                RelCommon.NONE.withAdvancedExtension(
                    new AdvancedExtension(List.of(), Payload.of("example/E", new byte[0]))));
    Plan withEnhancement =
        plan.withEntries(List.of(new Root(enhanced, plan.roots().get(0).names())))
            .withExpectedTypeUrls(List.of("example/E"));
    Plan withParameter =
        plan.withEntries(
            List.of(
                new Root(
                    ProjectRel.of(read(), List.of(DynamicParameter.of(1, Types.I32))).withEmit(5),
                    List.of("x"))));

    assertThat(
            refusalOf(SMALL, plan.withEntries(List.of(new Root(read(), List.of("one")))))
                .get(0)
                .code())
        .startsWith("plan.");
    assertThat(refusalOf(SMALL, withEnhancement))
        .extracting(Diagnostic::code)
        .containsExactly("target.enhancement");
    assertThat(refusalOf(adapter(""), withParameter))
        .extracting(Diagnostic::code)
        .containsExactly("target.version");
  }

  @Test
  void literalTablesGetFreeNamesAndDistinctColumns() {
    NamedStruct schema = NamedStruct.parse("nstruct<a: i32, A: i32>");
    Rel literal =
        ReadRel.of(new VirtualTable(List.of(List.of(Literals.i32(1), Literals.i32(2)))), schema);
    Rel union =
        SetRel.of(
            SetRel.Operation.UNION_ALL,
            List.of(literal, literal, ReadRel.of(NamedTable.of("LITERAL_1"), schema)));
    AdaptedPlan adapted =
        SMALL.adapt(TABLE.build().withEntries(List.of(new Root(union, List.of("x", "y")))));

    assertThat(TestCase.of(adapted, Map.of(), EVALUATOR).tables())
        .hasToString("{literal_2=[c0, c1] [[1, 2]]}");
  }
}
