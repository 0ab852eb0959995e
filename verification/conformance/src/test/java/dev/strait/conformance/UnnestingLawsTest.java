package dev.strait.conformance;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.strait.calcite.SqlReader;
import dev.strait.eval.Evaluator;
import dev.strait.eval.Result;
import dev.strait.plan.Plan;
import dev.strait.plan.Root;
import dev.strait.plan.expr.Subquery;
import dev.strait.plan.rel.CrossRel;
import dev.strait.plan.rel.FilterRel;
import dev.strait.plan.rel.JoinRel;
import dev.strait.plan.rel.JoinType;
import dev.strait.plan.rel.LateralJoinRel;
import dev.strait.plan.rel.Rel;
import dev.strait.rewrite.Nodes;
import dev.strait.rewrite.Rewriter;
import dev.strait.rewrite.internal.unnest.Unnester;
import dev.strait.target.internal.Abilities;
import dev.strait.target.internal.Adaptation;
import dev.strait.testkit.Profile;
import dev.strait.yaml.StandardCatalog;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Subqueries, and lateral, mark and single joins, become ordinary joins with the same rows. */
class UnnestingLawsTest {
  private static final String DOUBTED = "doubted";
  private static final String NAME = "subqueries as joins";
  private static final Abilities PLAIN_JOINS =
      LoweringLaws.Lacking.nodes(
          node ->
              node instanceof Subquery
                  || node instanceof LateralJoinRel
                  || Unnester.isMarkOrSingle(node));

  @Test
  void inTheNarrowRange() {
    LoweringLaws.hold(NAME, PLAIN_JOINS, Profile.runnable().withWeight(Subquery.class, 3), 150, 12)
        .assertAtLeast(50, "rows", "empty");
  }

  @Test
  void inTheWideRange() {
    Tally tally = allowingDoubts(Profile.wide().withWeight(Subquery.class, 3), 40);

    tally.assertAtLeast(30, "rows", "empty");
    tally.assertAtMost(3, DOUBTED);
  }

  /** These are not chosen for their rows, so they also fail, and nest deeper. */
  @Test
  void inArbitraryPlans() {
    Tally tally = allowingDoubts(Meaning.ARBITRARY.withWeight(Subquery.class, 5), 300);

    tally.assertAtLeast(5, "rows");
    tally.assertAtMost(1, DOUBTED);
  }

  /**
   * A join computes an uncorrelated part even if no row needs it, and numbers tied rows of which
   * any would do. The evaluator can then no longer tell that the result is determined; its rows
   * must be right all the same.
   */
  private static Tally allowingDoubts(Profile profile, int tries) {
    return Tally.of(
        NAME,
        profile,
        Integer.getInteger("strait.plans", tries),
        plan -> {
          try {
            return LoweringLaws.outcomeOf(
                LoweringLaws.named(NAME), PLAIN_JOINS, plan, Unnester.MAX_GROWTH);
          } catch (AssertionError broken) {
            Meaning before = Meaning.of(plan);
            Meaning after = Meaning.of(unnested(plan));
            if (!before.hasDeterminedRows() || !after.kind().equals("undetermined")) {
              throw broken;
            }
            for (int root = 0; root < after.results().size(); root++) {
              assertThat(
                      before
                          .results()
                          .get(root)
                          .compare(after.results().get(root).rows())
                          .difference())
                  .isEmpty();
            }
            return DOUBTED;
          }
        });
  }

  private static Plan unnested(Plan plan) {
    return LoweringLaws.named(NAME)
        .apply(plan, new Adaptation(plan, StandardCatalog.latest(), PLAIN_JOINS));
  }

  private static Plan ofSql(String query) {
    return SqlReader.using(StandardCatalog.latest())
        .read("CREATE TABLE t (a INT, b INT); CREATE TABLE u (a INT, b INT); " + query);
  }

