package dev.strait.conformance;

import static org.assertj.core.api.Assertions.assertThat;

import dev.strait.calcite.CalciteBridge;
import dev.strait.calcite.SqlEngine;
import dev.strait.calcite.SqlReader;
import dev.strait.calcite.SqlWriter;
import dev.strait.diagnostic.StraitException;
import dev.strait.extension.Catalog;
import dev.strait.migrate.Migrator;
import dev.strait.plan.Plan;
import dev.strait.plan.SpecVersion;
import dev.strait.plan.expr.Call;
import dev.strait.plan.expr.DynamicParameter;
import dev.strait.plan.expr.Expression;
import dev.strait.plan.expr.FunctionOption;
import dev.strait.plan.expr.ScalarCall;
import dev.strait.plan.expr.WindowCall;
import dev.strait.plan.literal.Literal;
import dev.strait.plan.rel.ProjectRel;
import dev.strait.plan.rel.Rel;
import dev.strait.proto.Format;
import dev.strait.proto.PlanReader;
import dev.strait.proto.PlanWriter;
import dev.strait.repair.Repair;
import dev.strait.repair.Repairer;
import dev.strait.rewrite.Nodes;
import dev.strait.rewrite.Placeholders;
import dev.strait.rewrite.Rewriter;
import dev.strait.rewrite.Uses;
import dev.strait.rewrite.internal.lower.Refusal;
import dev.strait.rewrite.internal.lower.SqlLowering;
import dev.strait.rewrite.internal.lower.UniqueAnchors;
import dev.strait.testkit.Laws;
import dev.strait.testkit.Profile;
import dev.strait.yaml.StandardCatalog;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.MethodSource;

/** Whatever turns a plan into another keeps its result, or refuses. */
class MeaningKeptTest {
  private static final Catalog CATALOG = StandardCatalog.latest();
  private static final CalciteBridge BRIDGE = CalciteBridge.using(CATALOG);
  private static final String REFUSED = "refused";

  @ParameterizedTest
  @EnumSource(Format.class)
  void aRoundTripThroughAFormat(Format format) {
    UnaryOperator<Plan> trip =
        plan -> PlanReader.standard().read(PlanWriter.standard().withFormat(format).toBytes(plan));

    keeps("" + format, Profile.runnable(), 100, trip).assertAtLeast(100, "rows", "empty");
    keeps("" + format, Profile.wide(), 15, trip).assertAtLeast(100, "rows", "empty");
    keeps("" + format, Meaning.ARBITRARY, 100, trip).assertAtLeast(15, "rows");
  }

  static IntStream minorVersions() {
    return IntStream.rangeClosed(3, SpecVersion.LATEST.minor());
  }

  /** Each version gets other plans, and the way back is held to the law too. */
  @ParameterizedTest
  @MethodSource("minorVersions")
  void migrationToAVersionAndBack(int minor) {
    AtomicInteger compared = new AtomicInteger();
    for (Profile profile : List.of(Profile.runnable().withSize(3), Meaning.ARBITRARY.withSize(2))) {
      Laws.over(profile)
          .withSeed(minor * 1_000_000L)
          .withTries(Tries.scaled(20))
          .acceptsPlans(
              plan -> {
                Plan old = orNull(plan, each -> migrated(each, new SpecVersion(0, minor, 0)));
                if (old != null) {
                  Meaning meaning = Meaning.of(plan);
                  meaning.assertKeptBy(Meaning.of(old));
                  meaning.assertKeptBy(Meaning.of(migrated(old, SpecVersion.LATEST)));
                  compared.addAndGet(meaning.hasDeterminedRows() ? 1 : 0);
                }
              });
    }

    assertThat(compared).hasValueGreaterThanOrEqualTo(Tries.scaled(5));
  }

  /** The versions take turns, from the last that had the legacy time types. */
  @Test
  void migrationOfWidePlans() {
    int[] minors = minorVersions().filter(minor -> minor >= 87).toArray();

    Tally.of(
            "Migrated",
            Profile.wide(),
            60,
            plan -> {
              // A plan has the same version when it is tried again.
              int minor = minors[(int) (Nodes.walk(plan).count() % minors.length)];
              UnaryOperator<Plan> there = each -> migrated(each, new SpecVersion(0, minor, 0));
              kept(plan, there);
              return kept(plan, each -> migrated(there.apply(each), SpecVersion.LATEST));
            })
        .assertAtLeast(40, "rows");
  }

  @Test
  void aRoundTripThroughCalcite() {
    UnaryOperator<Plan> trip = plan -> BRIDGE.toPlan(BRIDGE.toCalcite(plan));

    keeps("Calcite", Profile.runnable(), 500, trip).assertAtLeast(80, "rows", "empty");
    Tally.of(
            "Calcite",
            Meaning.ARBITRARY.withSize(2),
            1000,
            plan -> kept(withFirstPreferences(plan), trip))
        .assertAtLeast(20, "rows");
  }

