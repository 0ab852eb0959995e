package dev.strait.conformance;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.strait.conformance.LoweringLaws.Lacking;
import dev.strait.plan.Plan;
import dev.strait.plan.PlanEntry;
import dev.strait.plan.Root;
import dev.strait.plan.Subtree;
import dev.strait.plan.expr.Expression;
import dev.strait.plan.expr.FieldReference;
import dev.strait.plan.expr.Mask;
import dev.strait.plan.expr.ReferenceRoot;
import dev.strait.plan.expr.ScalarCall;
import dev.strait.plan.expr.Segment;
import dev.strait.plan.expr.Selection;
import dev.strait.plan.expr.SetPredicate;
import dev.strait.plan.expr.WindowCall;
import dev.strait.plan.internal.analysis.StandardFunctions;
import dev.strait.plan.literal.Literal;
import dev.strait.plan.literal.Literals;
import dev.strait.plan.rel.AggregateRel;
import dev.strait.plan.rel.ExpandRel;
import dev.strait.plan.rel.FetchRel;
import dev.strait.plan.rel.FilterRel;
import dev.strait.plan.rel.JoinRel;
import dev.strait.plan.rel.JoinType;
import dev.strait.plan.rel.ReadRel;
import dev.strait.plan.rel.ReferenceRel;
import dev.strait.plan.rel.Rel;
import dev.strait.plan.rel.RelCommon;
import dev.strait.plan.rel.SetRel;
import dev.strait.plan.rel.VirtualTable;
import dev.strait.rewrite.internal.lower.Columns;
import dev.strait.rewrite.internal.lower.Refusal;
import dev.strait.target.internal.Abilities;
import dev.strait.target.internal.Adaptation;
import dev.strait.type.NamedStruct;
import dev.strait.type.StructType;
import dev.strait.type.Types;
import dev.strait.yaml.StandardCatalog;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * What generated plans seldom have: limits, warnings, and references across a rewritten relation.
 */
class RelationLoweringCasesTest {
  private static final String INLINED = "shared subtrees inlined";
  private static final Abilities ONE_TREE = Lacking.forms("several_trees");
  private static final Rel NUMBERS = table(1, 2, 2, 3);

  @Test
  void anUnusedSubtreeIsDropped() {
    Plan plan = Plan.of(List.of(new Subtree(table(7)), new Root(NUMBERS, List.of("n"))));

    assertThat(applied(INLINED, ONE_TREE, plan).entries()).isEqualTo(plan.roots());
  }

  @Test
  void subtreesThatDoubleAtEachLevelAreRefused() {
    List<PlanEntry> entries = new ArrayList<>();
    Rel tree = NUMBERS;
    for (int level = 0; level < 80; level++) {
      entries.add(new Subtree(tree));
      tree = twice(ReferenceRel.of(level, tree));
    }
    entries.add(new Root(tree, List.of("n")));

    assertThatThrownBy(() -> applied(INLINED, ONE_TREE, Plan.of(entries)))
        .isInstanceOf(Refusal.class)
        .hasMessageContaining("over 100 times as large");
  }

  @Test
  void nestedGroupingSetsAreRefusedPastTheLimit() {
    Rel tree = NUMBERS;
    for (int level = 0; level < 80; level++) {
      tree =
          AggregateRel.of(tree, Columns.all(tree), List.of(List.of(0), List.of()), List.of())
              .withEmit(0);
    }
    Plan plan = planOf(tree);

    assertThatThrownBy(
            () -> applied("grouping sets as a union", Lacking.forms("grouping_sets"), plan))
        .isInstanceOf(Refusal.class)
        .hasMessageContaining("over 100 times as large");
  }

  @Test
  void copiesOfALimitWithoutOrderAreWarnedOf() {
    Rel any = FetchRel.of(NUMBERS, null, Literals.i64(1));
    Plan plan =
        Plan.of(List.of(new Subtree(any), new Root(twice(ReferenceRel.of(0, any)), List.of("n"))));
    Adaptation adaptation = new Adaptation(plan, StandardCatalog.latest(), ONE_TREE);

    LoweringLaws.named(INLINED).apply(plan, adaptation);

    assertThat(adaptation.warnings())
        .extracting(warning -> warning.location().path())
        .containsExactly("relations[0].rel.fetch");
  }

  static Stream<ReferenceRoot> outerRoots() {
    return Stream.of(new ReferenceRoot.OuterSteps(1), new ReferenceRoot.OuterAnchor(5));
  }

