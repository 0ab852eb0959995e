package dev.strait.conformance;

import dev.strait.conformance.LoweringLaws.Lacking;
import dev.strait.plan.Plan;
import dev.strait.plan.Root;
import dev.strait.plan.expr.AggregateCall;
import dev.strait.plan.expr.Cast;
import dev.strait.plan.expr.Expression;
import dev.strait.plan.expr.ScalarCall;
import dev.strait.plan.internal.analysis.StandardFunctions;
import dev.strait.plan.literal.Literals;
import dev.strait.plan.rel.AggregateRel;
import dev.strait.plan.rel.CrossRel;
import dev.strait.plan.rel.FetchRel;
import dev.strait.plan.rel.JoinRel;
import dev.strait.plan.rel.JoinType;
import dev.strait.plan.rel.ReadRel;
import dev.strait.plan.rel.Rel;
import dev.strait.plan.rel.SetRel;
import dev.strait.plan.rel.SortRel;
import dev.strait.plan.rel.VirtualTable;
import dev.strait.rewrite.internal.lower.Columns;
import dev.strait.testkit.Profile;
import dev.strait.type.NamedStruct;
import dev.strait.type.Types;
import java.math.BigDecimal;
import java.util.List;
import java.util.function.UnaryOperator;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** {@code -Dstrait.wide=true} draws all plans from the wide range. */
class PlainOperatorLawsTest {
  private static final Profile WIDE = Profile.wide().withSize(3);
  private static final Profile PLANS =
      Boolean.getBoolean("strait.wide") ? WIDE : Profile.runnable().withSize(4);

  /**
   * @param top goes above each plan's relation, where few plans would have the form
   */
  record Case(String rewrite, String form, int factor, Profile profile, UnaryOperator<Rel> top) {
    Case(String rewrite, String form, int factor, Profile profile) {
      this(rewrite, form, factor, profile, rel -> rel);
    }

    @Override
    public String toString() {
      return rewrite;
    }
  }

  static List<Case> cases() {
    return List.of(
        new Case("timestamp literals as casts of text", "timestamp_literal", 2, PLANS),
        new Case(
            "an aggregate's operands projected first",
            "expression_in_aggregate",
            2,
            PLANS.withWeight(AggregateRel.class, 20)),
        new Case(
            "a sort's keys projected first",
            "expression_in_sort",
            2,
            PLANS.withWeight(SortRel.class, 20)),
        new Case(
            "a sort by a constant under a fetch",
            "fetch_without_order",
            2,
            PLANS,
            rel -> FetchRel.of(rel, null, Literals.i64(10_000))),
        new Case("result types stated by casts", "result_without_cast", 2, PLANS),
        new Case(
            "column types declared by a union",
            "computed_parameterized_operand",
            4,
            PLANS,
            rel -> castAll(castAll(rel))),
        new Case(
            "equal names for a set's inputs",
            "set_of_unlike_inputs",
            3,
            PLANS.withWeight(SetRel.class, 20)),
        new Case(
            "repeated columns copied",
            "project_emitting_twice",
            3,
            PLANS,
            PlainOperatorLawsTest::emittingTwice),
        new Case(
            "an emit for semi and anti joins",
            "one_sided_join_without_emit",
            1,
            PLANS.withWeight(JoinRel.class, 20)),
        new Case(
            "wide decimals narrowed",
            "wide_decimal_arithmetic",
            3,
            WIDE,
            rel -> withDecimalCall(rel, "multiply", 38, 4)),
        new Case(
            "decimals divided as doubles",
            "decimal_division",
            3,
            WIDE,
            rel -> withDecimalCall(rel, "divide", 38, 6)),
        new Case(
            "casts of decimals in steps",
            "decimal_cast_in_one_step",
            2,
            WIDE,
            PlainOperatorLawsTest::withDecimalCasts),
        new Case(
            "empty tables from named ones",
            "empty_table_beside_named",
            4,
            PLANS.withTable("t", "nstruct<n: i32, d: decimal<9,2>, s: string?>"),
            PlainOperatorLawsTest::withEmptyTable),
        new Case(
            "constants sorted under an aggregate",
            "constant_in_global_aggregate",
            2,
            PLANS,
            PlainOperatorLawsTest::withLeastConstant),
        new Case(
            "decimals widened for their average",
            "narrow_decimal_average",
            2,
            WIDE,
            PlainOperatorLawsTest::withAverage));
  }

