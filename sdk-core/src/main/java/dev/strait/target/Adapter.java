package dev.strait.target;

import static java.util.Objects.requireNonNull;

import dev.strait.extension.Catalog;
import dev.strait.plan.Plan;
import dev.strait.plan.PlanVersion;
import dev.strait.target.internal.AdapterRun;
import dev.strait.target.internal.OwnCalls;
import dev.strait.target.internal.TargetAbilities;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * Rewrites what a target lacks in terms of what it has, and keeps the rows. Immutable and
 * thread-safe.
 */
public final class Adapter {
  private final TargetAbilities abilities;
  private final Function<@Nullable PlanVersion, Catalog> catalogs;
  private final OwnCalls ownCalls;

  private Adapter(Target target, Function<@Nullable PlanVersion, Catalog> catalogs) {
    this.abilities = new TargetAbilities(requireNonNull(target, "target"));
    this.catalogs = requireNonNull(catalogs, "catalogs");
    this.ownCalls = new OwnCalls(target.ownFunctions());
  }

  /**
   * An adapter to {@code target}.
   *
   * @param catalogs gives the catalog of a version, and for null one with the overloads of all
   */
  public static Adapter to(Target target, Function<@Nullable PlanVersion, Catalog> catalogs) {
    return new Adapter(target, catalogs);
  }

  public Target target() {
    return abilities.target();
  }

  /**
   * Applies only the rewrites that the target needs. A column of a type that it lacks gets one that
   * holds the same values.
   *
   * @throws dev.strait.diagnostic.StraitException with the errors of a plan that is not valid, or
   *     else with every obstacle that is left, at its place in {@code plan}
   */
  public AdaptedPlan adapt(Plan plan) {
    return AdapterRun.adapt(restore(plan), abilities, catalogs);
  }

  /**
   * The plan with standard calls for those of the target's own functions, so that it can be
   * validated and run. A call that fits none of them stays.
   */
  public Plan restore(Plan plan) {
    return ownCalls.restore(plan, () -> catalogs.apply(plan.version()));
  }
}