  @ParameterizedTest
  @MethodSource("outerRoots")
  void aSubqueryFollowsTheSidesOfItsJoin(ReferenceRoot root) {
    Rel right = table(2, 9);
    Rel join =
        JoinRel.of(
                NUMBERS,
                right,
                JoinType.RIGHT_SEMI,
                isAmongNumbers(root, Columns.both(NUMBERS, right), 1))
            .withCommon(RelCommon.NONE.withAnchor(5));

    keepsRows("right joins as left ones", Lacking.nodes(JoinRel.class::isInstance), join);
  }

  @Test
  void aJoinAndItsFilterGetDifferentAnchors() {
    ReferenceRoot root = new ReferenceRoot.OuterAnchor(5);
    Rel left = table(1, 8);
    Rel right = table(2, 9);
    Rel join =
        JoinRel.of(left, right, JoinType.INNER, isAmongNumbers(root, Columns.both(left, right), 0))
            .withPostJoinFilter(isAmongNumbers(root, Columns.both(left, right), 1))
            .withCommon(RelCommon.NONE.withAnchor(5));

    keepsRows("post-join filter as a filter", Lacking.forms("post_join_filter"), join);
  }

  @Test
  void aWindowCallInAnExpandDoesNotSeeTheCopies() {
    Expression count =
        WindowCall.of(StandardFunctions.id("aggregate_generic", "count:"), List.of(), Types.I64);
    Rel expand =
        ExpandRel.of(NUMBERS, List.of(new ExpandRel.Switching(List.of(count, Literals.i64(0)))));

    keepsRows(
        "expand as a union or a cross product",
        Lacking.nodes(node -> node instanceof ExpandRel || node instanceof SetRel),
        expand);
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void aMaskCutsIntoAStructThatMayBeNull(boolean keepsSingular) {
    Literal pair = Literals.struct(Literals.i32(1), Literals.i32(2)).withNullable(true);
    Selection second = new Selection.Fields(List.of(new Selection.Field(1, null)));
    Rel read =
        ReadRel.of(
                new VirtualTable(List.of(List.of(pair), List.of(Literals.nullOf(pair.type())))),
                new NamedStruct(List.of("pair", "a", "b"), Types.struct(pair.type())))
            .withProjection(
                Mask.of(
                    new Selection.Fields(List.of(new Selection.Field(0, second))), keepsSingular));

    keepsRows("read's filter and mask lifted", Lacking.forms("nested_read_mask"), read);
  }

  @Test
  void aCountIsFoldedUnlessItOverflows() {
    Function<Expression, Rel> limited =
        first ->
            FetchRel.of(
                NUMBERS,
                null,
                ScalarCall.of(
                    StandardFunctions.id("arithmetic", "multiply:i64_i64"),
                    List.of(first, Literals.i64(3)),
                    Types.I64));
    UnaryOperator<Plan> folding =
        plan -> applied("offsets and counts folded", Lacking.forms("computed_row_count"), plan);
    Plan overflowing = planOf(limited.apply(Literals.i64(Long.MAX_VALUE)));

    assertThat(folding.apply(planOf(limited.apply(Literals.i64(2)))))
        .isEqualTo(planOf(FetchRel.of(NUMBERS, null, Literals.i64(6))));
    assertThat(folding.apply(overflowing)).isEqualTo(overflowing);
  }

  private static Expression isAmongNumbers(ReferenceRoot root, StructType row, int column) {
    Expression outer = FieldReference.of(root, row, List.of(new Segment.Field(column)));
    return SetPredicate.of(
        SetPredicate.Operation.EXISTS,
        FilterRel.of(NUMBERS, StandardFunctions.compare("equal", Columns.at(NUMBERS, 0), outer)));
  }

  private static void keepsRows(String name, Abilities target, Rel rel) {
    assertThat(LoweringLaws.outcomeOf(LoweringLaws.named(name), target, planOf(rel), 10))
        .isEqualTo("rows");
  }

  private static Plan applied(String name, Abilities target, Plan plan) {
    return LoweringLaws.named(name)
        .apply(plan, new Adaptation(plan, StandardCatalog.latest(), target));
  }

  private static Plan planOf(Rel rel) {
    return Plan.of(
        rel, IntStream.range(0, rel.schema().nameCount()).mapToObj(i -> "c" + i).toList());
  }

  private static Rel twice(Rel rel) {
    return SetRel.of(SetRel.Operation.UNION_ALL, List.of(rel, rel));
  }

  private static Rel table(int... values) {
    return ReadRel.of(
        new VirtualTable(
            IntStream.of(values)
                .mapToObj(value -> List.<Expression>of(Literals.i32(value)))
                .toList()),
        NamedStruct.parse("nstruct<n: i32>"));
  }
}
