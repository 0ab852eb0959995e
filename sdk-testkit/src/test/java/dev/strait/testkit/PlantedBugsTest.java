package dev.strait.testkit;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowableOfType;

import dev.strait.plan.Plan;
import dev.strait.plan.rel.Rel;
import dev.strait.rewrite.Nodes;
import dev.strait.yaml.StandardCatalog;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class PlantedBugsTest {
  private static final Laws LAWS = Laws.over(Profile.standard()).withTries(1000);

  @Test
  void theConsumerWithoutABugPasses() {
    LAWS.acceptsPlans(new SchemaConsumer(null)::accept);
  }

  @ParameterizedTest
  @EnumSource(SchemaConsumer.Bug.class)
  void isFoundAndShrunk(SchemaConsumer.Bug bug) {
    for (long seed : new long[] {1, 10_000, 20_000}) {
      Counterexample found =
          catchThrowableOfType(
              Counterexample.class,
              () -> LAWS.withSeed(seed).acceptsPlans(new SchemaConsumer(bug)::accept));

      assertThat(found).as("from the seed %d", seed).isNotNull();
      Plan small = found.value(Plan.class);
      PlanAssertions.assertValid(small, StandardCatalog.latest());
      assertThat(Nodes.walk(small).filter(Rel.class::isInstance).count())
          .as("%s", small)
          .isLessThanOrEqualTo(3);
      assertThat(Nodes.walk(small).count()).as("%s", small).isLessThanOrEqualTo(12);
    }
  }
}
