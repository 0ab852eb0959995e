package dev.strait.conformance;

import dev.strait.conformance.LoweringLaws.Lacking;
import dev.strait.plan.expr.Cast;
import dev.strait.plan.expr.Expression;
import dev.strait.plan.expr.WindowCall;
import dev.strait.plan.internal.analysis.StandardFunctions;
import dev.strait.plan.literal.Literals;
import dev.strait.plan.rel.AggregateRel;
import dev.strait.plan.rel.CrossRel;
import dev.strait.plan.rel.Distribution;
import dev.strait.plan.rel.ExchangeRel;
import dev.strait.plan.rel.ExpandRel;
import dev.strait.plan.rel.FetchRel;
import dev.strait.plan.rel.FilterRel;
import dev.strait.plan.rel.Join;
import dev.strait.plan.rel.JoinRel;
import dev.strait.plan.rel.ReadRel;
import dev.strait.plan.rel.ReferenceRel;
import dev.strait.plan.rel.Rel;
import dev.strait.plan.rel.SetRel;
import dev.strait.plan.rel.SetRel.Operation;
import dev.strait.plan.rel.SortRel;
import dev.strait.plan.rel.TopNRel;
import dev.strait.plan.rel.VirtualTable;
import dev.strait.plan.rel.WindowRel;
import dev.strait.rewrite.Rewriter;
import dev.strait.rewrite.internal.lower.Columns;
import dev.strait.target.internal.Abilities;
import dev.strait.testkit.Profile;
import dev.strait.type.NamedStruct;
import dev.strait.type.Types;
import java.util.List;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/**
 * Each rewrite of a relation keeps the rows of generated plans. {@code -Dstrait.rewrite} picks some
 * by a regular expression, and {@code -Dstrait.range=wide} or {@code any} draws other plans.
 */
class RelationLoweringLawsTest {
  private static final int TRIES = 20;

  /**
   * A rewrite, and the plans to try it on.
   *
   * @param favoured what the plans should have much of
   * @param factor how many times as many nodes the result may have
   * @param shape gives a relation a shape that is seldom or never generated
   */
  record Law(
      String name, Abilities target, Class<?> favoured, int factor, UnaryOperator<Rel> shape) {
    Law(String name, Abilities target, Class<?> favoured, int factor) {
      this(name, target, favoured, factor, rel -> rel);
    }

    <T extends Rel> Law after(Class<T> kind, Function<T, Rel> change) {
      return new Law(
          name,
          target,
          favoured,
          factor,
          rel -> kind.isInstance(rel) ? change.apply(kind.cast(rel)) : rel);
    }

    @Override
    public String toString() {
      return name;
    }
  }

  static Stream<Law> laws() {
    String only = System.getProperty("strait.rewrite", "");
    return Stream.of(reads(), orders(), sets(), groups(), joins())
        .flatMap(List::stream)
        .filter(law -> Pattern.compile(only).matcher(law.name).find());
  }

  private static List<Law> reads() {
    return List.of(
        without(ReferenceRel.class, "shared subtrees inlined", 20),
        lacking("best-effort filter dropped", ReadRel.class, 1, "best_effort_filter")
            .after(ReadRel.class, read -> read.withBestEffortFilter(Literals.bool(true))),
        lacking("read's filter and mask lifted", ReadRel.class, 3, "read_filter", "read_mask"),
        lacking("computed cells as projects", ReadRel.class, 6, "computed_cell")
            .after(ReadRel.class, read -> withRows(read, RelationLoweringLawsTest::withSomeCasts)),
        lacking(
                "empty virtual table as a false filter",
                ReadRel.class,
                30,
                "virtual_table_without_rows")
            .after(
                ReadRel.class,
                read -> withRows(read, rows -> rows.size() % 2 == 0 ? List.of() : rows)),
        lacking("a column for a virtual table", FilterRel.class, 3, "virtual_table_without_columns")
            .after(
                FilterRel.class,
                filter ->
                    CrossRel.of(
                        filter,
                        ReadRel.of(
                            new VirtualTable(List.of(List.of(), List.of())),
                            new NamedStruct(List.of(), Types.struct(List.of()))))),
        lacking(
                "unique column names in virtual tables",
                ReferenceRel.class,
                1,
                "repeated_column_name")
            .after(ReadRel.class, read -> SetRel.of(Operation.UNION_ALL, List.of(read, read))));
  }

  private static List<Law> orders() {
    return List.of(
        without(ExchangeRel.class, "exchange removed", 2)
            .after(SortRel.class, sort -> ExchangeRel.of(sort, new Distribution.Broadcast())),
        without(TopNRel.class, "ties by rank", 6),
        without(TopNRel.class, "top-n as sort and fetch", 2),
        lacking("offsets and counts folded", FetchRel.class, 1, "computed_row_count")
            .after(
                FetchRel.class,
                fetch ->
                    fetch.withOffset(computed(fetch.offset())).withCount(computed(fetch.count()))),
        lacking("a count for a fetch", FetchRel.class, 2, "fetch_without_count")
            .after(FetchRel.class, fetch -> fetch.withCount(null)),
        without(WindowRel.class, "window relation as window calls", 4),
        lacking(
            "a project for each window call",
            WindowCall.class,
            4,
            "nested_window_call",
            "window_call_among_expressions",
            "window_call_outside_project"),
        lacking("a project for each window call", FetchRel.class, 8, "window_call_outside_project")
            .after(SortRel.class, RelationLoweringLawsTest::filteredByWindow));
  }

