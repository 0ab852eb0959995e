package dev.strait.conformance;

import dev.strait.conformance.LoweringLaws.Lacking;
import dev.strait.plan.expr.WindowCall;
import dev.strait.plan.literal.Literals;
import dev.strait.plan.rel.CrossRel;
import dev.strait.plan.rel.ExpandRel;
import dev.strait.plan.rel.Join;
import dev.strait.plan.rel.JoinRel;
import dev.strait.plan.rel.ReadRel;
import dev.strait.plan.rel.ReferenceRel;
import dev.strait.plan.rel.Rel;
import dev.strait.plan.rel.TopNRel;
import dev.strait.plan.rel.WindowRel;
import dev.strait.rewrite.Rewriter;
import dev.strait.target.internal.Abilities;
import dev.strait.testkit.Profile;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Each rewrite of a relation keeps the rows of generated plans. */
class RelationLoweringLawsTest {
  private static final int TRIES = 20;

  /**
   * A rewrite, and the plans to try it on.
   *
   * @param favoured what the plans should have much of
   * @param factor how many times as many nodes the result may have
   * @param shape gives a relation a shape that is seldom or never generated
   */
  record Law(
      String name, Abilities target, Class<?> favoured, int factor, UnaryOperator<Rel> shape) {
    Law(String name, Abilities target, Class<?> favoured, int factor) {
      this(name, target, favoured, factor, rel -> rel);
    }

    <T extends Rel> Law after(Class<T> kind, Function<T, Rel> change) {
      return new Law(
          name,
          target,
          favoured,
          factor,
          rel -> kind.isInstance(rel) ? change.apply(kind.cast(rel)) : rel);
    }

    @Override
    public String toString() {
      return name;
    }
  }

  static Stream<Law> laws() {
    return Stream.of(
        without(ReferenceRel.class, "shared subtrees inlined", 20),
        new Law("best-effort filter dropped", Lacking.forms("best_effort_filter"), ReadRel.class, 1)
            .after(ReadRel.class, read -> read.withBestEffortFilter(Literals.bool(true))),
        new Law(
            "read's filter and mask lifted",
            Lacking.forms("read_filter", "read_mask"),
            ReadRel.class,
            3),
        without(TopNRel.class, "ties by rank", 6),
        without(TopNRel.class, "top-n as sort and fetch", 2),
        without(ExpandRel.class, "expand as a cross product", 6),
        without(WindowRel.class, "window relation as window calls", 4),
        new Law(
            "a project for each window call",
            Lacking.forms(
                "nested_window_call",
                "window_call_among_expressions",
                "window_call_outside_project"),
            WindowCall.class,
            4),
        without(Join.class, "physical joins as logical ones", 4),
        new Law("post-join filter as a filter", Lacking.forms("post_join_filter"), Join.class, 2),
        without(JoinRel.class, "right joins as left ones", 2),
        without(CrossRel.class, "cross product as a join", 2));
  }

  private static Law without(Class<?> kind, String name, int factor) {
    return new Law(name, Lacking.nodes(kind::isInstance), kind, factor);
  }

  @ParameterizedTest
  @MethodSource("laws")
  void keepsTheRows(Law law) {
    Profile profile =
        switch (System.getProperty("strait.range", "narrow")) {
          case "wide" -> Profile.wide();
          case "any" -> Meaning.ARBITRARY;
          default -> Profile.runnable();
        };

    Rewriter shaping = Rewriter.using(profile.catalog()).onRelation(Rel.class, law.shape);
    Tally.of(
            law.name,
            profile.withWeight(law.favoured, 8),
            Integer.getInteger("strait.plans", TRIES),
            plan ->
                LoweringLaws.outcomeOf(
                    LoweringLaws.named(law.name), law.target, shaping.rewrite(plan), law.factor))
        .assertAtLeast(5, "rows", "empty");
  }
}
