package dev.strait.conformance;

import static org.junit.jupiter.params.provider.Arguments.arguments;

import dev.strait.conformance.LoweringLaws.Lacking;
import dev.strait.plan.Node;
import dev.strait.plan.Plan;
import dev.strait.plan.expr.Call;
import dev.strait.plan.expr.Cast;
import dev.strait.plan.expr.IfThen;
import dev.strait.plan.expr.InList;
import dev.strait.plan.expr.LambdaInvocation;
import dev.strait.plan.expr.MultiInList;
import dev.strait.plan.expr.ScalarCall;
import dev.strait.plan.expr.Switch;
import dev.strait.plan.expr.WindowCall;
import dev.strait.plan.internal.analysis.StandardFunctions;
import dev.strait.plan.rel.AggregateRel;
import dev.strait.rewrite.internal.lower.spell.Terms;
import dev.strait.target.internal.Adaptation;
import dev.strait.testkit.Profile;
import dev.strait.type.BuiltinClass;
import dev.strait.type.PrecisionType;
import dev.strait.type.Type;
import dev.strait.yaml.StandardCatalog;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

/** The laws of the rewrites of expressions and types, on generated plans. */
class ExpressionLoweringsTest {
  private static final Profile PLANS =
      Boolean.getBoolean("strait.wide") ? Profile.wide() : Profile.runnable();

  static Predicate<Node> calls(String... names) {
    return node ->
        node instanceof Call call && List.of(names).contains(StandardFunctions.nameOf(call));
  }

  private static Lacking types(Predicate<Type> lacked, String... forms) {
    return new Lacking(node -> false, lacked, Set.of(forms));
  }

  private static Arguments without(String rewrite, Class<? extends Node> kind) {
    return arguments(rewrite, Lacking.nodes(kind::isInstance), PLANS.withWeight(kind, 10));
  }

  private static Arguments without(String rewrite, Predicate<Node> nodes) {
    return arguments(rewrite, Lacking.nodes(nodes), PLANS.withWeight(ScalarCall.class, 3));
  }

  static Stream<Arguments> rewrites() {
    return Stream.of(
        without("switch as if-then", Switch.class),
        without("multi-value IN list as comparisons", MultiInList.class),
        without("IN list as comparisons", InList.class),
        without(
            "calls split by their number of arguments",
            calls(
                    "and",
                    "or",
                    "concat",
                    "coalesce",
                    "least",
                    "greatest",
                    "least_skip_null",
                    "greatest_skip_null")
                .and(call -> call.children().size() != 2)),
        without(
            "text functions spelled with others",
            calls("like", "starts_with")
                .or(
                    calls("concat")
                        .and(
                            call ->
                                !((Call) call)
                                    .options()
                                    .equals(Terms.option("null_handling", "IGNORE_NULLS"))))),
        without(
            "numeric functions spelled with others",
            calls(
                "negate",
                "abs",
                "sign",
                "bitwise_not",
                "modulus",
                "is_nan",
                "is_finite",
                "is_infinite")),
        without(
            "comparisons spelled with others",
            calls(
                "between",
                "least",
                "greatest",
                "least_skip_null",
                "greatest_skip_null",
                "is_distinct_from",
                "is_not_distinct_from",
                "not_equal",
                "gt",
                "gte",
                "lte")),
        without("null handling spelled with others", calls("coalesce", "nullif", "is_not_null")),
        without(
            "logic spelled with others",
            calls("and_not", "xor", "is_true", "is_false", "is_not_true", "is_not_false")),
        arguments(
            "aggregates spelled with others",
            Lacking.nodes(calls("sum0", "avg", "bool_and", "bool_or")),
            PLANS.withWeight(AggregateRel.class, 5).withWeight(WindowCall.class, 5)),
        arguments(
            "casts as throwing casts",
            Lacking.nodes(
                node ->
                    node instanceof Cast cast
                        && cast.failureBehavior() != Cast.FailureBehavior.THROW_EXCEPTION),
            PLANS.withWeight(Cast.class, 5)),
        arguments(
            "null as the missing else",
            Lacking.forms("if_without_else"),
            PLANS.withWeight(IfThen.class, 10)),
        arguments(
            "null conditions as false",
            Lacking.forms("single_nullable_condition"),
            PLANS.withWeight(IfThen.class, 10)),
        arguments(
            "varchar and fixedchar as string",
            types(
                type ->
                    type.typeClass() == BuiltinClass.VARCHAR
                        || type.typeClass() == BuiltinClass.FIXEDCHAR),
            PLANS.withWeight(Cast.class, 3)),
        arguments(
            "precisions rounded up",
            types(
                type -> type instanceof PrecisionType time && time.precision() % 3 != 0,
                "precision_not_0_3_6_9"),
            PLANS));
  }

  @ParameterizedTest(name = "{0}")
  @MethodSource("rewrites")
  void keepsTheRows(String rewrite, Lacking target, Profile plans) {
    LoweringLaws.hold(rewrite, target, plans, 30, 12).assertAtLeast(3, "rows");
  }

  @Test
  void invocationsBecomeColumns() {
    Lacking target =
        Lacking.nodes(
            node ->
                node instanceof LambdaInvocation
                    || node instanceof Switch
                    || node instanceof InList
                    || calls(
                            "coalesce",
                            "nullif",
                            "between",
                            "least",
                            "greatest",
                            "sign",
                            "abs",
                            "is_true",
                            "is_not_distinct_from")
                        .test(node));
    Tally.of(
            "lambda invocations as columns",
            PLANS.withWeight(Switch.class, 4).withWeight(IfThen.class, 3),
            Integer.getInteger("strait.plans", 40),
            plan -> {
              Plan bound =
                  applied(
                      plan,
                      target,
                      "switch as if-then",
                      "IN list as comparisons",
                      "numeric functions spelled with others",
                      "comparisons spelled with others",
                      "null handling spelled with others",
                      "logic spelled with others");
              return LoweringLaws.outcomeOf(
                  LoweringLaws.named("lambda invocations as columns"), target, bound, 8);
            })
        .assertAtLeast(10, "rows");
  }

  static Plan applied(Plan plan, Lacking target, String... rewrites) {
    Adaptation adaptation = new Adaptation(plan, StandardCatalog.latest(), target);
    Plan result = plan;
    for (String rewrite : rewrites) {
      result = LoweringLaws.named(rewrite).apply(result, adaptation);
    }
    return result;
  }
}
