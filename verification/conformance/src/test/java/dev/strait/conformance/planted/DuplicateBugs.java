package dev.strait.conformance.planted;

import static dev.strait.conformance.planted.Bug.inExpression;
import static dev.strait.conformance.planted.Bug.inMeasure;
import static dev.strait.conformance.planted.Bug.inRelation;

import dev.strait.plan.expr.AggregationInvocation;
import dev.strait.plan.expr.WindowCall;
import dev.strait.plan.rel.AggregateRel;
import dev.strait.plan.rel.CrossRel;
import dev.strait.plan.rel.ReadRel;
import dev.strait.plan.rel.SortRel;
import dev.strait.plan.rel.TopNRel;
import dev.strait.plan.rel.VirtualTable;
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
                    : call));
  }
}
