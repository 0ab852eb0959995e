package dev.strait.conformance;

import static org.assertj.core.api.Assertions.assertThat;

import dev.strait.build.Exprs;
import dev.strait.build.PlanBuilder;
import dev.strait.build.Query;
import dev.strait.diagnostic.Severity;
import dev.strait.diagnostic.StraitException;
import dev.strait.dialect.Dialect;
import dev.strait.eval.Evaluator;
import dev.strait.eval.value.Table;
import dev.strait.migrate.Migrator;
import dev.strait.plan.Plan;
import dev.strait.plan.SpecVersion;
import dev.strait.plan.rel.Rel;
import dev.strait.plan.rel.TopNRel;
import dev.strait.proto.PlanReader;
import dev.strait.proto.PlanWriter;
import dev.strait.rewrite.Nodes;
import dev.strait.target.AdaptedPlan;
import dev.strait.target.Adapter;
import dev.strait.target.Target;
import dev.strait.testkit.Engine;
import dev.strait.testkit.Finding;
import dev.strait.testkit.Laws;
import dev.strait.testkit.Profile;
import dev.strait.testkit.SavedFindings;
import dev.strait.testkit.TestCase;
import dev.strait.validate.Validator;
import dev.strait.yaml.StandardCatalog;
import dev.strait.yaml.StandardTargets;
import dev.strait.yaml.TargetReader;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.lang.management.ManagementFactory;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The adapter as a whole, for the sample target. The single rewrites have their own laws. */
class AdapterLawsTest {
  static final Target SMALL =
      read(Path.of(System.getProperty("strait.root"), "examples/samples/small-target.yaml"));
  private static final Adapter ADAPTER = Adapter.to(SMALL, StandardCatalog::forPlanVersion);
  private static final Profile FOR_SMALL = Profile.runnable().withSize(5).withTarget(SMALL);

