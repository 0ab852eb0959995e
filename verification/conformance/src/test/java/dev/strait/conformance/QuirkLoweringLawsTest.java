package dev.strait.conformance;

import dev.strait.conformance.LoweringLaws.Lacking;
import dev.strait.dialect.Dialect;
import dev.strait.dialect.SupportedFunction;
import dev.strait.extension.FunctionKind;
import dev.strait.plan.Node;
import dev.strait.plan.expr.Expression;
import dev.strait.plan.expr.FieldReference;
import dev.strait.plan.expr.ScalarCall;
import dev.strait.plan.expr.Subquery;
import dev.strait.plan.expr.WindowCall;
import dev.strait.plan.internal.analysis.StandardFunctions;
import dev.strait.plan.literal.Literals;
import dev.strait.plan.rel.AggregateRel;
import dev.strait.plan.rel.FilterRel;
import dev.strait.plan.rel.JoinRel;
import dev.strait.plan.rel.ReadRel;
import dev.strait.plan.rel.Rel;
import dev.strait.plan.rel.SetRel;
import dev.strait.plan.rel.SortRel;
import dev.strait.plan.rel.VirtualTable;
import dev.strait.plan.rel.WindowRel;
import dev.strait.rewrite.internal.Casts;
import dev.strait.rewrite.internal.RewritePass;
import dev.strait.rewrite.internal.lower.Columns;
import dev.strait.rewrite.internal.lower.Conditions;
import dev.strait.testkit.Profile;
import dev.strait.type.NamedStruct;
import dev.strait.type.Types;
import java.math.BigDecimal;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Each way around a consumer's quirk keeps the rows of generated plans. */
class QuirkLoweringLawsTest {
  private static final int TRIES = 15;
  private static final Profile JOINS = Profile.runnable().withWeight(JoinRel.class, 20);

  /**
   * @param shape gives a node a shape that is seldom or never generated
   */
  record Law(String name, String form, Profile profile, UnaryOperator<Node> shape) {
    @Override
    public String toString() {
      return name;
    }
  }

  static Stream<Law> laws() {
    return Stream.of(
        new Law(
            "equalities within a join's input as tests",
            "join_equality_within_input",
            JOINS,
            node -> withSelfComparison(node, "equal")),
        new Law(
            "null-safe join keys as tests",
            "null_safe_join_key",
            JOINS,
            node -> withSelfComparison(node, "is_not_distinct_from")),
        new Law(
            "an empty grouping set",
            "aggregate_without_grouping",
            Profile.runnable().withWeight(AggregateRel.class, 20),
            node ->
                node instanceof AggregateRel aggregate
                        && aggregate.keys().isEmpty()
                        && aggregate.groupingSets().size() == 1
                    ? aggregate.withGroupingSets(List.of())
                    : node),
        new Law(
            "dates as timestamps before adding days",
            "date_plus_days",
            calling(FunctionKind.SCALAR, "datetime", "date_iday", "add", "subtract"),
            node -> node),
        new Law(
            "dividends scaled up",
            "long_decimal_quotient",
            calling(FunctionKind.SCALAR, "arithmetic_decimal", "dec_dec", "divide"),
            node -> node),
        new Law(
            "results cast to their declared types",
            "uncast_numeric_result",
            Profile.runnable().withWeight(WindowCall.class, 10).withWeight(AggregateRel.class, 5),
            node -> node),
        new Law(
            "known keys hidden by a union",
            "grouping_by_known_key",
            Profile.runnable().withWeight(AggregateRel.class, 20),
            node -> node),
        new Law(
            "an emit for a union's inputs",
            "union_input_without_emit",
            Profile.runnable().withWeight(SetRel.class, 20),
            node -> node),
        new Law(
            "sliding bool_and and bool_or as extremes",
            "sliding_boolean_aggregate",
            calling(FunctionKind.AGGREGATE, "boolean", "bool", "bool_and", "bool_or")
                .withWeight(WindowCall.class, 20)
                .withWeight(WindowRel.class, 0),
            node -> node),
        new Law(
            "a product between a union and a sort",
            "sort_over_union",
            Profile.runnable().withSize(3),
            node ->
                node instanceof SortRel sort
                    ? sort.withInput(
                        SetRel.of(
                            SetRel.Operation.UNION_ALL,
                            List.of(sort.input(), noRowsLike(sort.input()))))
                    : node),
        new Law(
            "text trimmed before a cast",
            "cast_of_padded_text",
            Profile.runnable(),
            node -> filteredByInteger(node, QuirkLoweringLawsTest::throughPaddedText)),
        new Law(
            "room for decimal arithmetic checked",
            "wide_decimal_intermediate",
            Profile.runnable(),
            node -> filteredByInteger(node, QuirkLoweringLawsTest::plusAHalf)),
        new Law(
            "distinct column names",
            "columns_named_alike",
            Profile.runnable().withWeight(AggregateRel.class, 5),
            QuirkLoweringLawsTest::withRepeatedMeasures));
  }

