package dev.strait.testkit;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowableOfType;

import dev.strait.build.PlanBuilder;
import dev.strait.diagnostic.StraitException;
import dev.strait.eval.Evaluator;
import dev.strait.eval.Result;
import dev.strait.eval.value.Table;
import dev.strait.extension.FunctionId;
import dev.strait.plan.Node;
import dev.strait.plan.Plan;
import dev.strait.plan.Root;
import dev.strait.plan.expr.Call;
import dev.strait.plan.literal.Literals;
import dev.strait.plan.rel.FilterRel;
import dev.strait.plan.rel.ReferenceRel;
import dev.strait.plan.rel.Rel;
import dev.strait.rewrite.Nodes;
import dev.strait.rewrite.Uses;
import dev.strait.testkit.internal.engine.EngineRun;
import dev.strait.testkit.internal.generate.GeneratedCase;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.TimeoutException;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.Test;

class EngineLawTest {
  private static final Evaluator RIGHT = Profile.wide().evaluator();
  private static final String BOOLEANS = "extension:io.substrait:functions_boolean";

  /** Few functions, so that each soon has its turn. */
  private static final Profile LOGIC =
      Profile.wide()
          .withSize(3)
          .without(Call.class, call -> !call.function().extension().equals(BOOLEANS));

  private static Engine engineOf(Evaluator evaluator) {
    return (plan, tables) -> new TestCase(plan, tables).run(evaluator).rows();
  }

  private static Evaluator withFaultyNot() {
    return RIGHT.withScalar(new FunctionId(BOOLEANS, "not:bool"), call -> call.argument(0));
  }

  private static boolean calls(Plan plan, String name) {
    return Uses.functions(plan).stream().anyMatch(id -> id.name().equals(name));
  }

  private static Counterexample failureOf(Laws laws, Engine engine) {
    return catchThrowableOfType(Counterexample.class, () -> laws.computesRows(engine));
  }

  @Test
  void theEvaluatorPasses() {
    EngineReport report = Laws.wide().withTries(15).computesRows(engineOf(RIGHT));

    assertThat(report).hasToString("15 plans compared, 0 unsupported, 0 findings");
  }

  @Test
  void plansComeInTheOrderOfTheirSeedsOnAnyThread() {
    List<Plan> ahead = plansOf(Profile.wide());
    Set<Thread> threads = Collections.synchronizedSet(new HashSet<>());
    List<Plan> inTurn =
        plansOf(
            Profile.wide()
                .without(
                    Node.class,
                    node -> {
                      threads.add(Thread.currentThread());
                      return false;
                    }));

    assertThat(ahead).hasSize(20).isEqualTo(inTurn);
    assertThat(threads).containsExactly(Thread.currentThread());
  }

  private static List<Plan> plansOf(Profile profile) {
    List<Plan> plans = new ArrayList<>();
    Laws.over(profile)
        .withSeed(5)
        .withTries(20)
        .computesRows(
            (plan, tables) -> {
              plans.add(plan);
              return engineOf(RIGHT).run(plan, tables);
            });
    return plans;
  }

  /** The generator takes the rows of a plan's parts from the runs that chose them. */
  @Test
  void theExpectedResultIsThatOfAWholeRun() {
    for (Profile profile :
        List.of(
            Profile.wide(), Profile.runnable(), Profile.wide().withWeight(ReferenceRel.class, 8))) {
      for (long seed = 0; seed < Integer.getInteger("strait.plans", 60); seed++) {
        GeneratedCase made = profile.generatedCase(seed);
        Result whole = new TestCase(made.plan(), made.tables()).run(RIGHT);
        Result expected = made.result();

        assertThat(whole.isDetermined()).as("seed %d", seed).isTrue();
        assertThat(expected.rows()).as("seed %d", seed).isEqualTo(whole.rows());
        for (int row = 0; row < whole.rows().size(); row++) {
          assertThat(expected.isTiedWithPrevious(row))
              .as("seed %d", seed)
              .isEqualTo(whole.isTiedWithPrevious(row));
        }
      }
    }
  }

  @Test
  void aFirstFailureWithoutRowsIsNotTakenForABrokenEngine() {
    Profile profile = Profile.runnable().withTable("t", "nstruct<a: i32>");
    Plan scan = PlanBuilder.using(profile.catalog()).scan("t", "nstruct<a: i32>").build();
    Root root = scan.roots().get(0);
    Plan empty =
        scan.withEntries(
            List.of(new Root(FilterRel.of(root.input(), Literals.bool(false)), root.names())));
    Engine hangsOnFilters =
        (plan, tables) -> {
          if (Nodes.walk(plan).anyMatch(FilterRel.class::isInstance)) {
            throw new TimeoutException("too late");
          }
          return engineOf(RIGHT).run(plan, tables);
        };
    EngineRun run = new EngineRun(profile, profile::judged, hangsOnFilters, false);

    run.test(profile.judged(new TestCase(empty, Map.of("t", Table.of(List.of(List.of(1)))))), 1);

    assertThat(run.isOver()).isFalse();
    assertThat(run.totals(List.of()).findings())
        .extracting(Finding::cause)
        .containsExactly("filter");
  }