  @ParameterizedTest
  @MethodSource("cases")
  void keepsTheRows(Case each) {
    Tally.of(
            each.rewrite(),
            each.profile(),
            Integer.getInteger("strait.plans", 25),
            plan ->
                LoweringLaws.outcomeOf(
                    LoweringLaws.named(each.rewrite()),
                    Lacking.forms(each.form()),
                    under(each.top(), plan),
                    each.factor()))
        .assertAtLeast(1, "rows");
  }

  private static Plan under(UnaryOperator<Rel> top, Plan plan) {
    return plan.withEntries(
        plan.entries().stream()
            .map(
                entry -> {
                  if (!(entry instanceof Root root)) {
                    return entry;
                  }
                  Rel rel = top.apply(root.input());
                  int added = Columns.width(rel) - Columns.width(root.input());
                  return new Root(
                      rel,
                      Columns.concat(
                          root.names(),
                          Columns.range(0, added).stream().map(i -> "added" + i).toList()));
                })
            .toList());
  }

  private static Rel castAll(Rel rel) {
    return Columns.compute(
        rel,
        Columns.at(rel, Columns.range(0, Columns.width(rel))).stream()
            .<Expression>map(
                column -> Cast.of(column, column.type(), Cast.FailureBehavior.THROW_EXCEPTION))
            .toList());
  }

  private static Rel emittingTwice(Rel rel) {
    int width = Columns.width(rel);
    return Columns.select(
        Columns.append(rel, List.of(Literals.i32(7))),
        Columns.concat(Columns.range(0, width + 1), List.of(width)));
  }

  private static Rel withDecimalCall(Rel rel, String name, int precision, int scale) {
    return Columns.append(
        rel,
        List.of(
            ScalarCall.of(
                StandardFunctions.id("arithmetic_decimal", name + ":dec_dec"),
                List.of(
                    Literals.decimal(new BigDecimal("-1234.50"), 38, 2),
                    Literals.decimal(new BigDecimal("0.25"), 38, 2)),
                Types.decimal(precision, scale))));
  }

  private static Rel withDecimalCasts(Rel rel) {
    Cast.FailureBehavior fails = Cast.FailureBehavior.THROW_EXCEPTION;
    return Columns.append(
        rel,
        List.of(
            Cast.of(Literals.i64(-99), Types.decimal(4, 2), fails),
            Cast.of(Literals.bool(true), Types.decimal(2, 1), fails),
            Cast.of(Literals.decimal(new BigDecimal("1E-38"), 38, 38), Types.BOOLEAN, fails)));
  }

  private static Rel withEmptyTable(Rel rel) {
    Rel empty =
        ReadRel.of(
            new VirtualTable(List.of()), NamedStruct.parse("nstruct<a: i32, b: date, c: fp64?>"));
    return JoinRel.of(rel, empty, JoinType.LEFT, Literals.bool(true));
  }

  private static Rel withLeastConstant(Rel rel) {
    Rel constants =
        Columns.compute(
            ReadRel.of(
                new VirtualTable(List.of(List.of(Literals.i32(1)))),
                NamedStruct.parse("nstruct<n: i32>")),
            List.of(Literals.i32(7)));
    AggregateCall least =
        AggregateCall.of(
            StandardFunctions.id("arithmetic", "min:i32"),
            List.of(Columns.at(constants, 0)),
            Types.I32.withNullable(true));
    return CrossRel.of(
        rel,
        AggregateRel.of(
            constants, List.of(), List.of(), List.of(new AggregateRel.Measure(least, null))));
  }

  private static Rel withAverage(Rel rel) {
    Rel one =
        ReadRel.of(
            new VirtualTable(List.of(List.of(Literals.decimal(new BigDecimal("9.5"), 2, 1)))),
            NamedStruct.parse("nstruct<d: decimal<2,1>>"));
    AggregateCall average =
        AggregateCall.of(
            StandardFunctions.id("arithmetic_decimal", "avg:dec"),
            List.of(Columns.at(one, 0)),
            Types.decimal(38, 1));
    return CrossRel.of(
        rel,
        AggregateRel.of(
            one, List.of(), List.of(), List.of(new AggregateRel.Measure(average, null))));
  }
}