  @Test
  void sqlThatIsReadBack() {
    SqlReader reader = SqlReader.using(CATALOG);

    keeps(
            "SQL",
            Profile.runnable().withSize(4),
            200,
            plan -> reader.read(SqlWriter.forEngine(SqlEngine.CALCITE).toSql(plan)))
        .assertAtLeast(70, "rows", "empty");
  }

  @Test
  void theLoweringsForSql() {
    Rewriter lowerings =
        Rewriter.using(CATALOG)
            .onRelation(Rel.class, rel -> orSame(rel, SqlLowering::of))
            .onExpression(Expression.class, expression -> orSame(expression, SqlLowering::of));
    UnaryOperator<Plan> lowering =
        plan -> UniqueAnchors.in(lowerings.rewrite(plan), (from, made) -> {});

    keeps("Lowered", Profile.runnable(), 500, lowering).assertAtLeast(100, "rows", "empty");
    keeps("Lowered", Profile.wide(), 60, lowering).assertAtLeast(100, "rows", "empty");
    keeps("Lowered", Meaning.ARBITRARY, 500, lowering).assertAtLeast(25, "rows");
  }

  /** Several producers write functions by their bare names. */
  @Test
  void aRepairOfBareNames() {
    UnaryOperator<Plan> repairing =
        plan -> {
          String json =
              PlanWriter.standard().toJson(plan).replaceAll("(\"name\": ?\"\\w+):[^\"]*\"", "$1\"");
          Repair<Plan> repair = Repairer.using(CATALOG).repair(PlanReader.standard().read(json));
          assertThat(repair.isValid()).isTrue();
          assertThat(repair.changes().isEmpty()).isEqualTo(Uses.functions(plan).isEmpty());
          return repair.result();
        };

    keeps("Repaired", Profile.runnable(), 300, repairing).assertAtLeast(100, "rows", "empty");
    keeps("Repaired", Profile.wide(), 30, repairing).assertAtLeast(100, "rows", "empty");
  }

  @Test
  void bindingTheParametersThatStandForLiterals() {
    keeps(
            "Bound",
            Profile.runnable(),
            300,
            plan -> {
              Map<Integer, Literal> values = new HashMap<>();
              Plan open =
                  Rewriter.using(CATALOG)
                      .onRelation(
                          ProjectRel.class,
                          project ->
                              project.withExpressions(
                                  project.expressions().stream()
                                      .map(
                                          expression -> {
                                            if (!(expression instanceof Literal literal)) {
                                              return expression;
                                            }
                                            values.put(values.size(), literal);
                                            return DynamicParameter.of(
                                                values.size() - 1, literal.type());
                                          })
                                      .toList()))
                      .rewrite(plan);
              return Placeholders.using(CATALOG).bindParameters(open, values);
            })
        .assertAtLeast(100, "rows", "empty");
  }

  private static Tally keeps(String name, Profile profile, int tries, UnaryOperator<Plan> rewrite) {
    return Tally.of(name, profile, tries, plan -> kept(plan, rewrite));
  }

  private static String kept(Plan plan, UnaryOperator<Plan> rewrite) {
    Plan after = orNull(plan, rewrite);
    if (after == null) {
      return REFUSED;
    }
    Meaning meaning = Meaning.of(plan);
    meaning.assertKeptBy(Meaning.of(after));
    return meaning.kind();
  }

  /**
   * The evaluator takes an option's first value, and a consumer that lacks it may take a later one.
   */
  private static Plan withFirstPreferences(Plan plan) {
    Function<Call, List<FunctionOption>> first =
        call ->
            call.options().stream()
                .map(
                    option -> new FunctionOption(option.name(), option.preferences().subList(0, 1)))
                .toList();
    return Rewriter.using(CATALOG)
        .onExpression(ScalarCall.class, call -> call.withOptions(first.apply(call)))
        .onExpression(WindowCall.class, call -> call.withOptions(first.apply(call)))
        .onAggregateCall(call -> call.withOptions(first.apply(call)))
        .rewrite(plan);
  }

  private static Plan migrated(Plan plan, SpecVersion version) {
    return PlanReader.standard()
        .read(
            PlanWriter.standard()
                .migrating(Migrator.to(version, StandardCatalog::forPlanVersion))
                .toBytes(plan));
  }

  private static Plan orNull(Plan plan, UnaryOperator<Plan> rewrite) {
    try {
      return rewrite.apply(plan);
    } catch (StraitException refusal) {
      return null;
    }
  }

  private static <T> T orSame(T node, UnaryOperator<T> lowering) {
    try {
      return Objects.requireNonNullElse(lowering.apply(node), node);
    } catch (Refusal unsupported) {
      return node;
    }
  }
}
