package dev.strait.testkit;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowableOfType;

import dev.strait.eval.Evaluator;
import dev.strait.extension.FunctionId;
import dev.strait.plan.Plan;
import dev.strait.plan.Root;
import dev.strait.plan.expr.ScalarCall;
import dev.strait.plan.expr.SortField;
import dev.strait.plan.literal.Literals;
import dev.strait.plan.rel.FilterRel;
import dev.strait.plan.rel.Rel;
import dev.strait.plan.rel.SortRel;
import dev.strait.rewrite.Nodes;
import dev.strait.rewrite.Rewriter;
import dev.strait.rewrite.Uses;
import dev.strait.type.Types;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.function.Function;
import org.junit.jupiter.api.Test;

class RowLawsTest {
  private static final Profile OWN = Profile.wide().withCatalog(OwnFunctions.CATALOG);
  private static final Evaluator RIGHT = OwnFunctions.withCode(OWN.evaluator());
  private static final Laws LAWS = Laws.over(OWN).withTries(40);

  private static Engine engine(Evaluator evaluator) {
    return (plan, tables) -> new TestCase(plan, tables).run(evaluator).rows();
  }

  /** Changes only the top relation, if it is of the class. */
  private static <T extends Rel> Laws.Conversion<Plan, Plan> atTop(
      Class<T> kind, Function<T, Rel> change) {
    return plan ->
        plan.withEntries(
            plan.entries().stream()
                .map(
                    entry ->
                        entry instanceof Root root && kind.isInstance(root.input())
                            ? new Root(change.apply(kind.cast(root.input())), root.names())
                            : entry)
                .toList());
  }

  private static TestCase smallest(Runnable law, String message) {
    Counterexample found = catchThrowableOfType(Counterexample.class, law::run);
    assertThat(found).hasMessageContaining(message);
    TestCase small = found.value(TestCase.class);
    assertThat(Nodes.walk(small.plan()).filter(Rel.class::isInstance).count())
        .isLessThanOrEqualTo(3);
    return small;
  }

  @Test
  void aRightEnginePassesInAnyOrderOfRowsAndOftenMeetsItsOwnFunctions() {
    List<Plan> seen = new ArrayList<>();
    Engine shuffling =
        (plan, tables) -> {
          seen.add(plan);
          List<List<?>> rows = new ArrayList<>(engine(RIGHT).run(plan, tables));
          Collections.shuffle(rows, new Random(seen.size()));
          return rows;
        };

    LAWS.partitionsRows(shuffling);
    LAWS.filtersAsItProjects(shuffling);

    for (FunctionId own : List.of(OwnFunctions.TWICE, OwnFunctions.IS_SHORT)) {
      assertThat(seen.stream().filter(plan -> Uses.functions(plan).contains(own)).count())
          .isGreaterThan(seen.size() / 8);
    }
  }

  @Test
  void theUsersNamedTablesServeToo() {
    Laws laws = Laws.over(OWN.withTable("t", "nstruct<n: i32?, s: string?>")).withTries(30);

    laws.partitionsRows(engine(RIGHT));
    laws.filtersAsItProjects(engine(RIGHT));
  }

  @Test
  void aFilterThatKeepsNullsBreaksBothLaws() {
    Laws.Conversion<Plan, Plan> keepsNulls =
        atTop(
            FilterRel.class,
            filter ->
                filter.withCondition(
                    ScalarCall.of(
                        new FunctionId(
                            "extension:io.substrait:functions_comparison", "is_not_false:bool"),
                        List.of(filter.condition()),
                        Types.BOOLEAN)));
    Engine buggy = (plan, tables) -> engine(RIGHT).run(keepsNulls.apply(plan), tables);

    smallest(() -> LAWS.partitionsRows(buggy), "are not all the rows");
    smallest(() -> LAWS.filtersAsItProjects(buggy), "the filter does not keep");
  }

  @Test
  void aFunctionThatDiffersInFiltersIsFound() {
    Evaluator inFilters =
        RIGHT.withScalar(
            OwnFunctions.IS_SHORT,
            call -> call.argument(0) instanceof String x ? x.length() < 2 : null);
    Engine buggy =
        (plan, tables) ->
            engine(plan.roots().get(0).input() instanceof FilterRel ? inFilters : RIGHT)
                .run(plan, tables);

    TestCase small =
        smallest(() -> LAWS.withTries(500).filtersAsItProjects(buggy), "the filter does not keep");

    assertThat(Uses.functions(small.plan())).contains(OwnFunctions.IS_SHORT);
  }

  @Test
  void aFunctionThatDiffersUnderNotIsFoundWithASeedThatRepeatsIt() {
    Evaluator underNot =
        RIGHT.withScalar(
            OwnFunctions.TWICE, call -> call.argument(0) instanceof Integer x ? -2L * x : null);
    Engine buggy =
        (plan, tables) ->
            engine(
                    Uses.functions(plan).stream().anyMatch(id -> id.name().equals("not"))
                        ? underNot
                        : RIGHT)
                .run(plan, tables);

    Counterexample found =
        catchThrowableOfType(Counterexample.class, () -> LAWS.withTries(500).partitionsRows(buggy));

    assertThat(Uses.functions(found.value(TestCase.class).plan())).contains(OwnFunctions.TWICE);
    smallest(() -> LAWS.withSeed(found.seed()).withTries(1).partitionsRows(buggy), "try 1 failed");
  }

  @Test
  void aLawThatComparedNothingFails() {
    Laws few = LAWS.withTries(20);
    Engine refusing =
        (plan, tables) -> {
          throw new UnsupportedOperationException("no");
        };

    assertThatThrownBy(() -> few.partitionsRows(refusing))
        .hasMessageContaining("nothing was compared");
    assertThatThrownBy(() -> few.filtersAsItProjects((plan, tables) -> List.of()))
        .hasMessageContaining("the engine gave no rows");
    assertThatThrownBy(() -> few.partitionsRows(engine(OWN.evaluator())))
        .hasMessageContaining("nothing was compared");
    assertThatThrownBy(() -> Laws.wide().withTries(5).keepsRows(plan -> plan))
        .hasMessageContaining("the rewrite changed nothing");
  }

  @Test
  void aRightRewriteKeepsTheRows() {
    Laws.wide()
        .withTries(30)
        .keepsRows(atTop(Rel.class, top -> FilterRel.of(top, Literals.bool(true))));
  }

  @Test
  void wrongRewritesAreFoundAndShrunk() {
    Laws.Conversion<Plan, Plan> dropsFilters =
        Rewriter.using(Profile.wide().catalog())
                .onRelation(FilterRel.class, filter -> filter.withCondition(Literals.bool(true)))
            ::rewrite;
    Laws.Conversion<Plan, Plan> turnsSorts =
        atTop(
            SortRel.class,
            sort ->
                sort.withSorts(
                    sort.sorts().stream()
                        .map(
                            key ->
                                SortField.of(key.expression(), SortField.Direction.ASC_NULLS_LAST))
                        .toList()));

    smallest(
        () -> Laws.over(Profile.wide().withSize(3)).keepsRows(dropsFilters), "after the rewrite");
    smallest(
        () -> Laws.over(Profile.wide().withSize(3)).keepsRows(turnsSorts), "after the rewrite");
  }
}
