package dev.strait.testkit;

import static java.util.Objects.requireNonNull;

import dev.strait.plan.Plan;
import dev.strait.testkit.internal.choice.Choices;
import dev.strait.testkit.internal.generate.GeneratedCase;
import dev.strait.testkit.internal.generate.GenerationContext;
import dev.strait.testkit.internal.generate.RunnablePlans;
import dev.strait.testkit.internal.generate.ValueGenerators;
import dev.strait.testkit.internal.mutate.Mutation;
import dev.strait.testkit.internal.shrink.MappedSample;
import dev.strait.testkit.internal.shrink.Sample;
import dev.strait.testkit.internal.shrink.Samples;
import java.util.function.Function;

/** The values of a profile, each with the way in which it shrinks. */
record ProfileSamples(Profile profile) {
  private static final int PLANS_PER_MUTATION = 60;

  Sample<TestCase> of(TestCase start) {
    return Samples.ofCase(start, profile.settings(), profile.allowed().evaluator());
  }

  Sample<Plan> plan(long seed) {
    return profile.settings().runnable()
        ? planOf(profile.testCase(seed))
        : profile.shrinker().sample(profile.plan(seed));
  }

  /** A plan with one tree, which only reads. */
  Sample<Plan> query(long seed) {
    if (!profile.settings().runnable()) {
      return profile
          .shrinker()
          .sample(profile.make("relation", ValueGenerators::query, Choices.seeded(seed)));
    }
    GeneratedCase made = profile.make("relation", RunnablePlans::query, Choices.seeded(seed));
    return planOf(new TestCase(made.plan(), made.tables()));
  }

  private Sample<Plan> planOf(TestCase start) {
    return requireNonNull(MappedSample.of(of(start), TestCase::plan));
  }

  Sample<Mutant> mutant(long seed) {
    Choices choices = Choices.seeded(seed);
    int site = choices.below(Integer.MAX_VALUE);
    for (Mutation mutation : choices.shuffled(Mutation.ALL)) {
      for (int i = 0; i < PLANS_PER_MUTATION; i++) {
        Sample<Plan> valid =
            profile.shrinker().sample(profile.plan(choices.below(Integer.MAX_VALUE)));
        Sample<Mutant> mutant = MappedSample.of(valid, plan -> mutation.apply(plan, site));
        if (mutant != null) {
          return mutant;
        }
      }
    }
    throw new IllegalStateException("every plan has a version to break");
  }

  <T> Sample<T> drawn(String what, Function<GenerationContext, T> recipe, long seed) {
    return Samples.ofChoices(
        choices -> profile.make(what, recipe, choices), Choices.seeded(seed), profile.settings());
  }
}
