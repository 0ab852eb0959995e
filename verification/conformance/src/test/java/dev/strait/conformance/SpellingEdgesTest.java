package dev.strait.conformance;

import static dev.strait.build.Exprs.call;
import static dev.strait.build.Exprs.col;
import static dev.strait.build.Exprs.ifThen;
import static dev.strait.build.Exprs.lit;
import static dev.strait.conformance.ExpressionLoweringsTest.applied;
import static dev.strait.conformance.ExpressionLoweringsTest.calls;
import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.strait.build.Expr;
import dev.strait.build.PlanBuilder;
import dev.strait.build.Query;
import dev.strait.conformance.LoweringLaws.Lacking;
import dev.strait.eval.Evaluator;
import dev.strait.plan.Plan;
import dev.strait.plan.expr.Call;
import dev.strait.plan.expr.Cast;
import dev.strait.plan.expr.Expression;
import dev.strait.plan.expr.FieldReference;
import dev.strait.plan.expr.LambdaInvocation;
import dev.strait.plan.internal.analysis.StandardFunctions;
import dev.strait.plan.literal.IntervalDayLiteral;
import dev.strait.plan.literal.Literals;
import dev.strait.plan.rel.JoinRel;
import dev.strait.plan.rel.JoinType;
import dev.strait.plan.rel.Rel;
import dev.strait.rewrite.Nodes;
import dev.strait.rewrite.internal.lower.Refusal;
import dev.strait.rewrite.internal.lower.spell.Terms;
import dev.strait.target.internal.Adaptation;
import dev.strait.type.LengthType;
import dev.strait.type.StructType;
import dev.strait.type.Type;
import dev.strait.type.Types;
import dev.strait.yaml.StandardCatalog;
import java.math.BigDecimal;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

/**
 * The rewrites of expressions and types, on the values and shapes that generated plans seldom have.
 */
class SpellingEdgesTest {
  private static final PlanBuilder BUILDER = PlanBuilder.using(StandardCatalog.latest());
  private static final String INVOCATIONS = "lambda invocations as columns";
  private static final String COMPARISONS = "comparisons spelled with others";
  private static final String STRINGS = "varchar and fixedchar as string";
  private static final Lacking NO_LEAST =
      Lacking.nodes(calls("least", "least_skip_null").or(LambdaInvocation.class::isInstance));
  private static final Predicate<Type> HAS_LENGTH = LengthType.class::isInstance;
  private static final Map<String, List<Object>> VALUES =
      Map.of(
          "i8?", Arrays.asList(null, -128, -3, -1, 0, 2, 127),
          "fp64?",
              Arrays.asList(
                  null,
                  Double.NaN,
                  Double.NEGATIVE_INFINITY,
                  -2.5,
                  -0.0,
                  0.0,
                  Double.POSITIVE_INFINITY),
          "decimal?<3,1>",
              Arrays.asList(
                  null, new BigDecimal("-99.9"), new BigDecimal("0.0"), new BigDecimal("1.5")),
          "boolean?", Arrays.asList(null, true, false),
          "string?", Arrays.asList(null, "", "ab", "abc", "ac", "cab", "ab\uDBFF\uDFFF"));

  private static Query row(String type, Object... values) {
    String columns =
        IntStream.range(0, values.length)
            .mapToObj(i -> "c" + i + ": " + type)
            .collect(joining(", "));
    return BUILDER.values(
        BUILDER.schema("nstruct<" + columns + ">"),
        List.of(Arrays.stream(values).map(value -> lit(value, type)).toList()));
  }

  private static String outcome(String rewrite, Lacking target, Plan plan) {
    return LoweringLaws.outcomeOf(LoweringLaws.named(rewrite), target, plan, 20);
  }

  private static List<Object> firstRow(Plan plan) {
    return new ArrayList<>(Meaning.EVALUATOR.run(plan).rows().get(0));
  }

