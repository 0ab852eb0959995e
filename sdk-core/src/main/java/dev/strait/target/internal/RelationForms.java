package dev.strait.target.internal;

import dev.strait.plan.expr.WindowCall;
import dev.strait.plan.rel.AggregateRel;
import dev.strait.plan.rel.FetchRel;
import dev.strait.plan.rel.ProjectRel;
import dev.strait.plan.rel.ReadRel;
import dev.strait.plan.rel.Rel;
import dev.strait.plan.rel.SetRel;
import dev.strait.plan.rel.TopNRel;
import dev.strait.plan.rel.VirtualTable;
import dev.strait.rewrite.internal.lower.Columns;
import dev.strait.rewrite.internal.lower.DistinctMeasuresToGroups;
import dev.strait.rewrite.internal.lower.GroupingSetsToUnion;
import dev.strait.rewrite.internal.lower.PostJoinFilterToFilter;
import dev.strait.rewrite.internal.lower.ReadToFilterAndEmit;
import dev.strait.rewrite.internal.lower.RowCountsFolded;
import dev.strait.rewrite.internal.lower.UniqueColumnNames;
import dev.strait.rewrite.internal.lower.VirtualTables;
import dev.strait.rewrite.internal.lower.WindowCallsToProjects;
import java.util.List;
import java.util.Set;

/** The shapes of relations that {@link RelationLowerings} remove. */
final class RelationForms {
  static final Form SEVERAL_TREES =
      new Form(
          "several_trees",
          "a plan of several relation trees",
          place -> place.above() == null && place.index() > 0);

  static final Form POST_JOIN_FILTER =
      Form.of(
          "post_join_filter",
          "a join with a post-join filter",
          Rel.class,
          rel -> PostJoinFilterToFilter.filterOf(rel) != null);

  static final Form READ_FILTER =
      Form.of("read_filter", "a read with a filter", ReadRel.class, read -> read.filter() != null);
  static final Form BEST_EFFORT_FILTER =
      Form.of(
          "best_effort_filter",
          "a read with a best-effort filter",
          ReadRel.class,
          read -> read.bestEffortFilter() != null);
  static final Form READ_MASK =
      Form.of("read_mask", "a read with a mask", ReadRel.class, read -> read.projection() != null);

  static final Form TIES =
      Form.of(
          "top_n_with_ties",
          "a top-n that keeps ties",
          TopNRel.class,
          top -> top.mode() == TopNRel.Mode.WITH_TIES);

  static final Form NESTED_WINDOW_CALL =
      Form.of(
          "nested_window_call",
          "a window call inside another expression of a project",
          ProjectRel.class,
          project ->
              project.expressions().stream()
                  .flatMap(each -> each.children().stream())
                  .anyMatch(part -> !(part instanceof Rel) && Columns.has(part, WindowCall.class)));
  static final Form WINDOW_CALL_AMONG_OTHERS =
      Form.of(
          "window_call_among_expressions",
          "a project with a window call and another expression",
          ProjectRel.class,
          project -> project.expressions().size() > 1 && WindowCallsToProjects.appliesTo(project));
  static final Form WINDOW_CALL_OUTSIDE_PROJECT =
      Form.of(
          "window_call_outside_project",
          "a window call in a filter, a sort or an aggregate",
          Rel.class,
          rel -> !(rel instanceof ProjectRel) && WindowCallsToProjects.appliesTo(rel));

  static final Form NESTED_READ_MASK =
      Form.of(
          "nested_read_mask",
          "a read whose mask cuts into nested values",
          ReadRel.class,
          ReadToFilterAndEmit::hasNestedMask);

