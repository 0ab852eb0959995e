package dev.strait.testkit.internal.generate;

import dev.strait.eval.internal.probe.Observation;
import dev.strait.plan.expr.Expression;
import dev.strait.plan.rel.ProjectRel;
import dev.strait.plan.rel.Rel;
import dev.strait.testkit.internal.choice.DeadEnd;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** The rows that an expression will be evaluated on, and how much it tells about them. */
final class SampleRows {
  private final Guide guide;
  private final Rel source;
  private final VisibleRows outer;
  private final VisibleRows.@Nullable Anchor anchor;
  private @Nullable Observation rows;

  SampleRows(Guide guide, Rel source, VisibleRows outer, VisibleRows.@Nullable Anchor anchor) {
    this.guide = guide;
    this.source = source;
    this.outer = outer;
    this.anchor = anchor;
  }

  int count() {
    return Math.max(0, guide.countRows(source, outer));
  }

  /** How many rows a relation over these gives; -1 unless they are determined. */
  int countOf(Rel above) {
    return guide.countRows(above, outer);
  }

  /** A dead end if there are none. */
  Observation rows() {
    rows = rows != null ? rows : guide.observe(source, outer);
    if (rows == null || rows.size() == 0) {
      throw new DeadEnd();
    }
    return rows;
  }

  /** One for each row; null unless all are determined. */
  @Nullable List<@Nullable Object> valuesOf(Expression expression) {
    Rel project = ProjectRel.of(source, List.of(expression));
    Observation seen = guide.observe(anchor == null ? project : anchor.putOn(project), outer);
    if (seen == null) {
      return null;
    }
    int column = source.schema().fields().size();
    List<@Nullable Object> values = new ArrayList<>(seen.size());
    for (int row = 0; row < seen.size(); row++) {
      values.add(seen.value(row, column));
    }
    return values;
  }

  /** A {@link Score} that grows with the number of different values. */
  double scoreAsColumn(Expression expression) {
    List<@Nullable Object> values = valuesOf(expression);
    if (values == null) {
      return Score.UNUSABLE;
    }
    Set<@Nullable Object> distinct = new HashSet<>(values);
    return distinct.size() >= Math.min(2, values.size())
        ? Score.GOOD
        : distinct.contains(null) ? 0.2 : 0.3;
  }

  /** A {@link Score} that is best for a condition that keeps many rows, and not all. */
  double scoreAsCondition(Expression condition) {
    List<@Nullable Object> values = valuesOf(condition);
    if (values == null) {
      return Score.UNUSABLE;
    }
    int kept = Collections.frequency(values, true);
    return kept == values.size() ? 0.3 : kept == 0 ? 0 : 0.4 + 1.5 * kept / values.size();
  }
}
