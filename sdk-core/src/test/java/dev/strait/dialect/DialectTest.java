package dev.strait.dialect;

import static dev.strait.plan.Samples.call;
import static dev.strait.plan.Samples.col;
import static dev.strait.plan.Samples.function;
import static dev.strait.plan.Samples.table;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.strait.diagnostic.Diagnostic;
import dev.strait.diagnostic.StraitException;
import dev.strait.extension.FunctionKind;
import dev.strait.plan.ExecutionBehavior;
import dev.strait.plan.Plan;
import dev.strait.plan.Samples;
import dev.strait.plan.expr.Cast;
import dev.strait.plan.expr.Expression;
import dev.strait.plan.expr.FunctionOption;
import dev.strait.plan.expr.Lambda;
import dev.strait.plan.expr.LambdaInvocation;
import dev.strait.plan.expr.WindowCall;
import dev.strait.plan.literal.Literals;
import dev.strait.plan.literal.UnsignedLiterals;
import dev.strait.plan.literal.UserLiteral;
import dev.strait.plan.rel.CrossRel;
import dev.strait.plan.rel.FilterRel;
import dev.strait.plan.rel.JoinRel;
import dev.strait.plan.rel.JoinType;
import dev.strait.plan.rel.ProjectRel;
import dev.strait.plan.rel.ReadRel;
import dev.strait.plan.rel.Rel;
import dev.strait.plan.rel.TopNRel;
import dev.strait.plan.rel.WindowRel;
import dev.strait.type.BuiltinClass;
import dev.strait.type.Types;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class DialectTest {
  private static final ReadRel IN = table("a: i32");
  private static final String URN = function("f").extension();

  private static Plan plan(Rel rel) {
    return Plan.of(rel, List.of());
  }

  private static Plan plan(Expression expression) {
    return plan(ProjectRel.of(IN, List.of(expression)));
  }

  private static List<String> messages(Dialect dialect, Plan plan) {
    return dialect.check(plan).stream()
        .map(finding -> finding.code() + ": " + finding.message())
        .toList();
  }

  private static Dialect ofTypes(SupportedType... types) {
    return Dialect.of("", List.of(types), List.of(), List.of());
  }

  private static Dialect ofFeatures(SupportedFeature... features) {
    return Dialect.of("", List.of(), List.of(features), List.of());
  }

  private static Dialect ofFunctions(SupportedFunction... functions) {
    return Dialect.of("", List.of(), List.of(), List.of(functions));
  }

  @Test
  void aRelationOrItsVariantIsReportedWhereItStands() {
    Dialect dialect =
        ofFeatures(
            SupportedFeature.of(Feature.READ), SupportedFeature.of(Feature.JOIN, "INNER", "LEFT"));

    assertThat(dialect.check(plan(JoinRel.of(IN, IN, JoinType.LEFT, col(IN, 0))))).isEmpty();
    assertThat(dialect.check(plan(JoinRel.of(IN, CrossRel.of(IN, IN), JoinType.OUTER, null))))
        .map(Diagnostic::toString)
        .containsExactly(
            "relations[0].root.input.join.right.cross: error: the dialect lacks the relation CROSS [dialect.relation]",
            "relations[0].root.input.join: error: the dialect lacks 'OUTER' among the join_types of JOIN; it has INNER, LEFT [dialect.relation]");
  }

  @Test
  void anExpressionOrItsVariantIsReported() {
    Dialect dialect =
        ofFeatures(
            SupportedFeature.of(Feature.SELECTION),
            SupportedFeature.of(Feature.CAST, "RETURN_NULL"));

    assertThat(
            dialect.check(plan(Cast.of(col(IN, 0), Types.I64, Cast.FailureBehavior.RETURN_NULL))))
        .isEmpty();
    assertThat(
            messages(
                dialect,
                plan(Cast.of(Literals.i8(1), Types.I64, Cast.FailureBehavior.UNSPECIFIED))))
        .containsExactly(
            "dialect.expression: the dialect lacks the expression LITERAL",
            "dialect.expression: the dialect lacks 'UNSPECIFIED' among the failure_options of CAST; it has RETURN_NULL");
  }

  @Test
  void lambdasAndWindowCallsComeWithTheirParents() {
    WindowCall rank = WindowCall.of(function("rank:"), List.of(), Types.I64);
    Lambda lambda = Lambda.of(IN.schema(), col(IN, 0));
    Dialect dialect =
        Dialect.of(
            "",
            List.of(SupportedType.of(BuiltinClass.I32), SupportedType.of(BuiltinClass.I64)),
            List.of(
                SupportedFeature.of(Feature.SELECTION),
                SupportedFeature.of(Feature.SCALAR_FUNCTION)),
            List.of(
                SupportedFunction.of(FunctionKind.AGGREGATE, URN, "rank", List.of(""), Map.of()),
                SupportedFunction.of(
                    FunctionKind.SCALAR, URN, "apply", List.of("func"), Map.of())));

    assertThat(dialect.check(plan(WindowRel.of(IN, List.of(rank), List.of(), List.of()))))
        .isEmpty();
    assertThat(dialect.check(plan(call("apply:func", "i32", lambda)))).isEmpty();
    assertThat(messages(dialect, plan(rank)))
        .containsExactly("dialect.expression: the dialect lacks the expression WINDOW_FUNCTION");
    assertThat(messages(dialect, plan(LambdaInvocation.of(lambda, List.of(col(IN, 0))))))
        .containsExactly(
            "dialect.expression: the dialect lists its expressions, and dialects have no name for a LambdaInvocation");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          decimal?<10,2>         |
          decimal<11,2>          | the type decimal<11,2>; it goes up to decimal<10,2>
          list<decimal?<10,3>>   | the type decimal<10,3>; it goes up to decimal<10,2>
          timestamp              |
          precision_timestamp<9> | the type precision_timestamp<9>; it goes up to precision_timestamp<6>
          timestamp_tz           | the type precision_timestamp_tz
          list<date>             | the type date
          unbound                | the type unbound
          """)
  void aTypeIsReportedOnceWhereItFirstOccurs(String type, String lacking) {
    Dialect dialect =
        ofTypes(
            SupportedType.of(BuiltinClass.DECIMAL, 10, 2),
            SupportedType.of(BuiltinClass.PRECISION_TIMESTAMP, 6),
            SupportedType.of(BuiltinClass.LIST));
    ReadRel read = table("a: " + type);

    assertThat(dialect.check(plan(JoinRel.of(read, read, JoinType.OUTER, null))))
        .map(Diagnostic::toString)
        .containsExactlyElementsOf(
            Stream.ofNullable(lacking)
                .map(
                    what ->
                        "relations[0].root.input.join.left.read: error: the dialect lacks "
                            + what
                            + " [dialect.type]")
                .toList());
  }

  @Test
  void aUserDefinedTypeMustBeListed() {
    UserLiteral small = UnsignedLiterals.u8(1);
    Plan plan = plan(small);

    assertThat(messages(ofTypes(), plan))
        .containsExactly(
            "dialect.type: the dialect lacks the type u!u8 of extension:io.substrait:unsigned_integers");
    assertThat(
            ofTypes(SupportedType.of(BuiltinClass.I32), SupportedType.of(small.type().typeClass()))
                .check(plan))
        .isEmpty();
  }

  @Test
  void aTypeMayBeOnlyForValues() {
    Dialect dialect =
        ofTypes(
            SupportedType.of(BuiltinClass.I32),
            new SupportedType(BuiltinClass.I8, List.of(), "", false, Map.of()));

    assertThat(dialect.check(plan(Literals.i8(1)))).isEmpty();
    assertThat(messages(dialect, plan(table("tiny: i8?"))))
        .containsExactly(
            "dialect.column: the dialect lacks columns of the type i8, such as 'tiny'");
  }

  @Test
  void aCallNeedsItsFunctionOverloadOptionsAndArguments() {
    Expression a = col(IN, 0);
    Dialect dialect =
        ofFunctions(
            new SupportedFunction(
                FunctionKind.SCALAR,
                URN,
                "f",
                List.of("i32"),
                Map.of("overflow", "ERROR"),
                1,
                2,
                "",
                SupportedFunction.Notation.INFIX,
                Map.of()));
    List<FunctionOption> either =
        List.of(new FunctionOption("Overflow", List.of("SILENT", "error")));
    List<FunctionOption> silent = List.of(new FunctionOption("overflow", List.of("SILENT")));

    assertThat(dialect.check(plan(call("f:i32", "i32", a, a).withOptions(either)))).isEmpty();
    assertThat(
            Stream.of(
                    call("f", "i32", a),
                    call("F:i32", "i32", a),
                    call("f:i64", "i32", a),
                    call("f:i32", "i32", a),
                    call("f:i32", "i32", a).withOptions(silent),
                    call("f:i32", "i32", a, a, a).withOptions(either))
                .flatMap(call -> dialect.check(plan(call)).stream().map(Diagnostic::message)))
        .containsExactly(
            "a dialect knows a function by its extension and signature, and the call of 'f' does not give both",
            "the dialect lacks the scalar function 'F' of " + URN,
            "the dialect lacks the overload f:i64; it has f:i32",
            "the dialect takes f:i32 only with the options {overflow=ERROR}",
            "the dialect takes f:i32 only with the options {overflow=ERROR}",
            "the dialect takes f:i32 with 1 to 2 arguments, not 3");
  }

  @Test
  void anEvaluationModeMustBeListed() {
    Dialect dialect = Dialect.covering("", List.of(plan(IN)));
    Plan perRecord =
        plan(IN)
            .withExecutionBehavior(
                new ExecutionBehavior(ExecutionBehavior.VariableEvaluation.PER_RECORD));

    assertThat(messages(dialect, perRecord))
        .containsExactly(
            "dialect.behavior: the dialect lacks the evaluation mode PER_RECORD; it has PER_PLAN");
  }

  @Test
  void aCoverHasJustWhatThePlansUse() {
    ReadRel prices = table("p: decimal<10,2>, q: list<decimal?<5,4>>");
    Dialect dialect =
        Dialect.covering(
            "both",
            List.of(
                plan(call("f:i32", "i32", col(IN, 0))),
                plan(JoinRel.of(prices, IN, JoinType.LEFT, null))));

    assertThat(dialect.types())
        .containsExactlyInAnyOrder(
            SupportedType.of(BuiltinClass.I32),
            SupportedType.of(BuiltinClass.DECIMAL, 10, 4),
            SupportedType.of(BuiltinClass.LIST));
    assertThat(dialect.features())
        .containsExactly(
            SupportedFeature.of(Feature.READ, "NAMED_TABLE"),
            SupportedFeature.of(Feature.JOIN, "LEFT"),
            SupportedFeature.of(Feature.PROJECT),
            SupportedFeature.of(Feature.SELECTION),
            SupportedFeature.of(Feature.SCALAR_FUNCTION));
    assertThat(dialect.functions())
        .containsExactly(
            SupportedFunction.of(FunctionKind.SCALAR, URN, "f", List.of("i32"), Map.of()));
    assertThat(dialect.dependencies()).isEqualTo(Map.of("functions_sample", URN));
  }

  @Test
  void everyRelationButTopNHasItsOwnName() {
    List<Plan> plans = Samples.everyRelation().stream().map(DialectTest::plan).toList();
    List<Plan> named =
        plans.stream().filter(plan -> !(plan.roots().get(0).input() instanceof TopNRel)).toList();

    assertThat(
            Dialect.covering("", named).features().stream()
                .map(SupportedFeature::feature)
                .filter(Feature::isRelation))
        .containsExactlyElementsOf(
            Arrays.stream(Feature.values()).filter(Feature::isRelation).toList());
    assertThat(Dialect.covering("", plans).features())
        .isNotEmpty()
        .noneMatch(entry -> entry.feature().isRelation());
  }

  @Test
  void whatNoDialectCanSayIsRefused() {
    assertThatThrownBy(() -> Dialect.covering("", List.of(plan(IN), plan(call("f", "i32")))))
        .isInstanceOf(StraitException.class)
        .hasMessageContainingAll("plan 2", "project.expressions[0].scalar_function", "'f'");
    assertThatThrownBy(() -> SupportedFeature.of(Feature.LATERAL_JOIN, "RIGHT"))
        .hasMessageContaining("not [RIGHT]");
    assertThatThrownBy(() -> SupportedType.of(BuiltinClass.DECIMAL, 39, 0))
        .hasMessageContaining("up to [38, 38], not [39, 0]");
    assertThatThrownBy(() -> SupportedType.of(BuiltinClass.TIME))
        .hasMessageContaining("no name for time");
  }

  @Test
  @Timeout(60)
  void depthAndWidthAreNoObstacle() {
    Rel deep = ProjectRel.of(IN, Collections.nCopies(50_000, Literals.i32(1))).withEmit(0);
    assertThat(ofFeatures(SupportedFeature.of(Feature.SELECTION)).check(plan(deep)))
        .hasSize(50_000);
    for (int i = 0; i < 20_000; i++) {
      deep = FilterRel.of(deep, col(deep, 0));
    }
    assertThat(Dialect.covering("", List.of(plan(deep))).features()).hasSize(5);
  }
}
