package dev.strait.rewrite.internal;

import dev.strait.plan.expr.ReferenceRoot;
import dev.strait.plan.rel.RelCommon;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * What is known of the rows that a field reference can start from at the current place.
 *
 * @param <R> what a pass keeps of a row
 */
public final class Scope<R> {
  private final List<@Nullable R> outerRows = new ArrayList<>();
  private final List<@Nullable R> lambdas = new ArrayList<>();
  private final Map<Integer, @Nullable R> anchoredRows = new HashMap<>();
  private @Nullable R row;

  /** Sets the row that the coming expressions see. The anchor in {@code common} names it too. */
  public void enterRow(@Nullable R row, RelCommon common) {
    this.row = row;
    anchor(common, row);
  }

  public void anchor(RelCommon common, @Nullable R anchoredRow) {
    Integer anchor = common.anchor();
    if (anchor != null) {
      anchoredRows.put(anchor, anchoredRow);
    }
  }

  public void enterSubquery() {
    outerRows.add(row);
  }

  public void leaveSubquery() {
    row = outerRows.remove(outerRows.size() - 1);
  }

  public void enterLambda(R parameters) {
    lambdas.add(parameters);
  }

  public void leaveLambda() {
    lambdas.remove(lambdas.size() - 1);
  }

  /** Null for a computed root, and for one that is not known here. */
  public @Nullable R at(ReferenceRoot root) {
    if (root instanceof ReferenceRoot.OuterSteps outer) {
      return fromEnd(outerRows, outer.stepsOut() - 1);
    }
    if (root instanceof ReferenceRoot.OuterAnchor outer) {
      return anchoredRows.get(outer.anchor());
    }
    if (root instanceof ReferenceRoot.LambdaParameters lambda) {
      return fromEnd(lambdas, lambda.stepsOut());
    }
    return root instanceof ReferenceRoot.Input ? row : null;
  }

  private @Nullable R fromEnd(List<@Nullable R> rows, int skipped) {
    return skipped >= 0 && skipped < rows.size() ? rows.get(rows.size() - 1 - skipped) : null;
  }
}
