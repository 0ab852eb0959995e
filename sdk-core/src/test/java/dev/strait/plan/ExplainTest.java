package dev.strait.plan;

import static dev.strait.plan.Samples.call;
import static dev.strait.plan.Samples.col;
import static dev.strait.plan.Samples.function;
import static dev.strait.plan.Samples.measure;
import static dev.strait.plan.Samples.table;
import static org.assertj.core.api.Assertions.assertThat;

import dev.strait.extension.FunctionId;
import dev.strait.plan.expr.Expression;
import dev.strait.plan.expr.FieldReference;
import dev.strait.plan.expr.FunctionOption;
import dev.strait.plan.expr.ReferenceRoot;
import dev.strait.plan.expr.ScalarCall;
import dev.strait.plan.expr.Segment;
import dev.strait.plan.expr.SetPredicate;
import dev.strait.plan.expr.SortField;
import dev.strait.plan.expr.WindowBound;
import dev.strait.plan.expr.WindowCall;
import dev.strait.plan.expr.WindowFrame;
import dev.strait.plan.literal.Literal;
import dev.strait.plan.literal.Literals;
import dev.strait.plan.literal.TimeLiteral;
import dev.strait.plan.literal.TimestampLiteral;
import dev.strait.plan.rel.AggregateRel;
import dev.strait.plan.rel.FetchRel;
import dev.strait.plan.rel.FilterRel;
import dev.strait.plan.rel.ProjectRel;
import dev.strait.plan.rel.Rel;
import dev.strait.plan.rel.SortRel;
import dev.strait.type.Type;
import dev.strait.type.Types;
import java.math.BigDecimal;
import java.time.LocalDate;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class ExplainTest {
  @Test
  void showsNamesOperatorsAndTypes() {
    Rel orders = table("city: string, price: decimal<10,2>, n: i32");
    Rel filter =
        FilterRel.of(orders, call("gt:any_any", "boolean", col(orders, 2), Literals.i32(0)));
    Rel sums =
        AggregateRel.of(
            filter,
            List.of(col(filter, 0)),
            List.of(List.of(0)),
            List.of(measure("sum:dec", "decimal?<38,2>", col(filter, 1))));
    Rel top =
        FetchRel.of(
            SortRel.of(
                sums, List.of(SortField.of(col(sums, 1), SortField.Direction.DESC_NULLS_LAST))),
            null,
            Literals.i64(3));

    assertThat(Plan.of(top, List.of("town", "revenue")).explain())
        .isEqualTo(
            """
        Plan for spec 0.101.0, written by strait
        Root
        |    town: string = city
        |    revenue: decimal?<38,2>
        +- Fetch 3
           +- Sort revenue DESC NULLS LAST
              +- Aggregate by city
                 |    revenue: decimal?<38,2> = sum(price)
                 +- Filter n > 0
                    +- Read t
                            columns: city: string, price: decimal<10,2>, n: i32""");
  }

  @Test
  void tellsEqualNamesApartAndFollowsOuterReferences() {
    Rel outer = table("id: i64");
    Rel inner = table("id: i64");
    Expression outerId =
        FieldReference.of(
            new ReferenceRoot.OuterSteps(1), outer.schema(), List.of(new Segment.Field(0)));
    Rel matching = FilterRel.of(inner, call("equal:any_any", "boolean", col(inner, 0), outerId));

    assertThat(FilterRel.of(outer, SetPredicate.of(SetPredicate.Operation.EXISTS, matching)))
        .hasToString(
            """
        Filter EXISTS (subquery 1)
        +- Read t
        |       columns: id: i64
        +- subquery 1: Filter id#2 = outer.id
           +- Read t
                   columns: id#2: i64""");
  }

  @Test
  void namesTheFieldsInsideAColumn() {
    Rel read = table("m: map<nstruct<k: i8>, list<nstruct<u: i8, v: boolean>>>");
    List<Segment> path =
        List.of(
            new Segment.Field(0),
            new Segment.Key(Literals.struct(Literals.i8(1))),
            new Segment.Element(-1),
            new Segment.Field(1));

    assertThat(
            FilterRel.of(read, FieldReference.of(ReferenceRoot.INPUT, read.schema(), path))
                .toString())
        .contains("Filter m[(1::i8)][-1].v", "m: map<nstruct<k:i8>,list<nstruct<u:i8,v:boolean>>>");
  }

  @Test
  void parenthesizesOnlyWhereTheTreeNeedsIt() {
    Expression sum = call("add:i32_i32", "i32", Literals.i32(1), Literals.i32(2));

    assertThat(call("multiply:i32_i32", "i32", sum, Literals.i32(3))).hasToString("(1 + 2) * 3");
    assertThat(call("subtract:i32_i32", "i32", sum, sum)).hasToString("1 + 2 - (1 + 2)");
    assertThat(
            call("add:i32_i32", "i32", sum, sum)
                .withOptions(List.of(new FunctionOption("overflow", List.of("ERROR", "SILENT")))))
        .hasToString("add(1 + 2, 1 + 2)[overflow: ERROR, SILENT]");
    assertThat(
            ScalarCall.of(
                new FunctionId("extension:acme:own", "add:i32_i32"), List.of(sum, sum), Types.I32))
        .hasToString("add(1 + 2, 1 + 2)");
  }

  @Test
  void showsLiteralsByTheirValues() {
    assertThat(
            Stream.of(
                    Literals.decimal(new BigDecimal("-0.10"), 3, 2),
                    Literals.date(LocalDate.of(1998, 12, 1)),
                    Literals.intervalDay(1, 2, 500, 3),
                    TimestampLiteral.of(Types.precisionTimestampTz(3), -1),
                    TimeLiteral.of(Types.precisionTime(12), 1),
                    Literals.fp32(0.1f),
                    Literals.nullOf(Type.parse("i32?")),
                    Literals.list(Literals.binary(new byte[] {-1})))
                .map(Literal::toString))
        .containsExactly(
            "-0.10::decimal<3,2>",
            "'1998-12-01'::date",
            "'P1DT2.5S'::interval_day<3>",
            "'1969-12-31T23:59:59.999Z'::precision_timestamp_tz<3>",
            "1::precision_time<12>",
            "0.1::fp32",
            "null::i32?",
            "[x'ff']");
  }

  @Test
  void showsAWindowAsSqlDoes() {
    Rel read = table("k: i8, v: i32");
    WindowCall running =
        WindowCall.of(function("sum:i32"), List.of(col(read, 1)), Type.parse("i64?"))
            .withPartitions(List.of(col(read, 0)))
            .withFrame(new WindowFrame(WindowFrame.Unit.ROWS, null, new WindowBound.CurrentRow()));

    assertThat(ProjectRel.of(read, List.of(running)).toString())
        .contains(
            "sum: i64? = sum(v) OVER (PARTITION BY k ROWS BETWEEN UNBOUNDED PRECEDING AND CURRENT ROW)");
  }

  @Test
  void keepsUsersTextOnOneLineAndOutOfTheTerminal() {
    Rel read = table("\"a\\nb\": string");

    assertThat(
            FilterRel.of(
                    read,
                    call(
                        "equal:any_any", "boolean", col(read, 0), Literals.string("it's\u001b[2J")))
                .toString())
        .startsWith("Filter \"a\\nb\" = 'it\\'s\\u001b[2J'\n");
  }

  @Test
  void showsAWrongPlan() {
    Rel read = table("a: i8, b: i8");

    assertThat(Plan.of(FilterRel.of(read, col(read, 7)).withEmit(0, 9), List.of("a")).explain())
        .contains("Filter $7", "emit: a, $9", "$1: unbound", "(names given: 1, needed: 2)");
  }
}