  @ParameterizedTest
  @MethodSource("laws")
  void keepsTheRows(Law law) {
    hold(law);
  }

  static void hold(Law law) {
    Profile profile = Boolean.getBoolean("strait.wide") ? Profile.wide() : law.profile();
    Tally tally =
        Tally.of(
            law.name(),
            profile,
            Integer.getInteger("strait.plans", TRIES),
            plan ->
                LoweringLaws.outcomeOf(
                    LoweringLaws.named(law.name()),
                    Lacking.forms(law.form()),
                    RewritePass.of((node, place) -> law.shape().apply(node)).rewrite(plan),
                    5));

    tally.assertAtMost(0, "left");
    tally.assertAtMost(0, "refused");
    tally.assertAtLeast(profile.equals(law.profile()) ? 10 : 0, "rows", "empty");
  }

  private static Profile calling(FunctionKind kind, String file, String overload, String... names) {
    String urn = StandardFunctions.id(file, overload).extension();
    List<SupportedFunction> functions =
        Stream.of(names)
            .map(name -> SupportedFunction.of(kind, urn, name, List.of(overload), Map.of()))
            .toList();
    return Profile.wide()
        .withSize(4)
        .withDialect(Dialect.of("calls", List.of(), List.of(), functions));
  }

  /** Adds a comparison of a join's first column with itself. */
  private static Node withSelfComparison(Node node, String comparison) {
    if (!(node instanceof JoinRel join) || Columns.width(join.left()) == 0) {
      return node;
    }
    Expression first = FieldReference.column(Columns.both(join.left(), join.right()), 0);
    Expression test =
        comparison.equals("equal")
            ? StandardFunctions.compare(comparison, first, first)
            : StandardFunctions.isNotDistinctFrom(first, first);
    return join.withCondition(
        Conditions.all(Columns.concat(Conditions.conjuncts(join.condition()), List.of(test))));
  }

  private static Rel noRowsLike(Rel rel) {
    List<String> names =
        IntStream.range(0, rel.schema().nameCount()).mapToObj(at -> "n" + at).toList();
    return FilterRel.of(
        ReadRel.of(new VirtualTable(List.of()), new NamedStruct(names, rel.schema())),
        Literals.bool(true));
  }

  /** Keeps the rows of a read for which a value made of its first integer column is positive. */
  private static Node filteredByInteger(Node node, UnaryOperator<Expression> made) {
    if (node instanceof ReadRel read) {
      for (Expression column : Columns.at(read, Columns.range(0, Columns.width(read)))) {
        if (Casts.isInteger(column.type())) {
          Expression value = made.apply(column);
          return FilterRel.of(
              read,
              StandardFunctions.compare("gt", value, Casts.toLike(Literals.i8(0), value.type())));
        }
      }
    }
    return node;
  }

  private static Expression throughPaddedText(Expression integer) {
    Expression digits = Casts.toLike(integer, Types.STRING);
    return Casts.to(
        ScalarCall.of(
            StandardFunctions.id("string", "lpad:str_i32_str"),
            List.of(digits, Literals.i32(24), Literals.string(" ")),
            digits.type()),
        integer.type());
  }

  private static Expression plusAHalf(Expression integer) {
    return ScalarCall.of(
        StandardFunctions.id("arithmetic_decimal", "add:dec_dec"),
        List.of(
            Casts.toLike(integer, Types.decimal(38, 0)),
            Literals.decimal(new BigDecimal("0.5"), 1, 1)),
        Types.decimal(38, 1).withNullable(integer.type().nullable()));
  }

  /** Computes each measure twice, and emits the second. */
  private static Node withRepeatedMeasures(Node node) {
    if (!(node instanceof AggregateRel aggregate) || Columns.has(aggregate, Subquery.class)) {
      return node;
    }
    int keys = aggregate.keys().size();
    int measures = aggregate.measures().size();
    return aggregate
        .withMeasures(Columns.concat(aggregate.measures(), aggregate.measures()))
        .withCommon(
            aggregate
                .common()
                .withEmit(
                    Columns.emitOf(aggregate).stream()
                        .map(at -> at < keys ? at : at + measures)
                        .toList()));
  }
}