  private static List<Law> sets() {
    String name = "differences and intersections by other relations";
    return List.of(
        lacking("set operations in pairs", SetRel.class, 3, "set_of_many_inputs"),
        without(SetRel.class, "union distinct as an aggregate", 4)
            .after(
                SetRel.class,
                set ->
                    set.operation() == Operation.UNION_ALL
                        ? set.withOperation(Operation.UNION_DISTINCT)
                        : set),
        without(SetRel.class, name, 20),
        new Law(name, withOnly(Operation.UNION_ALL), SetRel.class, 20),
        new Law(
            name,
            withOnly(Operation.UNION_ALL, Operation.MINUS_PRIMARY, Operation.INTERSECTION_MULTISET),
            SetRel.class,
            20));
  }

  private static List<Law> groups() {
    String expand = "expand as a union or a cross product";
    return List.of(
        without(ExpandRel.class, expand, 100),
        new Law(
            expand,
            Lacking.nodes(node -> node instanceof ExpandRel || node instanceof SetRel),
            ExpandRel.class,
            6),
        lacking(
                "grouping sets as a union",
                AggregateRel.class,
                100,
                "grouping_sets",
                "grouping_set_unlike_keys",
                "repeated_grouping_key")
            .after(AggregateRel.class, RelationLoweringLawsTest::rolledUp),
        lacking("distinct measures by grouping twice", AggregateRel.class, 100, "distinct_measure"),
        lacking("measure filters in the arguments", AggregateRel.class, 4, "measure_filter"),
        lacking("a measure for an aggregate", AggregateRel.class, 2, "aggregate_without_measures")
            .after(FilterRel.class, RelationLoweringLawsTest::distinct));
  }

  private static List<Law> joins() {
    return List.of(
        without(Join.class, "physical joins as logical ones", 4),
        lacking("post-join filter as a filter", Join.class, 2, "post_join_filter"),
        without(JoinRel.class, "right joins as left ones", 2),
        without(CrossRel.class, "cross product as a join", 2));
  }

  private static Rel rolledUp(AggregateRel aggregate) {
    List<Integer> keys = Columns.range(0, aggregate.keys().size());
    return keys.isEmpty() || aggregate.groupingSets().size() > 1
        ? aggregate
        : aggregate
            .withGroupingSets(List.of(keys, keys.subList(1, keys.size())))
            .withCommon(aggregate.common().withEmit(Columns.emitOf(aggregate)));
  }

  private static Rel distinct(Rel rel) {
    return AggregateRel.of(
        rel, Columns.all(rel), List.of(Columns.range(0, Columns.width(rel))), List.of());
  }

  /** Keeps the rows whose first value does not occur twice. */
  private static Rel filteredByWindow(Rel rel) {
    Expression count =
        WindowCall.of(StandardFunctions.id("aggregate_generic", "count:"), List.of(), Types.I64)
            .withPartitions(Columns.all(rel).stream().limit(1).toList());
    return FilterRel.of(rel, StandardFunctions.compare("not_equal", count, Literals.i64(2)));
  }

  private static Abilities withOnly(Operation... operations) {
    return Lacking.nodes(
        node -> node instanceof SetRel set && !List.of(operations).contains(set.operation()));
  }

  private static Rel withRows(ReadRel read, UnaryOperator<List<List<Expression>>> change) {
    return read.source() instanceof VirtualTable table && read.baseSchema() != null
        ? read.withSource(new VirtualTable(change.apply(table.rows())))
        : read;
  }

  private static List<List<Expression>> withSomeCasts(List<List<Expression>> rows) {
    return IntStream.range(0, rows.size())
        .mapToObj(
            i -> rows.get(i).stream().map(cell -> i % 3 == 0 ? computed(cell) : cell).toList())
        .toList();
  }

  private static Expression computed(Expression value) {
    return value == null
        ? Literals.nullOf(Types.I64.withNullable(true))
        : Cast.of(value, value.type(), Cast.FailureBehavior.THROW_EXCEPTION);
  }

  private static Law lacking(String name, Class<?> favoured, int factor, String... forms) {
    return new Law(name, Lacking.forms(forms), favoured, factor);
  }

  private static Law without(Class<?> kind, String name, int factor) {
    return new Law(name, Lacking.nodes(kind::isInstance), kind, factor);
  }

  @ParameterizedTest
  @MethodSource("laws")
  void keepsTheRows(Law law) {
    Profile profile =
        switch (System.getProperty("strait.range", "narrow")) {
          case "wide" -> Profile.wide();
          case "any" -> Meaning.ARBITRARY;
          default -> Profile.runnable();
        };

    Rewriter shaping = Rewriter.using(profile.catalog()).onRelation(Rel.class, law.shape);
    Tally.of(
            law.name,
            profile.withWeight(law.favoured, 8),
            Integer.getInteger("strait.plans", TRIES),
            plan ->
                LoweringLaws.outcomeOf(
                    LoweringLaws.named(law.name), law.target, shaping.rewrite(plan), law.factor))
        .assertAtLeast(profile.equals(Meaning.ARBITRARY) ? 0 : 5, "rows", "empty");
  }
}
