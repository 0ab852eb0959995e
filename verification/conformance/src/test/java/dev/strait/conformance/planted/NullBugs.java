package dev.strait.conformance.planted;

import static dev.strait.conformance.planted.Bodies.around;
import static dev.strait.conformance.planted.Bodies.codeOf;
import static dev.strait.conformance.planted.Bodies.overriding;
import static dev.strait.conformance.planted.Bodies.results;
import static dev.strait.conformance.planted.Bodies.withArguments;
import static dev.strait.conformance.planted.Bug.inCode;
import static dev.strait.conformance.planted.Bug.inExpression;
import static dev.strait.conformance.planted.Bug.inRelation;

import dev.strait.eval.function.AggregateFunction;
import dev.strait.eval.function.ScalarFunction;
import dev.strait.plan.expr.IfThen;
import dev.strait.plan.expr.InList;
import dev.strait.plan.expr.InSubquery;
import dev.strait.plan.expr.ScalarCall;
import dev.strait.plan.expr.SetComparison;
import dev.strait.plan.rel.FilterRel;
import java.util.List;

/** Mistakes in what null means to functions, conditions and subqueries. */
final class NullBugs {
  private NullBugs() {}

  static List<Bug> all() {
    return List.of(
        strictWithNulls("`and` of false and null is null", "and"),
        strictWithNulls("`or` of true and null is null", "or"),
        inExpression(
            "`not` of null is true",
            ScalarCall.class,
            call -> named(call, "not") ? Rewrites.nullAs(true, call) : call),
        inExpression(
            "`equal` is false for null",
            ScalarCall.class,
            call -> named(call, "equal") ? Rewrites.nullAs(false, call) : call),
        inCode(
            "two nulls are distinct",
            "is_not_distinct_from|is_distinct_from",
            results(
                (call, right) ->
                    call.argument(0) == null && call.argument(1) == null
                        ? (Object) !(Boolean) right
                        : right)),
        inCode("`greatest` skips nulls", "greatest", codeOf("comparison", "greatest_skip_null")),
        inCode(
            "`count` counts nulls",
            "count",
            body ->
                overriding(
                    AggregateFunction.class, (AggregateFunction) body, "takesNulls", none -> true)),
        inCode(
            "the sum of no values is 0",
            "sum",
            results((call, right) -> right == null ? (Object) 0L : right)),
        inRelation(
            "a filter keeps rows whose condition is null",
            FilterRel.class,
            filter -> filter.withCondition(Rewrites.nullAs(true, filter.condition()))),
        inExpression(
            "a null condition takes its branch",
            IfThen.class,
            choice ->
                choice.withClauses(
                    Rewrites.each(
                        choice.clauses(),
                        clause ->
                            new IfThen.Clause(
                                Rewrites.nullAs(true, clause.condition()), clause.result())))),
        inExpression(
            "`IN` a list is false in place of null",
            InList.class,
            in -> Rewrites.nullAs(false, in)),
        inExpression(
            "`IN` a subquery overlooks its nulls",
            InSubquery.class,
            in -> in.withInput(Rewrites.withoutNulls(in.input()))),
        inExpression(
            "`ANY` and `ALL` overlook the subquery's nulls",
            SetComparison.class,
            test -> test.withInput(Rewrites.withoutNulls(test.input()))),
        inCode(
            "`nullif` is null if its second argument is",
            "nullif",
            body ->
                overriding(
                    ScalarFunction.class, (ScalarFunction) body, "takesNulls", none -> false)),
        inCode("`is_not_true` is `is_false`", "is_not_true", codeOf("comparison", "is_false")),
        inCode(
            "`concat_ws` takes null for empty text",
            "concat_ws",
            around(
                (call, right) ->
                    right.apply(
                        withArguments(
                            call, (index, value) -> index > 0 && value == null ? "" : value)))),
        inCode(
            "`bool_and` of no values is true",
            "bool_and",
            results((call, right) -> right == null ? (Object) true : right)),
        inCode(
            "`is_null` and `is_not_null` take NaN for null",
            "is_null|is_not_null",
            results((call, right) -> isNaN(call.argument(0)) ? (Object) !(Boolean) right : right)),
        inCode(
            "`string_agg` of no values is empty text",
            "string_agg",
            results((call, right) -> right == null ? "" : right)),
        inExpression(
            "`ALL` is true where it should be null",
            SetComparison.class,
            test ->
                test.reduction() == SetComparison.Reduction.ALL
                    ? Rewrites.nullAs(true, test)
                    : test));
  }

  private static Bug strictWithNulls(String name, String function) {
    return inCode(
        name,
        function,
        body ->
            overriding(ScalarFunction.class, (ScalarFunction) body, "takesNulls", none -> false));
  }

  private static boolean named(ScalarCall call, String name) {
    return call.function().name().equals(name);
  }

  private static boolean isNaN(Object value) {
    return value instanceof Number number && Double.isNaN(number.doubleValue());
  }
}
