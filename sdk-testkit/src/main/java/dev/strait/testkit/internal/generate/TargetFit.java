package dev.strait.testkit.internal.generate;

import dev.strait.diagnostic.StraitException;
import dev.strait.dialect.Dialect;
import dev.strait.eval.Evaluator;
import dev.strait.eval.Result;
import dev.strait.eval.value.Table;
import dev.strait.extension.Catalog;
import dev.strait.internal.shared.StandardUrns;
import dev.strait.migrate.Migrator;
import dev.strait.plan.Node;
import dev.strait.plan.Plan;
import dev.strait.plan.PlanVersion;
import dev.strait.plan.SpecVersion;
import dev.strait.plan.rel.Rel;
import dev.strait.target.Adapter;
import dev.strait.target.Target;
import dev.strait.testkit.TestCase;
import dev.strait.yaml.StandardCatalog;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Adapts generated plans to a target, and tells which parts are worth generating for it. */
public final class TargetFit {
  private static final int MOST_REMEMBERED = 20_000;

  private final Catalog catalog;
  private final Map<Catalog, Catalog> catalogs =
      Collections.synchronizedMap(new IdentityHashMap<>());
  private final Adapter adapter;
  private final Map<Rel, Boolean> verdicts = new ConcurrentHashMap<>();
  private final TargetProbes probes;

  public TargetFit(Target target, Catalog catalog) {
    this.catalog = catalog;
    this.adapter = Adapter.to(target, this::catalogOf);
    this.probes = new TargetProbes(target.dialect());
  }

  public Target target() {
    return adapter.target();
  }

  /** The target's dialect, widened by what the rewrites can remove. */
  Dialect widenedDialect() {
    return new WidenedDialect(target(), catalog, this::permits).make();
  }

  /** False if the node is refused even over plain inputs. The whole plan can still be refused. */
  boolean permits(Node node) {
    if (verdicts.size() > MOST_REMEMBERED) {
      verdicts.clear();
    }
    return verdicts.computeIfAbsent(probes.around(node), this::isTaken);
  }

  private boolean isTaken(Rel probe) {
    try {
      adapter.adapt(TargetProbes.planOf(probe));
      return true;
    } catch (StraitException refusal) {
      // A part that refers to an outer row or a shared subtree is not valid alone.
      return refusal.diagnostics().stream()
          .noneMatch(each -> each.code().matches("(target|dialect|migrate)\\..*"));
    }
  }

  boolean takes(Plan plan) {
    try {
      adapter.adapt(plan);
      return true;
    } catch (StraitException refusal) {
      return false;
    }
  }

  /** Also the rows of its virtual tables must be readable, if those become named ones. */
  boolean takesWithTables(Plan plan, Evaluator evaluator) {
    try {
      adapted(plan, Map.of(), evaluator);
      return true;
    } catch (StraitException refusal) {
      return false;
    }
  }

  /**
   * The adapted plan with all its tables.
   *
   * @throws StraitException if the plan is refused
   */
  public TestCase adapted(Plan plan, Map<String, Table> tables, Evaluator evaluator) {
    return TestCase.of(adapter.adapt(plan), tables, evaluator);
  }

  /**
   * The case with what the engine gets; null if that is refused, or has another outcome on these
   * rows, as after a warning.
   */
  public @Nullable GeneratedCase fitted(GeneratedCase made, Evaluator evaluator) {
    TestCase adapted;
    try {
      adapted = adapted(made.plan(), made.tables(), evaluator);
    } catch (StraitException refusal) {
      return null;
    }
    Result expected = made.result();
    GeneratedCase again =
        GeneratedCase.of(evaluable(adapted.plan()), adapted.tables(), evaluator, expected == null);
    if (again == null) {
      return null;
    }
    Result result = again.result();
    boolean agrees =
        expected == null
            ? result == null
            : result != null && expected.compare(result.rows()).difference().isEmpty();
    return agrees
        ? made.sending(new GeneratedCase(adapted.plan(), adapted.tables(), result))
        : null;
  }

  public Plan restored(Plan adapted) {
    return adapter.restore(adapted);
  }

  /** An adapted plan with standard names, and in the version of the profile's evaluator. */
  public Plan evaluable(Plan adapted) {
    return Migrator.to(SpecVersion.LATEST, this::catalogOf).migrate(restored(adapted));
  }

  /** That version's standard catalog, with the profile's own extensions. */
  private Catalog catalogOf(@Nullable PlanVersion version) {
    if (version != null && version.spec().equals(SpecVersion.LATEST)) {
      return catalog;
    }
    return catalogs.computeIfAbsent(
        StandardCatalog.forPlanVersion(version),
        standard ->
            standard.with(
                catalog.urns().stream()
                    .filter(urn -> !StandardUrns.isStandard(urn))
                    .flatMap(urn -> Stream.ofNullable(catalog.extension(urn)))
                    .toList()));
  }
}
