package dev.strait.conformance;

import static org.assertj.core.api.Assertions.assertThat;

import dev.strait.conformance.LoweringLaws.Lacking;
import dev.strait.conformance.QuirkLoweringLawsTest.Law;
import dev.strait.plan.Node;
import dev.strait.plan.Plan;
import dev.strait.plan.expr.AggregateCall;
import dev.strait.plan.expr.AggregationInvocation;
import dev.strait.plan.expr.Cast;
import dev.strait.plan.expr.Expression;
import dev.strait.plan.expr.IfThen;
import dev.strait.plan.expr.SortField;
import dev.strait.plan.expr.WindowBound;
import dev.strait.plan.expr.WindowCall;
import dev.strait.plan.expr.WindowFrame;
import dev.strait.plan.internal.analysis.StandardFunctions;
import dev.strait.plan.literal.Literals;
import dev.strait.plan.literal.NullLiteral;
import dev.strait.plan.rel.AggregateRel;
import dev.strait.plan.rel.FetchRel;
import dev.strait.plan.rel.FilterRel;
import dev.strait.plan.rel.ReadRel;
import dev.strait.plan.rel.Rel;
import dev.strait.plan.rel.SetRel;
import dev.strait.plan.rel.SortRel;
import dev.strait.plan.rel.VirtualTable;
import dev.strait.plan.rel.WindowRel;
import dev.strait.rewrite.internal.Casts;
import dev.strait.rewrite.internal.lower.Columns;
import dev.strait.rewrite.internal.lower.Conditions;
import dev.strait.rewrite.internal.lower.spell.Terms;
import dev.strait.testkit.Profile;
import dev.strait.type.NamedStruct;
import dev.strait.type.Type;
import dev.strait.type.Types;
import java.util.ArrayList;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Each way around an engine's fault keeps the rows. */
class FaultLoweringLawsTest {
  private static final Profile SMALL = Profile.runnable().withSize(4);

  static Stream<Law> laws() {
    Profile aggregates = SMALL.withWeight(AggregateRel.class, 20);
    return Stream.of(
        new Law(
            "inner fetches as row numbers",
            "inner_sorted_fetch",
            SMALL,
            FaultLoweringLawsTest::fetchedAndFiltered),
        new Law(
            "a fetch over an aggregate without keys",
            "condition_over_keyless_aggregate",
            aggregates,
            node ->
                node instanceof AggregateRel aggregate
                    ? FilterRel.of(aggregate, Literals.bool(true))
                    : node),
        new Law(
            "filters of counts never null",
            "nullable_count_filter",
            aggregates,
            FaultLoweringLawsTest::withFilteredCount),
        new Law(
            "grouped constants as columns",
            "grouped_constant",
            aggregates,
            node ->
                node instanceof AggregateCall call
                        && StandardFunctions.nameOf(call).equals("count")
                        && call.arguments().size() == 1
                        && call.sorts().isEmpty()
                    ? call.withArguments(List.of(Literals.i32(1)))
                        .withInvocation(AggregationInvocation.DISTINCT)
                    : node instanceof AggregateRel aggregate ? withConstantKeys(aggregate) : node),
        new Law(
            "idle clauses for short if-thens",
            "short_if_then",
            SMALL.withWeight(IfThen.class, 10),
            node -> node),
        new Law(
            "window keys as columns",
            "computed_window_key",
            SMALL.withWeight(WindowCall.class, 20).withWeight(WindowRel.class, 0),
            node ->
                node instanceof WindowCall call && call.partitions().size() > 0
                    ? call.withPartitions(
                        Columns.concat(call.partitions(), List.of(Literals.i32(1))))
                    : node),
        new Law(
            "zero added to compared floats",
            "compared_signed_zero",
            Profile.runnable().withWeight(SetRel.class, 5).withWeight(AggregateRel.class, 5),
            node -> node));
  }

  @ParameterizedTest
  @MethodSource("laws")
  void keepsTheRowsOfGeneratedPlans(Law law) {
    QuirkLoweringLawsTest.hold(law);
  }

  /**
   * @param made an expression over a nullable {@code i8}
   */
  record Spelling(String name, String form, UnaryOperator<Expression> made) {
    @Override
    public String toString() {
      return name;
    }
  }

