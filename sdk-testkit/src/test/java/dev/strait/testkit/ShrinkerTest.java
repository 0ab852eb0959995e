package dev.strait.testkit;

import static dev.strait.build.Exprs.and;
import static dev.strait.build.Exprs.call;
import static dev.strait.build.Exprs.col;
import static dev.strait.build.Exprs.exists;
import static dev.strait.build.Exprs.lit;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.strait.build.Expr;
import dev.strait.build.PlanBuilder;
import dev.strait.build.Query;
import dev.strait.diagnostic.Diagnostic;
import dev.strait.extension.Catalog;
import dev.strait.plan.Plan;
import dev.strait.plan.expr.ScalarCall;
import dev.strait.plan.literal.IntegerLiteral;
import dev.strait.plan.literal.Literals;
import dev.strait.plan.rel.FetchRel;
import dev.strait.plan.rel.FilterRel;
import dev.strait.plan.rel.NamedTable;
import dev.strait.plan.rel.ReadRel;
import dev.strait.plan.rel.ReferenceRel;
import dev.strait.plan.rel.Rel;
import dev.strait.plan.rel.SetRel;
import dev.strait.plan.rel.SortRel;
import dev.strait.rewrite.Nodes;
import dev.strait.rewrite.Uses;
import dev.strait.type.NamedStruct;
import dev.strait.type.Types;
import dev.strait.validate.Validator;
import dev.strait.yaml.StandardCatalog;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.ShrinkingMode;
import org.junit.jupiter.api.Test;

class ShrinkerTest {
  private static final Catalog CATALOG = StandardCatalog.latest();
  private static final PlanBuilder BUILDER = PlanBuilder.using(CATALOG);
  private static final Shrinker SHRINKER = Shrinker.using(CATALOG);
  private static final Query ORDERS =
      BUILDER.scan("orders", "nstruct<id: i64, note: string, city: string, n: i32>");

  private static boolean calls(Plan plan, String name) {
    return Uses.functions(plan).stream().anyMatch(id -> id.name().equals(name));
  }

  private static boolean uses(Plan plan, String column) {
    return Uses.columns(plan).getOrDefault(List.of("orders"), Set.of()).contains(column);
  }

  private static long relations(Plan plan) {
    return Nodes.walk(plan).filter(Rel.class::isInstance).count();
  }

  @Test
  void columnsGoAndReferencesAreRenumbered() {
    Plan plan =
        ORDERS
            .alias("o")
            .join(
                BUILDER.scan("cities", "nstruct<name: string, size: i32>"),
                col("city").eq(col("name")))
            .filter(
                and(col("size").gt(lit(3)), call("like", call("upper", col("city")), lit("A%"))))
            .sort(col("n").asc())
            .limit(5)
            .build();

    Plan small =
        SHRINKER.shrink(
            plan,
            each ->
                Nodes.walk(each)
                    .anyMatch(
                        node ->
                            node instanceof FilterRel filter
                                && each.explain().contains("upper(city)")
                                && filter.condition() instanceof ScalarCall));

    Plan expected =
        BUILDER
            .scan("orders", "nstruct<city: string>")
            .filter(call("like", call("upper", col("city")), lit("")))
            .build();
    assertThat(small.roots().get(0).input()).isEqualTo(expected.roots().get(0).input());
  }

  @Test
  void outerReferencesAndSharedSubtreesAreRenumberedToo() {
    Query shared = ORDERS.filter(col("id").gt(lit(1L))).shared();
    Plan plan = shared.filter(exists(outer -> shared.filter(col("n").eq(outer.col("n"))))).build();
    Predicate<Plan> fails =
        each ->
            each.entries().size() == 2
                && uses(each, "n")
                && Nodes.walk(each).filter(ReferenceRel.class::isInstance).count() == 2
                && each.explain().contains("outer.n");

    Plan small = SHRINKER.shrink(plan, fails);

    assertThat(small.entries().get(0).input())
        .isEqualTo(ReadRel.of(NamedTable.of("orders"), NamedStruct.parse("nstruct<n: i32>")));
    PlanAssertions.assertValid(small, CATALOG);
  }

