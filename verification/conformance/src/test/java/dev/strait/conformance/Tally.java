package dev.strait.conformance;

import static org.assertj.core.api.Assertions.assertThat;

import dev.strait.plan.Plan;
import dev.strait.testkit.Laws;
import dev.strait.testkit.Profile;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/** Counts the outcomes of a property, so that it cannot pass by skipping its cases. */
final class Tally {
  private final Map<String, Integer> counts = new TreeMap<>();

  static Tally of(String name, Profile profile, int tries, Laws.Conversion<Plan, String> property) {
    Tally tally = new Tally();
    Laws.over(profile)
        .withTries(Tries.scaled(tries))
        .acceptsPlans(plan -> tally.counts.merge(property.apply(plan), 1, Integer::sum));
    System.out.println(name + ": " + tally.counts);
    return tally;
  }

  void assertAtMost(int percent, String outcome) {
    int total = counts.values().stream().mapToInt(Integer::intValue).sum();
    assertThat(100 * counts.getOrDefault(outcome, 0))
        .as("%s in %s", outcome, counts)
        .isLessThanOrEqualTo(percent * total);
  }

  void assertAtLeast(int percent, String... outcomes) {
    int total = counts.values().stream().mapToInt(Integer::intValue).sum();
    assertThat(
            100
                * Arrays.stream(outcomes)
                    .mapToInt(outcome -> counts.getOrDefault(outcome, 0))
                    .sum())
        .as("%s in %s", List.of(outcomes), counts)
        .isGreaterThanOrEqualTo(percent * total);
  }
}
