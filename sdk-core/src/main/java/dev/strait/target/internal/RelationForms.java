package dev.strait.target.internal;

import dev.strait.plan.expr.WindowCall;
import dev.strait.plan.rel.ProjectRel;
import dev.strait.plan.rel.ReadRel;
import dev.strait.plan.rel.Rel;
import dev.strait.plan.rel.TopNRel;
import dev.strait.rewrite.internal.lower.Columns;
import dev.strait.rewrite.internal.lower.PostJoinFilterToFilter;
import dev.strait.rewrite.internal.lower.WindowCallsToProjects;
import java.util.List;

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

  static final List<Form> ALL =
      List.of(
          SEVERAL_TREES,
          POST_JOIN_FILTER,
          READ_FILTER,
          BEST_EFFORT_FILTER,
          READ_MASK,
          TIES,
          NESTED_WINDOW_CALL,
          WINDOW_CALL_AMONG_OTHERS,
          WINDOW_CALL_OUTSIDE_PROJECT);

  private RelationForms() {}
}