  @Test
  void manyRowsShrinkInFewTries() {
    List<List<Expr>> rows =
        IntStream.range(0, 2000).mapToObj(i -> List.of(lit("row"), lit(7 * i))).toList();
    Plan plan = BUILDER.values(NamedStruct.parse("nstruct<a: string, b: i32>"), rows).build();
    AtomicInteger tries = new AtomicInteger();

    Plan small =
        SHRINKER.shrink(
            plan,
            each ->
                tries.incrementAndGet() > 0
                    && Nodes.walk(each)
                        .anyMatch(
                            node ->
                                node instanceof IntegerLiteral number && number.value() >= 9000));

    assertThat(small)
        .isEqualTo(
            BUILDER
                .values(NamedStruct.parse("nstruct<b: i32>"), List.of(List.of(lit(9000))))
                .build());
    assertThat(tries.get()).isLessThan(300);
  }

  @Test
  void aColumnLeavesAllInputsOfASet() {
    Plan plan =
        ORDERS.combine(SetRel.Operation.MINUS_PRIMARY, ORDERS.sort(col("n").asc()), ORDERS).build();

    Plan small = SHRINKER.shrink(plan, each -> Nodes.walk(each).anyMatch(SetRel.class::isInstance));

    assertThat(relations(small)).isEqualTo(3);
    assertThat(Nodes.walk(small).filter(ReadRel.class::isInstance))
        .allMatch(read -> ((ReadRel) read).baseRow().equals(Types.struct(Types.I32)));
  }

  @Test
  void aPlanWithAFaultShrinksAndGainsNoOther() {
    Rel sorted =
        ORDERS
            .filter(call("like", col("note"), lit("x")))
            .sort(col("n").asc())
            .build()
            .roots()
            .get(0)
            .input();
    Plan broken = Plan.of(FetchRel.of(sorted, null, Literals.i64(-5)), List.of("a", "b", "c", "d"));

    Plan small =
        SHRINKER.shrink(broken, each -> !Validator.using(CATALOG).validate(each).isEmpty());

    assertThat(relations(small)).isEqualTo(2);
    assertThat(Validator.using(CATALOG).validate(small))
        .extracting(Diagnostic::message)
        .containsExactly("the count must not be negative, but is -1");
  }

  @Test
  void aDeepPlanShrinks() {
    Query deep = ORDERS.filter(call("like", col("note"), lit("x")));
    for (int i = 0; i < 900; i++) {
      deep = deep.limit(i);
    }

    assertThat(relations(SHRINKER.shrink(deep.build(), each -> calls(each, "like")))).isEqualTo(2);
  }

  @Test
  void aPlanThatPassesIsRefused() {
    assertThatThrownBy(() -> SHRINKER.shrink(ORDERS.build(), plan -> false))
        .hasMessageContaining("does not fail");
  }

  @Property(tries = 60, seed = "1", shrinking = ShrinkingMode.OFF)
  void everyPlanThatIsTriedIsValid(@ForAll Plan plan) {
    Random verdicts = new Random(plan.explain().hashCode());
    SHRINKER.shrink(
        plan,
        each -> {
          PlanAssertions.assertValid(each, CATALOG);
          return each.equals(plan) || verdicts.nextInt(15) == 0;
        });
  }

  @Property(tries = 150, seed = "1", shrinking = ShrinkingMode.OFF)
  void theTopOfAnyPlanNeedsFewRelationsBelow(@ForAll Plan plan) {
    Class<?> top = plan.roots().get(0).input().getClass();

    assertThat(relations(SHRINKER.shrink(plan, each -> Nodes.walk(each).anyMatch(top::isInstance))))
        .isLessThanOrEqualTo(3);
  }

  @Test
  void aRunnablePlanStaysRunnable() {
    Profile profile = Profile.runnable();
    Predicate<Plan> fails =
        plan -> calls(plan, "divide") && Nodes.walk(plan).anyMatch(FetchRel.class::isInstance);
    Plan plan =
        LongStream.range(0, 5000).mapToObj(profile::plan).filter(fails).findFirst().orElseThrow();

    Plan small = profile.shrinker().shrink(plan, fails);

    assertThat(Nodes.walk(small))
        .anyMatch(node -> node instanceof FetchRel fetch && fetch.input() instanceof SortRel)
        .anyMatch(
            node ->
                node instanceof ScalarCall call
                    && call.function().name().equals("divide")
                    && ((IntegerLiteral) call.arguments().get(1)).value() != 0)
        .noneMatch(node -> node instanceof ReadRel read && read.source() instanceof NamedTable);
  }
}
