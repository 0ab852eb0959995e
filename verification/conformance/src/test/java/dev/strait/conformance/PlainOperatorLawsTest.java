package dev.strait.conformance;

import dev.strait.plan.rel.AggregateRel;
import org.junit.jupiter.params.provider.Arguments;
import dev.strait.plan.rel.FetchRel;
import dev.strait.plan.rel.JoinRel;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.ParameterizedTest;
import dev.strait.testkit.Profile;
import dev.strait.plan.rel.ProjectRel;
import dev.strait.plan.rel.SetRel;
import dev.strait.plan.rel.SortRel;
import java.util.stream.Stream;

import dev.strait.conformance.LoweringLaws.Lacking;

class PlainOperatorLawsTest {
  private static final Profile PLANS = Boolean.getBoolean("strait.wide") ? Profile.wide().withSize(4) : Profile.runnable().withSize(4);
  private static final Profile WIDE = Profile.wide().withSize(3);

  static Stream<Arguments> rewrites() {
    return Stream.of(
        Arguments.of("joins on one key", "join_beyond_one_key", PLANS.withWeight(JoinRel.class, 8), 60),
        Arguments.of("timestamp literals as casts of text", "timestamp_literal", PLANS, 2),
        Arguments.of("an aggregate's operands projected first", "expression_in_aggregate", PLANS.withWeight(AggregateRel.class, 8), 2),
        Arguments.of("a sort's keys projected first", "expression_in_sort", PLANS.withWeight(SortRel.class, 8), 2),
        Arguments.of("the largest count for a fetch", "fetch_without_count", PLANS.withWeight(FetchRel.class, 12), 2),
        Arguments.of("a sort by a constant under a fetch", "fetch_without_order", PLANS.withWeight(FetchRel.class, 12), 2),
        Arguments.of("result types stated by casts", "result_without_cast", PLANS, 2),
        Arguments.of("column types declared by a union", "computed_parameterized_operand", PLANS.withWeight(ProjectRel.class, 8), 4),
        Arguments.of("equal names for a set's inputs", "set_of_unlike_inputs", PLANS.withWeight(SetRel.class, 8), 3),
        Arguments.of("repeated columns copied", "project_emitting_twice", PLANS.withWeight(ProjectRel.class, 8), 2),
        Arguments.of("an emit for semi and anti joins", "one_sided_join_without_emit", PLANS.withWeight(JoinRel.class, 8), 1),
        Arguments.of("wide decimals narrowed", "wide_decimal_arithmetic", WIDE, 2),
        Arguments.of("decimals divided as doubles", "decimal_division", WIDE, 2),
        Arguments.of("decimals widened for their average", "narrow_decimal_average", WIDE.withWeight(AggregateRel.class, 8), 2));
  }

  @ParameterizedTest(name = "{0}")
  @MethodSource("rewrites")
  void keepsTheRows(String rewrite, String form, Profile profile, int factor) {
    LoweringLaws.hold(rewrite, Lacking.forms(form), profile, 20, factor);
  }
}
