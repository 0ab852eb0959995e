package dev.strait.testkit;

import static java.util.Objects.requireNonNull;

import dev.strait.plan.Plan;
import dev.strait.testkit.internal.choice.Seeds;
import dev.strait.testkit.internal.generate.ValueGenerators;
import dev.strait.testkit.internal.shrink.Sample;
import dev.strait.type.Type;
import java.util.Objects;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Consumer;
import java.util.function.LongFunction;
import org.jspecify.annotations.Nullable;

/**
 * Ready-made properties of your own code, for any test framework. Each tries values of a profile,
 * and throws a {@link Counterexample} with the smallest that fails. Immutable.
 */
public final class Laws {
  private static final int USUAL_TRIES = 1000;

  private final Profile profile;
  private final int tries;
  private final long seed;
  private final boolean sweeps;

  /** Your code, which fails by throwing. */
  @FunctionalInterface
  public interface Check<T> {
    void run(T value) throws Exception;
  }

  /** Your code, as a conversion that may throw. */
  @FunctionalInterface
  public interface Conversion<A, B> {
    B apply(A value) throws Exception;
  }

  private Laws(Profile profile, int tries, long seed, boolean sweeps) {
    this.profile = requireNonNull(profile, "profile");
    this.tries = tries;
    this.seed = seed;
    this.sweeps = sweeps;
  }

  /** With 1,000 tries, from the seed 1. */
  public static Laws over(Profile profile) {
    return new Laws(profile, USUAL_TRIES, 1, false);
  }

  /** Over {@link Profile#wide()}. */
  public static Laws wide() {
    return over(Profile.wide());
  }

  public Laws withTries(int tries) {
    if (tries < 1) {
      throw new IllegalArgumentException("a law needs at least one try, not " + tries);
    }
    return new Laws(profile, tries, seed, sweeps);
  }

  /**
   * The seed of the first try. Each further try has a seed that is drawn from the one before, so
   * neighbouring seeds share no values.
   */
  public Laws withSeed(long seed) {
    return new Laws(profile, tries, seed, sweeps);
  }

  /**
   * Has {@link #computesRows} and {@link #survey} run the profile's {@link Sweep} before their
   * tries.
   */
  public Laws withSweep() {
    return new Laws(profile, tries, seed, true);
  }

  /**
   * The engine gives the evaluator's rows for every plan, and throws for one that must fail. The
   * counterexample gives a {@link Finding}, or just its {@link TestCase}.
   *
   * @return the counts of compared and unsupported plans
   * @throws AssertionError also if the engine supports none of the plans
   * @throws IllegalStateException if the profile is not runnable
   */
  public EngineReport computesRows(Engine engine) {
    return new EngineLaw(profile, tries, seed, sweeps).check(engine);
  }

  /** As {@link #computesRows}, but goes on after a finding, and reports one for each cause. */
  public EngineReport survey(Engine engine) {
    return survey(engine, soFar -> {});
  }

  /** As {@link #survey(Engine)}, and tells {@code progress} after each plan. */
  public EngineReport survey(Engine engine, Consumer<EngineReport> progress) {
    return new EngineLaw(profile, tries, seed, sweeps).survey(engine, progress);
  }

  /** The consumer throws for no plan. With a dialect in the profile, it supports all of that. */
  public void acceptsPlans(Check<Plan> consumer) {
    check(profile.samples()::plan, consumer);
  }

  /** The consumer throws an exception for every plan that breaks a rule. */
  public void refusesMutants(Check<Plan> consumer) {
    check(
        profile.samples()::mutant,
        mutant -> {
          try {
            consumer.run(mutant.plan());
          } catch (Exception refused) {
            return;
          }
          throw new AssertionError("the plan was accepted");
        });
  }

  /** Every plan comes back equal from a converter's own form. */
  public <T> void roundTrips(Conversion<Plan, T> there, Conversion<T, Plan> back) {
    acceptsPlans(plan -> PlanAssertions.assertSamePlan(plan, back.apply(there.apply(plan))));
  }

  /**
   * The rows for which a condition is true, false and null are together all the rows. The engine is
   * held against itself, so conditions also call the catalog's scalar functions that have no code.
   * The counterexample is a {@link TestCase} whose top is the filter.
   *
   * @throws AssertionError also if nothing was compared
   * @throws IllegalStateException if the profile is not runnable
   */
  public void partitionsRows(Engine engine) {
    new ConditionLaws(profile, engine).partition(tries, seed);
  }

  /**
   * A filter keeps the rows for which its condition, computed as a column, is true. All else is as
   * for {@link #partitionsRows}.
   */
  public void filtersAsItProjects(Engine engine) {
    new ConditionLaws(profile, engine).projection(tries, seed);
  }

  /**
   * A rewritten plan has the rows that it had, in their order as far as it fixed one. The
   * counterexample is a {@link TestCase} with the plan before the rewrite.
   *
   * @throws AssertionError also if nothing was compared, as when the rewrite changes no plan
   * @throws IllegalStateException if the profile is not runnable
   */
  public void keepsRows(Conversion<Plan, Plan> rewrite) {
    new RewriteLaw(profile, requireNonNull(rewrite, "rewrite")).check(tries, seed);
  }

  /** A rewritten plan is valid, and its roots have the names and types that they had. */
  public void keepsSchemas(Conversion<Plan, Plan> rewrite) {
    acceptsPlans(
        plan -> {
          Plan rewritten = rewrite.apply(plan);
          PlanAssertions.assertValid(rewritten, profile.catalog());
          PlanAssertions.assertSameColumns(plan, rewritten);
        });
  }

  /** A type maps to equal values each time, and comes back as it was. */
  public <T> void mapsTypes(Conversion<Type, T> there, Conversion<T, Type> back) {
    check(
        each -> profile.samples().drawn("type", ValueGenerators::type, each),
        type -> {
          T mapped = there.apply(type);
          T again = there.apply(type);
          if (!Objects.deepEquals(mapped, again)) {
            throw new AssertionError("the type maps first to " + mapped + " and then to " + again);
          }
          PlanAssertions.assertSameType(type, back.apply(mapped));
        });
  }

  private <T> void check(LongFunction<Sample<T>> samples, Check<T> law) {
    long own = seed;
    for (int i = 0; i < tries; i++, own = Seeds.after(own)) {
      Sample<T> sample = samples.apply(own);
      Throwable first = failureOf(law, sample.value());
      if (first != null) {
        AtomicReference<Throwable> last = new AtomicReference<>(first);
        // A failure of another class is another bug, and must not take this one's place.
        T smallest =
            sample.smallest(
                value -> {
                  Throwable failure = failureOf(law, value);
                  boolean same = failure != null && failure.getClass() == first.getClass();
                  if (same) {
                    last.set(failure);
                  }
                  return same;
                });
        throw new Counterexample(smallest, own, i + 1, requireNonNull(last.get()));
      }
    }
  }

  private static <T> @Nullable Throwable failureOf(Check<T> law, T value) {
    try {
      law.run(value);
      return null;
    } catch (Exception | AssertionError | StackOverflowError failure) {
      return failure;
    }
  }
}
