package dev.strait.target.internal;

import static dev.strait.target.internal.RelationLowering.removing;
import static dev.strait.target.internal.RelationLowering.unlessInDialect;

import dev.strait.plan.rel.AggregateRel;
import dev.strait.plan.rel.CrossRel;
import dev.strait.plan.rel.ExchangeRel;
import dev.strait.plan.rel.ExpandRel;
import dev.strait.plan.rel.FetchRel;
import dev.strait.plan.rel.HashJoinRel;
import dev.strait.plan.rel.JoinRel;
import dev.strait.plan.rel.MergeJoinRel;
import dev.strait.plan.rel.NestedLoopJoinRel;
import dev.strait.plan.rel.ReadRel;
import dev.strait.plan.rel.Rel;
import dev.strait.plan.rel.SetRel;
import dev.strait.plan.rel.TopNRel;
import dev.strait.plan.rel.WindowRel;
import dev.strait.rewrite.internal.lower.CrossToJoin;
import dev.strait.rewrite.internal.lower.DistinctMeasuresToGroups;
import dev.strait.rewrite.internal.lower.ExpandToCrossProduct;
import dev.strait.rewrite.internal.lower.ExpandToUnion;
import dev.strait.rewrite.internal.lower.GroupingSetsToUnion;
import dev.strait.rewrite.internal.lower.IdleRelations;
import dev.strait.rewrite.internal.lower.JoinSidesSwapped;
import dev.strait.rewrite.internal.lower.MeasureFiltersToArguments;
import dev.strait.rewrite.internal.lower.PostJoinFilterToFilter;
import dev.strait.rewrite.internal.lower.ReadToFilterAndEmit;
import dev.strait.rewrite.internal.lower.RowCountsFolded;
import dev.strait.rewrite.internal.lower.SetComparisonsToOthers;
import dev.strait.rewrite.internal.lower.SetsToPairs;
import dev.strait.rewrite.internal.lower.SqlLowering;
import dev.strait.rewrite.internal.lower.TiesToRank;
import dev.strait.rewrite.internal.lower.TopNToSortAndFetch;
import dev.strait.rewrite.internal.lower.UnionDistinctToAggregate;
import dev.strait.rewrite.internal.lower.VirtualTables;
import dev.strait.rewrite.internal.lower.WindowCallsToProjects;
import dev.strait.rewrite.internal.lower.WindowToProject;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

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
              List.of(
                  RelationForms.READ_FILTER,
                  RelationForms.READ_MASK,
                  RelationForms.NESTED_READ_MASK),
              "read's filter and mask lifted",
              ReadRel.class,
              (read, unused) -> ReadToFilterAndEmit.apply(read)),
          removing(
              List.of(RelationForms.COMPUTED_CELL),
              "computed cells as projects",
              ReadRel.class,
              (read, unused) -> VirtualTables.withLiteralCells(read)),
          removing(
              List.of(RelationForms.NO_COLUMNS),
              "a column for a virtual table",
              ReadRel.class,
              (read, unused) -> VirtualTables.withColumn(read)),
          removing(
              List.of(RelationForms.NO_ROWS),
              "empty virtual table as a false filter",
              ReadRel.class,
              (read, unused) -> VirtualTables.withRow(read)));

  private static final List<Lowering> ORDERS =
      List.of(
          unlessInDialect(
              "exchange removed",
              ExchangeRel.class,
              exchange -> true,
              (exchange, unused) -> IdleRelations.withoutExchange(exchange)),
          new RelationLowering<>(
              "ties by rank",
              TopNRel.class,
              (place, target) ->
                  RelationForms.TIES.occursAt().test(place)
                      && (target.lacks(RelationForms.TIES) || !target.has(place.node())),
              (top, context) -> TiesToRank.apply(RowCountsFolded.apply(top, context.plan()))),
          unlessInDialect(
              "top-n as sort and fetch",
              TopNRel.class,
              top -> top.mode() != TopNRel.Mode.WITH_TIES,
              (top, unused) -> TopNToSortAndFetch.apply(top)),
          removing(
              List.of(RelationForms.COMPUTED_ROW_COUNT),
              "offsets and counts folded",
              Rel.class,
              RelationLowerings::folded),
          removing(
              List.of(RelationForms.NO_COUNT),
              "a count for a fetch",
              FetchRel.class,
              (fetch, unused) -> IdleRelations.withCount(fetch)));

  private static final List<Lowering> SETS =
      List.of(
          unlessInDialect(
              "union distinct as an aggregate",
              SetRel.class,
              set -> set.operation() == SetRel.Operation.UNION_DISTINCT,
              (set, unused) -> UnionDistinctToAggregate.apply(set)),
          new RelationLowering<>(
              "differences and intersections by other relations",
              SetRel.class,
              (place, target) ->
                  (SetComparisonsToOthers.appliesTo((SetRel) place.node())
                          && !target.has(place.node()))
                      || target.lacks(RelationForms.MINUS_ALL, place)
                      || target.lacks(RelationForms.INTERSECTION_ALL, place),
              (set, context) -> SetComparisonsToOthers.apply(set, context::targetHas)));

  private static final List<Lowering> GROUPS =
      List.of(
          unlessInDialect(
              "expand as a union or a cross product",
              ExpandRel.class,
              expand -> true,
              RelationLowerings::expanded),
          removing(
              List.of(
                  RelationForms.GROUPING_SETS,
                  RelationForms.SET_UNLIKE_KEYS,
                  RelationForms.REPEATED_KEY),
              "grouping sets as a union",
              AggregateRel.class,
              (aggregate, context) -> GroupingSetsToUnion.apply(aggregate, context::copying)),
          removing(
              List.of(RelationForms.DISTINCT_MEASURE),
              "distinct measures by grouping twice",
              AggregateRel.class,
              (aggregate, context) -> DistinctMeasuresToGroups.apply(aggregate, context::copying)),
          removing(
              List.of(RelationForms.MEASURE_FILTER),
              "measure filters in the arguments",
              AggregateRel.class,
              (aggregate, unused) -> MeasureFiltersToArguments.apply(aggregate)),
          removing(
              List.of(RelationForms.NO_MEASURES),
              "a measure for an aggregate",
              AggregateRel.class,
              (aggregate, unused) -> IdleRelations.withMeasure(aggregate)));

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
              RelationLowerings::withWindowsApart));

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

  /** These go last, since the others make what they remove. */
  private static final List<Lowering> REMAINS =
      List.of(
          removing(
              List.of(RelationForms.MANY_SET_INPUTS),
              "set operations in pairs",
              SetRel.class,
              (set, unused) -> SetsToPairs.apply(set)),
          new ColumnRenaming());

  static final LoweringGroup GROUP =
      new LoweringGroup(
          Stream.of(
                  List.<Lowering>of(new SubtreeInlining()),
                  READS,
                  ORDERS,
                  SETS,
                  GROUPS,
                  WINDOWS,
                  JOINS,
                  REMAINS)
              .flatMap(List::stream)
              .toList(),
          RelationForms.ALL);

  private RelationLowerings() {}

  private static @Nullable Rel folded(Rel rel, RelationLowering.Context context) {
    Rel made =
        rel instanceof FetchRel fetch
            ? RowCountsFolded.apply(fetch, context.plan())
            : RowCountsFolded.apply((TopNRel) rel, context.plan());
    return made.equals(rel) ? null : made;
  }

  private static Rel withWindowsApart(Rel rel, RelationLowering.Context context) {
    if (WindowCallsToProjects.mayBreakTiesApart(rel)) {
      context
          .adaptation()
          .warn(
              "these window calls are computed apart, and each may put rows that tie in another order");
    }
    return WindowCallsToProjects.apply(rel);
  }

  /** The union needs less of a target, and the cross product reads the input only once. */
  private static Rel expanded(ExpandRel expand, RelationLowering.Context context) {
    Rel union = ExpandToUnion.apply(expand);
    return context.targetHas(
                SetRel.of(SetRel.Operation.UNION_ALL, List.of(expand.input(), expand.input())))
            && context.copies().isRepeatable(expand)
            && !context.copies().isTooLarge(union)
        ? union
        : ExpandToCrossProduct.apply(expand);
  }
}
