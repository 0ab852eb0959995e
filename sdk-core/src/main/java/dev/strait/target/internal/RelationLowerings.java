package dev.strait.target.internal;

import static dev.strait.target.internal.RelationLowering.removing;
import static dev.strait.target.internal.RelationLowering.unlessInDialect;

import dev.strait.plan.rel.CrossRel;
import dev.strait.plan.rel.ExpandRel;
import dev.strait.plan.rel.HashJoinRel;
import dev.strait.plan.rel.JoinRel;
import dev.strait.plan.rel.MergeJoinRel;
import dev.strait.plan.rel.NestedLoopJoinRel;
import dev.strait.plan.rel.ReadRel;
import dev.strait.plan.rel.Rel;
import dev.strait.plan.rel.TopNRel;
import dev.strait.plan.rel.WindowRel;
import dev.strait.rewrite.internal.lower.CrossToJoin;
import dev.strait.rewrite.internal.lower.ExpandToCrossProduct;
import dev.strait.rewrite.internal.lower.JoinSidesSwapped;
import dev.strait.rewrite.internal.lower.PostJoinFilterToFilter;
import dev.strait.rewrite.internal.lower.ReadToFilterAndEmit;
import dev.strait.rewrite.internal.lower.SqlLowering;
import dev.strait.rewrite.internal.lower.TiesToRank;
import dev.strait.rewrite.internal.lower.TopNToSortAndFetch;
import dev.strait.rewrite.internal.lower.WindowCallsToProjects;
import dev.strait.rewrite.internal.lower.WindowToProject;
import java.util.List;
import java.util.stream.Stream;

/** Relations in terms of others. */
final class RelationLowerings {
  private static final List<Lowering> READS =
      List.of(
          removing(
              List.of(RelationForms.BEST_EFFORT_FILTER),
              "best-effort filter dropped",
              ReadRel.class,
              (read, unused) -> read.withBestEffortFilter(null)),
          removing(
              List.of(RelationForms.READ_FILTER, RelationForms.READ_MASK),
              "read's filter and mask lifted",
              ReadRel.class,
              (read, unused) -> ReadToFilterAndEmit.apply(read)));

  private static final List<Lowering> ORDERS =
      List.of(
          new RelationLowering<>(
              "ties by rank",
              TopNRel.class,
              (place, target) ->
                  RelationForms.TIES.occursAt().test(place)
                      && (target.lacks(RelationForms.TIES) || !target.has(place.node())),
              (top, unused) -> TiesToRank.apply(top)),
          unlessInDialect(
              "top-n as sort and fetch",
              TopNRel.class,
              top -> top.mode() != TopNRel.Mode.WITH_TIES,
              (top, unused) -> TopNToSortAndFetch.apply(top)));

  private static final List<Lowering> GROUPS =
      List.of(
          unlessInDialect(
              "expand as a cross product",
              ExpandRel.class,
              expand -> true,
              (expand, unused) -> ExpandToCrossProduct.apply(expand)));

  private static final List<Lowering> WINDOWS =
      List.of(
          unlessInDialect(
              "window relation as window calls",
              WindowRel.class,
              window -> true,
              (window, unused) -> WindowToProject.apply(window)),
          removing(
              List.of(
                  RelationForms.NESTED_WINDOW_CALL,
                  RelationForms.WINDOW_CALL_AMONG_OTHERS,
                  RelationForms.WINDOW_CALL_OUTSIDE_PROJECT),
              "a project for each window call",
              Rel.class,
              (rel, context) -> WindowCallsToProjects.apply(rel, context::targetOf)));

  private static final List<Lowering> JOINS =
      List.of(
          unlessInDialect(
              "physical joins as logical ones",
              Rel.class,
              rel ->
                  rel instanceof HashJoinRel
                      || rel instanceof MergeJoinRel
                      || rel instanceof NestedLoopJoinRel,
              (join, unused) -> SqlLowering.of(join)),
          removing(
              List.of(RelationForms.POST_JOIN_FILTER),
              "post-join filter as a filter",
              Rel.class,
              (join, unused) -> PostJoinFilterToFilter.apply(join)),
          unlessInDialect(
              "right joins as left ones",
              JoinRel.class,
              JoinSidesSwapped::appliesTo,
              (join, unused) -> JoinSidesSwapped.apply(join)),
          unlessInDialect(
              "cross product as a join",
              CrossRel.class,
              cross -> true,
              (cross, unused) -> CrossToJoin.apply(cross)));

  static final LoweringGroup GROUP =
      new LoweringGroup(
          Stream.of(List.<Lowering>of(new SubtreeInlining()), READS, ORDERS, GROUPS, WINDOWS, JOINS)
              .flatMap(List::stream)
              .toList(),
          RelationForms.ALL);

  private RelationLowerings() {}
}
