package dev.strait.rewrite.internal.lower.faults;

import dev.strait.plan.Node;
import dev.strait.plan.expr.Expression;
import dev.strait.plan.expr.SortField;
import dev.strait.plan.expr.WindowCall;
import dev.strait.plan.expr.WindowFrame;
import dev.strait.plan.internal.analysis.NodePath;
import dev.strait.plan.internal.analysis.StandardFunctions;
import dev.strait.plan.literal.Literal;
import dev.strait.plan.rel.FetchRel;
import dev.strait.plan.rel.ProjectRel;
import dev.strait.plan.rel.Rel;
import dev.strait.plan.rel.SetRel;
import dev.strait.plan.rel.SortRel;
import dev.strait.rewrite.internal.lower.CheckedParts;
import dev.strait.rewrite.internal.lower.Columns;
import dev.strait.rewrite.internal.lower.Conditions;
import dev.strait.rewrite.internal.lower.OrderedRows;
import dev.strait.rewrite.internal.lower.spell.Terms;
import dev.strait.type.Types;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Removes a fetch of sorted rows that an optimizer may lose: by moving a later filter or sort
 * through it, or its own sort into a join. Needs {@code row_number}, a project, a filter and a
 * sort.
 */
public final class InnerFetchToRowNumbers {
  private InnerFetchToRowNumbers() {}

  public static boolean appliesTo(NodePath place) {
    if (!(place.node() instanceof FetchRel fetch)
        || !isConstant(fetch.offset())
        || !isConstant(fetch.count())) {
      return false;
    }
    return sourceOf(fetch.input()) instanceof SortRel sort
        && (isWorkedOn(place) || (fetch.count() != null && isJoin(sourceOf(sort.input()))));
  }

  public static Rel apply(FetchRel fetch) {
    OrderedRows ordered = OrderedRows.of(fetch.input(), reference -> reference);
    WindowCall number =
        WindowCall.of(
                StandardFunctions.id("arithmetic", "row_number:"),
                List.of(),
                Types.I64.withNullable(true))
            .withSorts(ordered.sorts())
            .withFrame(new WindowFrame(WindowFrame.Unit.ROWS, null, null));
    Rel numbered = Columns.append(ordered.rows(), List.of(number));
    Expression place = Columns.at(numbered, Columns.width(ordered.rows()));
    long offset = Objects.requireNonNullElse(CheckedParts.rowCount(fetch.offset()), 0L);
    Long count = CheckedParts.rowCount(fetch.count());
    List<Expression> bounds = new ArrayList<>(List.of(Terms.compare("gt", place, offset)));
    if (count != null && count <= Long.MAX_VALUE - offset) {
      bounds.add(Terms.compare("lte", place, offset + count));
    }
    Rel sorted =
        SortRel.of(
            Conditions.filter(numbered, bounds),
            List.of(SortField.of(place, SortField.Direction.ASC_NULLS_LAST)));
    return Columns.select(sorted, Columns.emitOf(fetch));
  }

  private static Rel sourceOf(Rel top) {
    Rel rel = top;
    while (OrderedRows.keepsOrder(rel)) {
      rel = rel.inputs().get(0);
    }
    return rel;
  }

  /** Looks through the union with an empty table that gives columns new names. */
  private static boolean isJoin(Rel top) {
    Rel rel = top;
    while (rel instanceof SortRel
        || (rel instanceof SetRel set && set.operation() == SetRel.Operation.UNION_ALL)) {
      rel = sourceOf(rel.inputs().get(rel.inputs().size() - 1));
    }
    return rel.inputs().size() > 1
        && !(rel instanceof SetRel set && set.operation() == SetRel.Operation.UNION_DISTINCT);
  }

  private static boolean isConstant(@Nullable Expression bound) {
    return bound == null || bound instanceof Literal;
  }

  private static boolean isWorkedOn(NodePath place) {
    for (NodePath above = place.above(); above != null; above = above.above()) {
      Node node = above.node();
      if (!(node instanceof FetchRel
          || (node instanceof ProjectRel && !Columns.has(node, WindowCall.class))
          || (node instanceof SetRel set && set.operation() == SetRel.Operation.UNION_ALL))) {
        return true;
      }
    }
    return false;
  }
}
