package com.example.strait;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowableOfType;

import dev.strait.dialect.Dialect;
import dev.strait.plan.Plan;
import dev.strait.plan.literal.Literals;
import dev.strait.plan.rel.FilterRel;
import dev.strait.plan.rel.ReadRel;
import dev.strait.plan.rel.Rel;
import dev.strait.rewrite.Nodes;
import dev.strait.rewrite.Rewriter;
import dev.strait.testkit.Counterexample;
import dev.strait.testkit.Laws;
import dev.strait.testkit.Profile;
import dev.strait.yaml.DialectReader;
import dev.strait.yaml.StandardCatalog;
import java.io.IOException;
import java.io.InputStream;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.SQLException;
import java.util.List;
import java.util.function.Function;
import org.junit.jupiter.api.Test;

/** Fuzzes an engine: for each plan of its dialect, it must give the rows that DuckDB gives. */
class SmallEngineTest {
  private static Laws laws() throws IOException {
    try (InputStream yaml = SmallEngineTest.class.getResourceAsStream("small-engine.yaml")) {
      Dialect dialect = DialectReader.standard().read("small-engine.yaml", yaml.readAllBytes());
      return Laws.over(Profile.runnable().withDialect(dialect)).withTries(200);
    }
  }

  private static void compare(Function<Plan, List<List<Object>>> engine)
      throws IOException, SQLException {
    try (Connection duckdb = DriverManager.getConnection("jdbc:duckdb:")) {
      laws()
          .acceptsPlans(
              plan ->
                  assertThat(engine.apply(plan))
                      .containsExactlyInAnyOrderElementsOf(SqlToRows.run(plan, duckdb)));
    }
  }

  @Test
  void givesTheRowsOfDuckDb() throws IOException, SQLException {
    compare(SmallEngine::run);
  }

  @Test
  void aBugComesBackAsASmallPlan() {
    Rewriter forgetsFilters =
        Rewriter.using(StandardCatalog.latest())
            .onRelation(FilterRel.class, filter -> filter.withCondition(Literals.bool(true)));

    Counterexample found =
        catchThrowableOfType(
            Counterexample.class,
            () -> compare(plan -> SmallEngine.run(forgetsFilters.rewrite(plan))));

    assertThat(Nodes.walk(found.value(Plan.class)).filter(Rel.class::isInstance))
        .hasExactlyElementsOfTypes(FilterRel.class, ReadRel.class);
  }
}
