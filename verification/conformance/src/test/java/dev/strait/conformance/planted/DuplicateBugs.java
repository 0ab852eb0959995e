package dev.strait.conformance.planted;

import static dev.strait.conformance.planted.Bodies.results;
import static dev.strait.conformance.planted.Bug.inCode;
import static dev.strait.conformance.planted.Bug.inExpression;
import static dev.strait.conformance.planted.Bug.inMeasure;
import static dev.strait.conformance.planted.Bug.inRelation;
import static dev.strait.conformance.planted.Rewrites.isFirstOf;
import static dev.strait.conformance.planted.Traits.isMovable;
import static dev.strait.conformance.planted.Traits.isNamed;

import dev.strait.plan.expr.AggregationInvocation;
import dev.strait.plan.expr.Expression;
import dev.strait.plan.expr.NestedStruct;
import dev.strait.plan.expr.SetPredicate;
import dev.strait.plan.expr.WindowCall;
import dev.strait.plan.rel.AggregateRel;
import dev.strait.plan.rel.CrossRel;
import dev.strait.plan.rel.ExpandRel;
import dev.strait.plan.rel.ReadRel;
import dev.strait.plan.rel.Rel;
import dev.strait.plan.rel.SortRel;
import dev.strait.plan.rel.TopNRel;
import dev.strait.plan.rel.VirtualTable;
import dev.strait.plan.rel.WindowRel;
import java.util.List;
import java.util.Set;

/** Equal rows or values that are wrongly dropped or kept. */
final class DuplicateBugs {
  private DuplicateBugs() {}

  static List<Bug> all() {
    return List.of(
        inRelation(
            "a virtual table is a set",
            ReadRel.class,
            read ->
                read.source() instanceof VirtualTable table
                    ? read.withSource(new VirtualTable(table.rows().stream().distinct().toList()))
                    : read),
        inRelation(
            "a cross product keeps one of equal right rows",
            CrossRel.class,
            cross -> cross.withRight(Rewrites.distinct(cross.right()))),
        inMeasure(
            "a measure ignores `DISTINCT`",
            call ->
                call.invocation() == AggregationInvocation.DISTINCT
                    ? call.withInvocation(AggregationInvocation.ALL)
                    : call),
        inExpression(
            "a window call ignores `DISTINCT`",
            WindowCall.class,
            call ->
                call.invocation() == AggregationInvocation.DISTINCT
                    ? call.withInvocation(AggregationInvocation.ALL)
                    : call),
        inRelation(
            "a top-n keeps its rows in a set",
            TopNRel.class,
            top -> top.withInput(Rewrites.distinct(top.input()))),
        inRelation(
            "a `DISTINCT` measure drops duplicate rows for the other measures too",
            AggregateRel.class,
            groups ->
                groups.measures().stream()
                        .anyMatch(
                            measure ->
                                measure.call().invocation() == AggregationInvocation.DISTINCT)
                    ? groups.withInput(Rewrites.distinct(groups.input()))
                    : groups),
        inRelation(
            "a sort keeps one of equal rows",
            SortRel.class,
            sort -> sort.withInput(Rewrites.distinct(sort.input()))),
        inMeasure(
            "`median` and `mode` collect their values in a set",
            call ->
                Set.of("median", "mode").contains(call.function().name())
                    ? call.withInvocation(AggregationInvocation.DISTINCT)
                    : call),
        inRelation(
            "a `DISTINCT` measure shares the values that it has seen among all groups",
            AggregateRel.class,
            DuplicateBugs::sharingSeenValues),
        inCode(
            "`sort` of a list keeps one of equal elements",
            "sort",
            results(
                (call, right) ->
                    right instanceof List<?> items ? items.stream().distinct().toList() : right)),
        inMeasure(
            "a `DISTINCT` count takes null for a value",
            call ->
                isNamed(call, "count")
                        && call.invocation() == AggregationInvocation.DISTINCT
                        && call.arguments().size() == 1
                        && call.arguments().get(0) instanceof Expression value
                        && value.type().nullable()
                        && !call.phase().name().startsWith("INTERMEDIATE")
                    ? call.withArguments(List.of(NestedStruct.of(List.of(value))))
                    : call),
        inRelation(
            "a window relation keeps one of equal rows",
            WindowRel.class,
            window -> window.withInput(Rewrites.distinct(window.input()))),
        inExpression(
            "`UNIQUE` sees its subquery without duplicates",
            SetPredicate.class,
            test ->
                test.operation() == SetPredicate.Operation.UNIQUE
                    ? test.withInput(Rewrites.distinct(test.input()))
                    : test),
        inRelation(
            "an expand keeps one of equal rows",
            ExpandRel.class,
            expand -> expand.withInput(Rewrites.distinct(expand.input()))));
  }

  private static Rel sharingSeenValues(AggregateRel groups) {
    return groups.keys().isEmpty()
        ? groups
        : groups.withMeasures(
            Rewrites.each(
                groups.measures(),
                measure ->
                    measure.call().invocation() == AggregationInvocation.DISTINCT
                            && measure.filter() == null
                            && measure.call().arguments().size() == 1
                            && measure.call().arguments().get(0) instanceof Expression value
                            && isMovable(value)
                        ? new AggregateRel.Measure(measure.call(), isFirstOf(List.of(value)))
                        : measure));
  }
}
