package dev.strait.conformance.planted;

import static dev.strait.conformance.planted.Bodies.around;
import static dev.strait.conformance.planted.Bodies.codeOf;
import static dev.strait.conformance.planted.Bodies.overriding;
import static dev.strait.conformance.planted.Bodies.results;
import static dev.strait.conformance.planted.Bodies.withArguments;
import static dev.strait.conformance.planted.Bug.inCode;
import static dev.strait.conformance.planted.Bug.inExpression;
import static dev.strait.conformance.planted.Bug.inMeasure;
import static dev.strait.conformance.planted.Bug.inRelation;
import static dev.strait.conformance.planted.Traits.isMovable;
import static dev.strait.conformance.planted.Traits.isNamed;

import dev.strait.eval.function.AggregateFunction;
import dev.strait.eval.function.ScalarFunction;
import dev.strait.eval.function.WindowFunction;
import dev.strait.plan.expr.Expression;
import dev.strait.plan.expr.IfThen;
import dev.strait.plan.expr.InList;
import dev.strait.plan.expr.InSubquery;
import dev.strait.plan.expr.ScalarCall;
import dev.strait.plan.expr.SetComparison;
import dev.strait.plan.expr.SetPredicate;
import dev.strait.plan.literal.Literals;
import dev.strait.plan.rel.FilterRel;
import dev.strait.plan.rel.ReadRel;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;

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
            call -> isNamed(call, "not") ? Rewrites.nullAs(true, call) : call),
        inExpression(
            "`equal` is false for null",
            ScalarCall.class,
            call -> isNamed(call, "equal") ? Rewrites.nullAs(false, call) : call),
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
                    : test),
        inExpression(
            "`not_equal` is true for a null and a value",
            ScalarCall.class,
            call ->
                isNamed(call, "not_equal") && call.type().nullable()
                    ? Rewrites.test(
                        "is_distinct_from",
                        (Expression) call.arguments().get(0),
                        (Expression) call.arguments().get(1))
                    : call),
        inMeasure(
                "`avg` takes null for 0",
                call ->
                    isNamed(call, "avg")
                            && call.arguments().get(0) instanceof Expression value
                            && value.type().nullable()
                        ? call.withArguments(List.of(Rewrites.changed(value, 0)))
                        : call)
            .withHelper(Bodies::zeroForNull),
        inCode(
            "`nth_value` skips nulls",
            "nth_value",
            body ->
                (WindowFunction)
                    (call, rows) ->
                        rows.argument(1) instanceof Integer n && n > 0
                            ? IntStream.range(rows.frameStart(), rows.frameEnd())
                                .mapToObj(row -> rows.argumentAt(row, 0))
                                .filter(Objects::nonNull)
                                .skip(n - 1)
                                .findFirst()
                                .orElse(null)
                            : ((WindowFunction) body).apply(call, rows)),
        inRelation(
            "a read's filter passes rows for which it is null",
            ReadRel.class,
            read -> read.withFilter(Rewrites.nullAs(true, read.filter()))),
        inCode(
            "`coalesce` looks at two arguments only",
            "coalesce",
            body ->
                ScalarFunction.takingNulls(
                    call -> call.argument(0) != null ? call.argument(0) : call.argument(1))),
        inCode(
            "`least_skip_null` and `greatest_skip_null` are null if their first argument is",
            "(least|greatest)_skip_null",
            results((call, right) -> call.argument(0) == null ? null : right)),
        inCode(
            "`lead` and `lag` give their default in place of a null value",
            "lead|lag",
            body ->
                (WindowFunction)
                    (call, rows) -> {
                      Object right = ((WindowFunction) body).apply(call, rows);
                      return right == null && call.argumentCount() > 2 ? rows.argument(2) : right;
                    }),
        inExpression(
            "`any_match` and `all_match` are false in place of null",
            ScalarCall.class,
            call -> isNamed(call, "any_match|all_match") ? Rewrites.nullAs(false, call) : call),
        inCode(
            "`between` takes a null bound for no bound",
            "between",
            body ->
                ScalarFunction.takingNulls(
                    call ->
                        call.argument(0) == null
                            ? null
                            : ((ScalarFunction) body)
                                .apply(
                                    withArguments(
                                        call,
                                        (index, value) ->
                                            value == null ? call.argument(0) : value)))),
        inCode(
            "`xor` takes null for false",
            "xor",
            body ->
                ScalarFunction.takingNulls(
                    call ->
                        Boolean.TRUE.equals(call.argument(0))
                            != Boolean.TRUE.equals(call.argument(1)))),
        inExpression(
            "`EXISTS` overlooks rows whose first column is null",
            SetPredicate.class,
            test ->
                test.operation() == SetPredicate.Operation.EXISTS
                    ? test.withInput(
                        Rewrites.withoutNulls(
                            test.input(),
                            Rewrites.columns(test.input()).stream().limit(1).toList()))
                    : test),
        inExpression(
            "null `IN` an empty subquery is null",
            InSubquery.class,
            in ->
                in.type().nullable()
                        && in.needles().size() == 1
                        && in.needles().get(0).type().nullable()
                        && isMovable(in.needles().get(0))
                    ? IfThen.of(
                        List.of(
                            new IfThen.Clause(
                                Rewrites.test("is_null", in.needles().get(0)),
                                Literals.nullOf(in.type()))),
                        in)
                    : in));
  }

  private static Bug strictWithNulls(String name, String function) {
    return inCode(
        name,
        function,
        body ->
            overriding(ScalarFunction.class, (ScalarFunction) body, "takesNulls", none -> false));
  }

  private static boolean isNaN(Object value) {
    return value instanceof Number number && Double.isNaN(number.doubleValue());
  }
}