  private static Target read(Path file) {
    try {
      return TargetReader.standard().read(file.toString(), Files.readAllBytes(file));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** The plans are made for no target, so nothing has compared their rows before. */
  @Test
  void whatIsWrittenForATargetGivesTheSameRows() {
    Tally tally =
        Tally.of("adapter", Profile.runnable().withSize(3), 40, plan -> outcomeOf(ADAPTER, plan));
    tally.assertAtLeast(30, "rows");
  }

  /** All their rewrites together. Only a warning may excuse other rows. */
  @ParameterizedTest
  @ValueSource(strings = {"datafusion", "acero"})
  void soDoesWhatIsWrittenForAShippedTarget(String name) {
    Adapter adapter = Adapter.to(StandardTargets.named(name), StandardCatalog::forPlanVersion);
    Profile profile =
        Boolean.getBoolean("strait.wide")
            ? Profile.wide().withSize(3)
            : Profile.runnable().withSize(6);

    Tally.of(
            name, profile, Integer.getInteger("strait.plans", 20), plan -> outcomeOf(adapter, plan))
        .assertAtLeast(5, "rows");
  }

  /** These have every type and node, so most are refused; none may end in another exception. */
  @ParameterizedTest
  @ValueSource(strings = {"datafusion", "acero"})
  void aShippedTargetAdaptsOrRefusesAnyPlan(String name) {
    Adapter adapter = Adapter.to(StandardTargets.named(name), StandardCatalog::forPlanVersion);

    Tally.of(
            name,
            Profile.standard().withSize(4),
            Integer.getInteger("strait.plans", 60),
            plan -> {
              try {
                return adapter.adapt(plan).warnings().isEmpty() ? "adapted" : "warned";
              } catch (StraitException refusal) {
                return "refused";
              }
            })
        .assertAtLeast(5, "adapted");
  }

  private static String outcomeOf(Adapter adapter, Plan plan) {
    AdaptedPlan adapted;
    try {
      adapted = adapter.adapt(plan);
    } catch (StraitException refusal) {
      assertThat(refusal.diagnostics())
          .allMatch(each -> each.code().matches("(target|dialect|migrate)\\..*"));
      return "refused";
    }
    Plan received =
        adapter.restore(PlanReader.standard().read(PlanWriter.standard().toBytes(adapted.plan())));
    assertThat(Validator.byVersion(StandardCatalog::forPlanVersion).validate(received))
        .noneMatch(each -> each.severity() == Severity.ERROR);
    Evaluator evaluator = Evaluator.byVersion(StandardCatalog::forPlanVersion);
    for (Map.Entry<String, Table> table :
        TestCase.of(adapted, Map.of(), evaluator).tables().entrySet()) {
      evaluator = evaluator.withTable(table.getKey(), table.getValue());
    }
    Meaning meaning = Meaning.of(plan);
    try {
      meaning.assertKeptBy(Meaning.of(received, evaluator));
    } catch (AssertionError differs) {
      if (adapted.warnings().isEmpty()) {
        throw differs;
      }
      return "warned";
    }
    return meaning.kind();
  }

  @ParameterizedTest
  @ValueSource(ints = {20, 44, 53, 62, 80})
  void theAdapterRefusesWhatTheVersionCannotSay(int minor) {
    SpecVersion version = new SpecVersion(0, minor, 0);
    PlanWriter strict =
        PlanWriter.standard().migrating(Migrator.to(version, StandardCatalog::forPlanVersion));
    Tally.of(
            "spec " + version,
            Profile.standard().withSize(3),
            12,
            plan -> {
              Dialect own = Dialect.covering("own", List.of(plan));
              Target target =
                  Target.of(Dialect.of("own", own.types(), List.of(), own.functions()), version);
              Plan adapted;
              try {
                adapted = Adapter.to(target, StandardCatalog::forPlanVersion).adapt(plan).plan();
              } catch (StraitException refusal) {
                return "refused";
              }
              assertThat(strict.toBytes(adapted)).isEqualTo(PlanWriter.standard().toBytes(adapted));
              return "written";
            })
        .assertAtLeast(1, "written");
  }

  /**
   * Answers as a consumer of the target would: it knows the own names, and takes no virtual table.
   */
  private static List<? extends List<?>> consumer(
      Plan plan, Map<String, Table> tables, Evaluator evaluator) {
    assertThat(plan.version().spec()).isEqualTo(SMALL.spec());
    assertThat(Nodes.walk(plan)).allMatch(SMALL.dialect()::supportsKindOf);
    return new TestCase(ADAPTER.restore(plan), tables).run(evaluator).rows();
  }

  @Test
  void anEngineGetsAdaptedPlansAndItsFindingsAreSavedSo(@TempDir Path folder) {
    Evaluator evaluator = Evaluator.byVersion(StandardCatalog::forPlanVersion);
    Engine right = (plan, tables) -> consumer(plan, tables, evaluator);
    Engine faulty = (plan, tables) -> right.run(plan, tables).stream().limit(1).toList();
    assertThat(Laws.over(FOR_SMALL).withSeed(1).withTries(Tries.scaled(10)).survey(right).passed())
        .isTrue();

    List<Finding> findings =
        Laws.over(FOR_SMALL).withSeed(1).withTries(2).survey(faulty).findings();
    SavedFindings saved = SavedFindings.at(folder).withProfile(FOR_SMALL);
    findings.forEach(saved::save);

    assertThat(findings)
        .isNotEmpty()
        .allSatisfy(
            finding -> {
              assertThat(finding.kind()).isEqualTo(Finding.Kind.WRONG_ROWS);
              assertThat(finding.testCase().tables()).isNotEmpty();
              assertThat(Nodes.walk(finding.testCase().plan()).filter(Rel.class::isInstance))
                  .hasSizeLessThan(7);
            });
    assertThat(saved.replay(faulty).passed()).isFalse();
    saved.assertPassedBy(right);
  }

  @Test
  void tenTimesThePlanCostsAboutTenTimesTheMemory() {
    long unused = bytesToAdapt(5);
    assertThat(bytesToAdapt(200)).isLessThan(13 * bytesToAdapt(20));
  }

  private static long bytesToAdapt(int steps) {
    Query query = PlanBuilder.using(StandardCatalog.latest()).scan("t", "nstruct<a: i32, d: date>");
    for (int i = 0; i < steps; i++) {
      query =
          query
              .filter(Exprs.call("between", Exprs.col("a"), Exprs.lit(i), Exprs.lit(1000)))
              .topN(0, 1000 - i, TopNRel.Mode.ROWS_ONLY, Exprs.col("a").desc());
    }
    Plan plan = query.build();
    com.sun.management.ThreadMXBean threads =
        (com.sun.management.ThreadMXBean) ManagementFactory.getThreadMXBean();
    long before = threads.getCurrentThreadAllocatedBytes();
    assertThat(ADAPTER.adapt(plan).rewrites()).hasSizeGreaterThan(1);
    return threads.getCurrentThreadAllocatedBytes() - before;
  }
}