  static final Form COMPUTED_CELL =
      Form.of(
          "computed_cell",
          "a virtual table with a cell that is no literal",
          ReadRel.class,
          read ->
              VirtualTables.hasRows(
                  read, rows -> !rows.stream().allMatch(VirtualTables::isLiteral)));
  static final Form NO_ROWS =
      Form.of(
          "virtual_table_without_rows",
          "a virtual table without rows",
          ReadRel.class,
          read -> VirtualTables.hasRows(read, List::isEmpty));
  static final Form NO_COLUMNS =
      Form.of(
          "virtual_table_without_columns",
          "a virtual table without columns",
          ReadRel.class,
          read -> read.source() instanceof VirtualTable && read.baseRow().fields().isEmpty());
  static final Form REPEATED_COLUMN_NAME =
      new Form(
          "repeated_column_name",
          "virtual tables whose columns do not each have a name of their own",
          place -> place.above() == null && UniqueColumnNames.areMissingIn(place.node()));

  static final Form GROUPING_SETS =
      Form.of(
          "grouping_sets",
          "an aggregate with several grouping sets",
          AggregateRel.class,
          aggregate -> aggregate.groupingSets().size() > 1);
  static final Form SET_UNLIKE_KEYS =
      Form.of(
          "grouping_set_unlike_keys",
          "a single grouping set that does not list each key once, in order",
          AggregateRel.class,
          aggregate ->
              aggregate.groupingSets().size() == 1 && !GroupingSetsToUnion.isPlain(aggregate));
  static final Form REPEATED_KEY =
      Form.of(
          "repeated_grouping_key",
          "an aggregate that has the same key twice",
          AggregateRel.class,
          aggregate -> Set.copyOf(aggregate.keys()).size() < aggregate.keys().size());
  static final Form DISTINCT_MEASURE =
      Form.of(
          "distinct_measure",
          "a DISTINCT measure",
          AggregateRel.class,
          DistinctMeasuresToGroups::appliesTo);
  static final Form MEASURE_FILTER =
      Form.of(
          "measure_filter",
          "a measure with a filter",
          AggregateRel.class,
          aggregate -> aggregate.measures().stream().anyMatch(measure -> measure.filter() != null));
  static final Form NO_MEASURES =
      Form.of(
          "aggregate_without_measures",
          "an aggregate without measures",
          AggregateRel.class,
          aggregate -> aggregate.measures().isEmpty());

  static final Form MANY_SET_INPUTS =
      Form.of(
          "set_of_many_inputs",
          "a set operation of more than two inputs",
          SetRel.class,
          set -> set.inputs().size() > 2);

  static final Form COMPUTED_ROW_COUNT =
      Form.of(
          "computed_row_count",
          "an offset or a count that is null, or no literal",
          Rel.class,
          RowCountsFolded::appliesTo);
  static final Form NO_COUNT =
      Form.of(
          "fetch_without_count",
          "a fetch without a count",
          FetchRel.class,
          fetch -> fetch.count() == null);

  static final Form MINUS_ALL =
      Form.of(
          "minus_all",
          "a difference that counts duplicates",
          SetRel.class,
          set -> set.operation() == SetRel.Operation.MINUS_PRIMARY_ALL);
  static final Form INTERSECTION_ALL =
      Form.of(
          "intersection_all",
          "an intersection that counts duplicates",
          SetRel.class,
          set -> set.operation() == SetRel.Operation.INTERSECTION_MULTISET_ALL);

  static final List<Form> ALL =
      List.of(
          MINUS_ALL,
          INTERSECTION_ALL,
          SEVERAL_TREES,
          POST_JOIN_FILTER,
          READ_FILTER,
          BEST_EFFORT_FILTER,
          READ_MASK,
          TIES,
          NESTED_WINDOW_CALL,
          WINDOW_CALL_AMONG_OTHERS,
          WINDOW_CALL_OUTSIDE_PROJECT,
          NESTED_READ_MASK,
          COMPUTED_CELL,
          NO_ROWS,
          NO_COLUMNS,
          REPEATED_COLUMN_NAME,
          GROUPING_SETS,
          SET_UNLIKE_KEYS,
          REPEATED_KEY,
          DISTINCT_MEASURE,
          MEASURE_FILTER,
          NO_MEASURES,
          MANY_SET_INPUTS,
          COMPUTED_ROW_COUNT,
          NO_COUNT);

  private RelationForms() {}
}