  private static Result run(Plan plan) {
    return Evaluator.using(StandardCatalog.latest())
        .withTable(
            "t",
            List.of(
                Arrays.asList(1, 10),
                Arrays.asList(2, 0),
                Arrays.asList(3, 30),
                Arrays.asList(null, 40)))
        .withTable(
            "u",
            List.of(
                Arrays.asList(1, 10),
                Arrays.asList(1, 11),
                Arrays.asList(2, null),
                Arrays.asList(null, 5)))
        .run(plan);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      SELECT b FROM t WHERE a NOT IN (SELECT a FROM u)                                 | []
      SELECT b FROM t WHERE b NOT IN (SELECT b FROM u WHERE u.a = t.a)                 | [[30], [40]]
      SELECT a IN (SELECT a FROM u) FROM t                                             | [[true], [true], [null], [null]]
      SELECT b >= ALL (SELECT b FROM u WHERE u.a = t.a) FROM t                         | [[false], [null], [true], [true]]
      SELECT (SELECT count(*) FROM u WHERE u.a = t.a) FROM t                           | [[2], [1], [0], [0]]
      SELECT (SELECT count(*) + 1 FROM u WHERE u.a < t.a) FROM t                       | [[1], [3], [4], [1]]
      SELECT (SELECT b FROM u WHERE u.a = t.a ORDER BY b DESC LIMIT 1) FROM t          | [[11], [null], [null], [null]]
      SELECT CASE WHEN a > 1 THEN (SELECT a FROM u WHERE u.a = t.a) END FROM t         | [[null], [2], [null], [null]]
      SELECT CASE WHEN b > 0 THEN (SELECT max(u.b * 40 / t.b) FROM u) END FROM t       | [[44], [null], [14], [11]]
      """)
  void theKnownTraps(String query, String rows) {
    Plan plan = unnested(ofSql(query));
    Result result = run(plan);

    assertThat(Nodes.walk(plan)).noneMatch(Subquery.class::isInstance);
    assertThat(result.reasons()).isEmpty();
    assertThat(run(ofSql(query)).rows()).hasToString(rows);
    assertThat(result.rows()).containsExactlyInAnyOrderElementsOf(run(ofSql(query)).rows());
  }

  @Test
  void aScalarSubqueryWithTwoRowsStillFails() {
    Plan plan = unnested(ofSql("SELECT (SELECT b FROM u WHERE u.a = t.a) FROM t"));

    assertThatThrownBy(() -> run(plan)).hasMessageContaining("a scalar subquery");
  }

  /** Each needs the values of the rows below it, and a copy of all those would double the plan. */
  @Test
  void aChainOfSubqueriesGrowsInProportion() {
    assertThat(Nodes.walk(unnested(chainOf(200))).count())
        .isLessThan(13 * Nodes.walk(unnested(chainOf(20))).count());
  }

  private static Plan chainOf(int length) {
    Plan plan = ofSql("SELECT * FROM t WHERE b > (SELECT count(*) FROM u WHERE u.a < t.a)");
    Root root = plan.roots().get(0);
    FilterRel filter =
        (FilterRel) Nodes.walk(plan).filter(FilterRel.class::isInstance).findFirst().orElseThrow();
    Rel chain = filter.input();
    for (int i = 0; i < length; i++) {
      chain = filter.withInput(chain);
    }
    return plan.withEntries(List.of(new Root(chain, root.names())));
  }

  @Test
  void uncorrelatedOnesCanStay() {
    LoweringLaws.hold(
            NAME,
            LoweringLaws.Lacking.forms("outer_reference"),
            Profile.runnable().withWeight(Subquery.class, 3),
            80,
            12)
        .assertAtLeast(40, "rows", "empty");
  }

  @Test
  void conditionsMoveIntoJoins() {
    Profile products =
        Profile.runnable()
            .withWeight(CrossRel.class, 6)
            .withWeight(FilterRel.class, 3)
            .withWeight(JoinRel.class, 4);
    String name = "conditions moved into joins";
    Abilities target = LoweringLaws.Lacking.forms("filter_over_product");

    // Generated filters seldom stand right above a product, so each inner join is made into one.
    Rewriter intoProducts =
        Rewriter.using(products.catalog())
            .onRelation(
                JoinRel.class,
                join ->
                    join.type() == JoinType.INNER
                            && join.postJoinFilter() == null
                            && join.condition() != null
                        ? FilterRel.of(CrossRel.of(join.left(), join.right()), join.condition())
                            .withCommon(join.common())
                        : join);

    Tally.of(
            name,
            products,
            Integer.getInteger("strait.plans", 200),
            plan ->
                LoweringLaws.outcomeOf(
                    LoweringLaws.named(name), target, intoProducts.rewrite(plan), 2))
        .assertAtLeast(5, "rows", "empty");
  }
}