  static Stream<Spelling> spellings() {
    WindowBound current = new WindowBound.CurrentRow();
    return Stream.of(
            Stream.of(
                new Spelling(
                    "unordered ranges as whole partitions",
                    "range_frame_without_order",
                    x ->
                        minimum(x)
                            .withFrame(new WindowFrame(WindowFrame.Unit.RANGE, current, current))),
                new Spelling(
                    "bitwise_xor as a difference",
                    "nullable_bitwise_xor",
                    x -> Terms.arithmetic("bitwise_xor", x, Literals.i8(-126))),
                new Spelling(
                    "bitwise_xor as a difference",
                    "nullable_bitwise_xor",
                    x -> Terms.arithmetic("bitwise_xor", x, x)),
                new Spelling(
                    "sliding averages as quotients",
                    "sliding_average",
                    x ->
                        minimum(Casts.toLike(x, Types.FP64))
                            .withFunction(StandardFunctions.id("arithmetic", "avg:fp64"))
                            .withSorts(List.of(SortField.of(x, SortField.Direction.ASC_NULLS_LAST)))
                            .withFrame(new WindowFrame(WindowFrame.Unit.RANGE, current, current))),
                new Spelling(
                    "decimals narrowed through a finer scale",
                    "cast_to_fewer_digits",
                    x ->
                        Cast.of(
                            Casts.toLike(x, Types.decimal(9, 1)),
                            Types.decimal(3, 1).withNullable(true),
                            Cast.FailureBehavior.RETURN_NULL)),
                new Spelling(
                    "long decimals to floats through text",
                    "cast_of_long_decimal_to_float",
                    x -> Casts.toLike(Casts.toLike(x, Types.decimal(31, 20)), Types.FP64)),
                new Spelling(
                    "zero added to compared floats",
                    "compared_signed_zero",
                    x ->
                        Terms.compare(
                            "lt", Terms.arithmetic("negate", Casts.toLike(x, Types.FP64)), 0))),
            Stream.of(Types.I8, Types.I64, Types.FP32)
                .map(
                    type ->
                        new Spelling(
                            "sliding minimums without nulls",
                            "sliding_nullable_minimum",
                            x ->
                                minimum(Casts.toLike(x, type))
                                    .withSorts(
                                        List.of(
                                            SortField.of(x, SortField.Direction.ASC_NULLS_LAST)))
                                    .withFrame(
                                        new WindowFrame(WindowFrame.Unit.RANGE, current, null)))),
            Stream.of("is_true", "is_not_true", "is_false", "is_not_false")
                .map(
                    test ->
                        new Spelling(
                            "tests of truth as comparisons",
                            "nullable_truth_test",
                            x -> Conditions.test(test, Terms.compare("gt", x, 0)))),
            Stream.of("lpad", "rpad")
                .map(
                    side ->
                        new Spelling(
                            "padding as concatenation",
                            "padding",
                            x ->
                                Terms.call(
                                    "string",
                                    side + ":str_i32_str",
                                    Types.STRING,
                                    List.of(
                                        Literals.string("aa"),
                                        Casts.toLike(x, Types.I32),
                                        Literals.string("x😀z"))))))
        .flatMap(each -> each);
  }

  @ParameterizedTest
  @MethodSource("spellings")
  void keepsTheValueForEveryByte(Spelling spelling) {
    Type type = Types.I8.withNullable(true);
    List<List<Expression>> rows = new ArrayList<>(List.of(List.of(NullLiteral.of(type))));
    IntStream.rangeClosed(Byte.MIN_VALUE, Byte.MAX_VALUE)
        .forEach(value -> rows.add(List.of(Literals.i8(value).withNullable(true))));
    Rel bytes = ReadRel.of(new VirtualTable(rows), NamedStruct.parse("nstruct<x: i8?>"));
    Plan plan =
        Plan.of(
            Columns.append(bytes, List.of(spelling.made().apply(Columns.at(bytes, 0)))),
            List.of("x", "made"));

    assertThat(
            LoweringLaws.outcomeOf(
                LoweringLaws.named(spelling.name()), Lacking.forms(spelling.form()), plan, 2))
        .isEqualTo("rows");
  }

  private static WindowCall minimum(Expression value) {
    return WindowCall.of(
        StandardFunctions.id("arithmetic", "min:" + value.type().typeClass().typeName()),
        List.of(value),
        value.type());
  }

  private static Node withConstantKeys(AggregateRel aggregate) {
    return aggregate.withKeys(
        aggregate.keys().stream()
            .map(key -> key.type().nullable() ? NullLiteral.of(key.type()) : key)
            .toList());
  }

  /** Sorts a read by all its columns, so that its second to fourth row are determined. */
  private static Node fetchedAndFiltered(Node node) {
    if (!(node instanceof ReadRel read) || Columns.width(read) == 0) {
      return node;
    }
    Rel sorted =
        SortRel.of(
            read,
            Columns.all(read).stream()
                .map(key -> SortField.of(key, SortField.Direction.DESC_NULLS_FIRST))
                .toList());
    return FilterRel.of(FetchRel.of(sorted, Literals.i64(1), Literals.i64(3)), Literals.bool(true));
  }

  /** Adds a count under a filter that is null for some rows. */
  private static Node withFilteredCount(Node node) {
    if (!(node instanceof AggregateRel aggregate)) {
      return node;
    }
    Expression first = Columns.at(aggregate.input(), 0);
    Expression filter =
        Casts.to(
            StandardFunctions.compare("equal", first, first), Types.BOOLEAN.withNullable(true));
    AggregateCall count =
        AggregateCall.of(StandardFunctions.id("aggregate_generic", "count:"), List.of(), Types.I64);
    List<AggregateRel.Measure> measures =
        Columns.concat(aggregate.measures(), List.of(new AggregateRel.Measure(count, filter)));
    Rel wider = aggregate.withCommon(aggregate.common().withEmit(null)).withMeasures(measures);
    int added = aggregate.keys().size() + aggregate.measures().size();
    // The count reaches the result by deciding which groups stay.
    Rel kept =
        FilterRel.of(
            wider,
            StandardFunctions.compare("not_equal", Columns.at(wider, added), Literals.i64(2)));
    return Columns.select(
        kept, Columns.emitOf(aggregate).stream().map(i -> i < added ? i : i + 1).toList());
  }
}
