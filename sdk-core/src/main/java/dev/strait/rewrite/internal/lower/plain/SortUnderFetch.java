package dev.strait.rewrite.internal.lower.plain;

import dev.strait.plan.expr.SortField;
import dev.strait.plan.literal.Literals;
import dev.strait.plan.rel.FetchRel;
import dev.strait.plan.rel.ReadRel;
import dev.strait.plan.rel.ReferenceRel;
import dev.strait.plan.rel.Rel;
import dev.strait.plan.rel.SortRel;
import dev.strait.plan.rel.TopNRel;
import dev.strait.rewrite.internal.lower.Columns;
import dev.strait.rewrite.internal.lower.OrderedRows;
import java.util.List;

/** Removes a fetch of rows without an order. Needs a project and a sort. */
public final class SortUnderFetch {
  private SortUnderFetch() {}

  /** A table counts as ordered: its rows come in some sequence. */
  public static boolean appliesTo(FetchRel fetch) {
    Rel source = fetch.input();
    while (OrderedRows.keepsOrder(source)) {
      source = source.inputs().get(0);
    }
    return !(source instanceof SortRel
        || source instanceof TopNRel
        || source instanceof ReadRel
        || source instanceof ReferenceRel);
  }

  /** All rows tie, so any of them may still be chosen. */
  public static Rel apply(FetchRel fetch) {
    return fetch.withInput(tied(fetch.input()));
  }

  /** The rows, sorted by a constant. */
  static Rel tied(Rel rows) {
    int width = Columns.width(rows);
    Rel keyed = Columns.append(rows, List.of(Literals.i32(1)));
    Rel sorted =
        SortRel.of(
            keyed,
            List.of(SortField.of(Columns.at(keyed, width), SortField.Direction.ASC_NULLS_LAST)));
    return Columns.select(sorted, Columns.range(0, width));
  }
}