  /** A plan a row, so that one value which is left open hides no other. */
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      numeric functions | negate | i8? | 1 | overflow SATURATE
      numeric functions | negate | i8? | 1 | overflow ERROR
      numeric functions | negate | fp64? | 1 |
      numeric functions | abs negate | i8? | 1 | overflow SILENT
      numeric functions | abs is_nan is_finite is_infinite | fp64? | 1 |
      numeric functions | abs | decimal?<3,1> | 1 |
      numeric functions | sign | i8? | 1 |
      numeric functions | sign | fp64? | 1 |
      numeric functions | bitwise_not | i8? | 1 |
      numeric functions | bitwise_not bitwise_xor | i8? | 1 |
      numeric functions | modulus | i8? | 2 | division_type FLOOR on_domain_error NULL
      numeric functions | modulus | i8? | 2 | division_type TRUNCATE on_domain_error ERROR
      numeric functions | is_nan | fp64? | 1 |
      numeric functions | is_finite is_nan | fp64? | 1 |
      numeric functions | is_infinite | fp64? | 1 |
      comparisons | is_not_distinct_from is_distinct_from | fp64? | 2 |
      comparisons | least_skip_null | boolean? | 3 |
      comparisons | greatest greatest_skip_null | boolean? | 3 |
      comparisons | between | boolean? | 3 |
      logic | xor not_equal equal | boolean? | 2 |
      logic | is_not_false is_false is_true is_null is_not_null | boolean? | 1 |
      null handling | coalesce | boolean? | 3 |
      """)
  void spellsEachValue(String family, String lacked, String type, int arguments, String options) {
    Lacking target = Lacking.nodes(calls(lacked.split(" ", -1)));
    Expr call =
        call(
            lacked.split(" ", -1)[0],
            IntStream.range(0, arguments).mapToObj(i -> col(i)).toArray(Expr[]::new));
    String[] words = options == null ? new String[0] : options.split(" ", -1);
    for (int i = 0; i < words.length; i += 2) {
      call = call.option(words[i], words[i + 1]);
    }
    List<Object> values = VALUES.get(type);
    List<String> outcomes = new ArrayList<>();
    for (int n = 0; n < Math.pow(values.size(), arguments); n++) {
      Object[] operands = new Object[arguments];
      for (int i = 0, rest = n; i < arguments; i++, rest /= values.size()) {
        operands[i] = values.get(rest % values.size());
      }
      outcomes.add(
          outcome(
              family + " spelled with others",
              target,
              row(type, operands).select(call.alias("x")).build()));
    }
    assertThat(outcomes).contains("rows").isSubsetOf("rows", "undetermined", "run.failed");
  }

  @ParameterizedTest
  @CsvSource({
    "ab%,starts_with",
    "ab%%,",
    "%,starts_with",
    "ab\uDBFF\uDFFF%,starts_with",
    "ab,",
    "%ab,",
    "%ab%,",
    "'',"
  })
  void spellsLike(String pattern, String alsoLacked) {
    for (Object text : VALUES.get("string?")) {
      Plan plan =
          row("string?", text)
              .select(
                  call("like", col(0), lit(pattern))
                      .option("case_sensitivity", "CASE_SENSITIVE")
                      .alias("x"))
              .build();
      assertThat(
              outcome(
                  "text functions spelled with others",
                  Lacking.nodes(calls("like", String.valueOf(alsoLacked))),
                  plan))
          .isEqualTo("rows");
    }
  }

  @Test
  void nestedCallsStayLinear() {
    Expr nested = col(0);
    for (int i = 0; i < 40; i++) {
      nested = call("least", nested, col(1));
    }
    Plan plan = row("i8?", 5, 3).select(nested.alias("x")).build();
    assertThat(outcome(COMPARISONS, NO_LEAST, plan)).isEqualTo("rows");
    assertThat(outcome(INVOCATIONS, NO_LEAST, applied(plan, NO_LEAST, COMPARISONS)))
        .isEqualTo("rows");
  }

  @Test
  void anOperandThatMayFailIsComputedOnlyInItsBranch() {
    Expr least =
        call(
            "least", call("divide", col(0), col(1)).option("on_division_by_zero", "ERROR"), col(0));
    Expr isZero = call("equal", col(1), lit(0, "i8"));
    for (Expr guarded :
        List.of(
            ifThen(isZero, col(0), least),
            call("coalesce", col(0), least),
            ifThen(
                call("not", isZero), ifThen(call("gt", least, col(0)), least, col(0)), col(0)))) {
      Plan bound =
          applied(row("i8?", 5, 0).select(guarded.alias("x")).build(), NO_LEAST, COMPARISONS);
      assertThat(outcome(INVOCATIONS, NO_LEAST, bound)).isEqualTo("rows");
    }
  }

  @ParameterizedTest
  @EnumSource(names = "UNSPECIFIED", mode = EnumSource.Mode.EXCLUDE)
  void aJoinTakesColumnsOnEitherSide(JoinType type) {
    Plan plan = applied(joinOnLeast(type, 0, 1, 2, 3), NO_LEAST, COMPARISONS);
    assertThat(outcome(INVOCATIONS, NO_LEAST, plan)).isIn("rows", "empty");
  }

  @Test
  void copiesOfBothSidesAreBounded() {
    Plan plan = applied(joinOnLeast(JoinType.INNER, 0, 2, 1, 3), NO_LEAST, COMPARISONS);
    assertThatThrownBy(() -> applied(plan, NO_LEAST, INVOCATIONS))
        .isInstanceOf(Refusal.class)
        .hasMessageContaining("too large");
  }

  private static Plan joinOnLeast(JoinType type, int... columns) {
    Rel left = row("i8?", 5, 3).build().roots().get(0).input();
    Rel right = row("i8?", 3, 4).build().roots().get(0).input();
    StructType both = JoinType.INNER.outputOf(left.schema(), right.schema());
    Expression[] sides = {
      FieldReference.column(both, columns[0]), FieldReference.column(both, columns[2])
    };
    for (int i = 0; i < 24; i++) {
      sides[i % 2] =
          Terms.call(
              "comparison",
              "least:any",
              Types.I8,
              List.of(sides[i % 2], FieldReference.column(both, columns[2 * (i % 2) + 1])));
    }
    Rel join =
        JoinRel.of(left, right, type, StandardFunctions.compare("equal", sides[0], sides[1]));
    return Plan.of(
        join, IntStream.range(0, join.schema().fields().size()).mapToObj(i -> "c" + i).toList());
  }

  @ParameterizedTest
  @CsvSource({
    "string?,abcdef,varchar?<3>,",
    "string?,abcdef,varchar?<3>,substring",
    "varchar?<9>,ab,fixedchar?<4>,",
    "string?,abcdef,fixedchar?<4>,rpad",
    "string?,a,fixedchar?<4>,rpad",
    "fixedchar?<2>,ab,fixedchar?<4>,",
    "fixedchar?<3>,abc,varchar?<2>,",
    "i32?,12,fixedchar?<11>,"
  })
  void castsStillCutAndPad(String from, String value, String to, String lacked) {
    Plan plan =
        row(from, from.equals("i32?") ? (Object) Integer.valueOf(value) : value)
            .select(col(0).cast(Type.parse(to)).alias("x"))
            .build();
    assertThat(
            outcome(
                STRINGS, new Lacking(calls(String.valueOf(lacked)), HAS_LENGTH, Set.of()), plan))
        .isEqualTo("rows");
  }

  @Test
  void castsThatCannotBeSpelledAreRefused() {
    Lacking target =
        new Lacking(calls("substring", "left"), HAS_LENGTH, Set.of("precision_not_0_3_6_9"));
    assertThat(
            outcome(
                STRINGS,
                target,
                row("string", "abc").select(col(0).cast(Types.varChar(2))).build()))
        .isEqualTo("refused");
    assertThat(
            outcome(
                "fixedbinary as binary",
                target,
                row("string", "abc").select(col(0).cast(Types.fixedBinary(2))).build()))
        .isEqualTo("refused");
    assertThat(
            outcome(
                "precisions rounded up",
                target,
                row("precision_timestamp<3>", LocalDateTime.parse("2020-01-01T00:00:00.123"))
                    .select(col(0).cast(Types.precisionTimestamp(1)))
                    .build()))
        .isEqualTo("refused");
  }

  @Test
  void fixedBinaryBecomesBinary() {
    Plan plan =
        row("i8", 1)
            .select(
                lit(Literals.fixedBinary(new byte[] {1, 2})).cast(Types.fixedBinary(3)).alias("x"))
            .build();
    assertThat(
            outcome(
                "fixedbinary as binary", new Lacking(node -> false, HAS_LENGTH, Set.of()), plan))
        .isEqualTo("rows");
  }

  @Test
  void aTablesFixedCharIsPaddedOrWarnedOf() {
    Plan plan = BUILDER.scan("t", "nstruct<c: fixedchar<4>>").build();
    Plan after = applied(plan, new Lacking(node -> false, HAS_LENGTH, Set.of()), STRINGS);
    assertThat(
            Evaluator.using(StandardCatalog.latest())
                .withTable("t", List.of(List.of("ab")))
                .run(after)
                .rows())
        .containsExactly(List.of("ab  "));

    Adaptation withoutRpad =
        new Adaptation(
            plan, StandardCatalog.latest(), new Lacking(calls("rpad"), HAS_LENGTH, Set.of()));
    LoweringLaws.named(STRINGS).apply(plan, withoutRpad);
    assertThat(withoutRpad.warnings()).singleElement().asString().contains("padding");
  }

  @Test
  void dateArithmeticIsFolded() {
    Expr date = lit(LocalDate.parse("2024-03-31"));
    Expr monthBefore = call("subtract", date, lit(Literals.intervalYear(0, 1)));
    Expr later =
        call("add", monthBefore, lit(IntervalDayLiteral.of(Types.intervalDay(6), 1, 5, 7)));
    Plan plan =
        row("i8", 1)
            .select(monthBefore.alias("a"), later.alias("b"), later.cast(Types.DATE).alias("c"))
            .build();
    Lacking target = Lacking.forms("interval_arithmetic");
    assertThat(outcome("date arithmetic folded", target, plan)).isEqualTo("rows");
    Plan after = applied(plan, target, "date arithmetic folded");
    assertThat(Nodes.walk(after)).noneMatch(node -> node instanceof Call || node instanceof Cast);
    assertThat(firstRow(after))
        .containsExactly(
            LocalDate.parse("2024-02-29"),
            LocalDateTime.parse("2024-03-01T00:00:05.000007"),
            LocalDate.parse("2024-03-01"));
  }

  @Test
  void droppingNullabilityCastsDoesNotBringANullConditionBack() {
    Lacking target =
        new Lacking(
            calls("is_true").or(LambdaInvocation.class::isInstance),
            type -> false,
            Set.of("nullability_cast", "single_nullable_condition"));
    Plan plan =
        row("i8?", null, 1)
            .select(ifThen(call("lt", col(0), col(1)), col(0), col(1)).alias("x"))
            .build();
    Plan after =
        applied(
            plan,
            target,
            "null conditions as false",
            "logic spelled with others",
            INVOCATIONS,
            "nullability casts dropped");
    assertThat(Nodes.walk(after)).noneMatch(Cast.class::isInstance);
    assertThat(outcome("null conditions as false", target, after)).isEqualTo("untouched");
    assertThat(firstRow(after)).isEqualTo(firstRow(plan));
  }
}