  @Test
  void aFailureShowsTheSmallestCaseBothResultsAndItsSeed() {
    Engine faulty = engineOf(withFaultyNot());

    Counterexample found = failureOf(Laws.over(LOGIC), faulty);

    assertThat(found.getMessage())
        .contains("with the seed " + found.seed(), "expected: 1 row\n", "actual:   1 row\n")
        .contains("wrong-rows (not): row 1, ");
    assertThat(Nodes.walk(found.value(TestCase.class).plan()).filter(Rel.class::isInstance))
        .hasSizeLessThanOrEqualTo(2);
    assertThat(failureOf(Laws.over(LOGIC).withSeed(found.seed()), faulty))
        .hasMessageStartingWith("try 1 failed");
  }

  @Test
  void refusesAProfileThatIsNotRunnable() {
    assertThatThrownBy(() -> Laws.over(Profile.standard()).computesRows(engineOf(RIGHT)))
        .isInstanceOf(IllegalStateException.class)
        .hasMessageContaining("runnable() or wide()");
  }

  @Test
  void anEngineMustThrowWhereThePlanMustFail() {
    Laws laws = Laws.over(LOGIC.withFailures()).withTries(40);
    Engine lenient =
        (plan, tables) -> {
          try {
            return engineOf(RIGHT).run(plan, tables);
          } catch (StraitException swallowed) {
            return List.of();
          }
        };

    assertThat(laws.computesRows(engineOf(RIGHT)).compared()).isEqualTo(40);
    assertThat(failureOf(laws, lenient))
        .hasMessageContaining("expected: an error")
        .hasMessageContaining("the plan must fail, but gave rows");
  }

  @Test
  void aRunThatComparedNothingFails() {
    Engine idle =
        (plan, tables) -> {
          throw new UnsupportedOperationException("not yet");
        };

    assertThatThrownBy(() -> Laws.over(LOGIC).withTries(5).computesRows(idle))
        .isInstanceOf(AssertionError.class)
        .hasMessageContaining("nothing was compared")
        .hasMessageContaining("not yet");
  }

  @Test
  void theOtherCallsOfAnUnsupportedPlanAreTested() {
    Engine oneCallAtATime =
        (plan, tables) -> {
          if (Nodes.walk(plan).filter(Call.class::isInstance).count() > 1) {
            throw new UnsupportedOperationException("too many calls");
          }
          return engineOf(RIGHT).run(plan, tables);
        };

    EngineReport report = Laws.over(LOGIC).withTries(30).computesRows(oneCallAtATime);

    assertThat(report.compared() + report.unsupported()).isEqualTo(30);
    assertThat(report.unsupportedReasons()).containsEntry("too many calls", report.unsupported());
    assertThat(report.comparedParts()).isPositive();
  }

  @Test
  void shrinkingKeepsTheKindOfFailure() {
    Engine twoBugs =
        (plan, tables) -> {
          List<? extends List<?>> rows = engineOf(RIGHT).run(plan, tables);
          if (rows.size() > 2) {
            throw new IllegalStateException("buffer full");
          } else if (rows.size() == 2 && failedBefore.get() > 0) {
            throw new IllegalStateException("another bug");
          }
          return failedBefore.get() > 0 ? List.of() : rows;
        };
    Engine counting =
        (plan, tables) -> {
          try {
            return twoBugs.run(plan, tables);
          } finally {
            if (engineOf(RIGHT).run(plan, tables).size() > 2) {
              failedBefore.incrementAndGet();
            }
          }
        };

    Counterexample found = failureOf(Laws.over(LOGIC), counting);

    assertThat(found.getCause()).hasMessage("buffer full");
    assertThat(found.value(Finding.class).expected().rows()).hasSizeGreaterThan(2);
  }

  /** The smaller bugs wake once the first has shown, so that it is the one to be shrunk. */
  private final AtomicInteger failedBefore = new AtomicInteger();

  @Test
  void aSurveyGroupsEachCauseAndAFrequentOneHidesNoOther() {
    Engine faulty =
        (plan, tables) -> {
          if (calls(plan, "xor")) {
            throw new IllegalStateException("no kernel for xor");
          }
          return engineOf(withFaultyNot()).run(plan, tables);
        };

    EngineReport report = Laws.over(LOGIC).withTries(100).survey(faulty);

    assertThat(report.findings())
        .extracting(finding -> finding.kind() + " " + finding.cause())
        .contains("wrong-rows not", "error xor")
        .doesNotHaveDuplicates();
    assertThat(report.findings()).anyMatch(finding -> finding.count() > 1);
    assertThat(report.findings())
        .allMatch(
            finding ->
                calls(finding.testCase().plan(), "not") || calls(finding.testCase().plan(), "xor"));
  }

  @Test
  void aSurveyStopsAskingForWhatKeepsCrashing() {
    Engine crashing =
        (plan, tables) -> {
          if (calls(plan, "not")) {
            throw new Engine.Crash("segmentation fault");
          }
          return engineOf(RIGHT).run(plan, tables);
        };

    EngineReport report = Laws.over(LOGIC).withTries(100).survey(crashing);

    assertThat(report.findings()).extracting(Finding::cause).contains("not");
    assertThat(report.avoided()).isPositive();
    assertThat(report.compared() + report.avoided()).isEqualTo(100);
  }
}
