package dev.strait.rewrite.internal.lower;

import dev.strait.plan.expr.SortField;
import dev.strait.plan.expr.WindowCall;
import dev.strait.plan.rel.ExchangeRel;
import dev.strait.plan.rel.FetchRel;
import dev.strait.plan.rel.FilterRel;
import dev.strait.plan.rel.ProjectRel;
import dev.strait.plan.rel.ReferenceRel;
import dev.strait.plan.rel.Rel;
import dev.strait.plan.rel.SortRel;
import dev.strait.plan.rel.TopNRel;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;

/**
 * A relation whose order can be restored after a join or a union has lost it.
 *
 * @param rows the given relation's columns, and then those that its order goes by
 * @param sorts over {@code rows}; empty if it has no order
 */
public record OrderedRows(Rel rows, List<SortField> sorts) {
  /**
   * Finds the sort that orders a relation, and carries its keys up.
   *
   * @param targets gives the subtree that a reference stands for
   */
  public static OrderedRows of(Rel rel, Function<ReferenceRel, Rel> targets) {
    if (rel instanceof SortRel sort) {
      return sorted(sort, sort.sorts(), sort::withSorts);
    } else if (rel instanceof TopNRel top) {
      return sorted(top, top.sorts(), top::withSorts);
    } else if (rel instanceof ReferenceRel reference) {
      OrderedRows shared = of(targets.apply(reference), targets);
      return shared.sorts.isEmpty() ? new OrderedRows(rel, List.of()) : shared;
    }
    OrderedRows below = keepsOrder(rel) ? of(rel.inputs().get(0), targets) : null;
    if (below == null || below.sorts.isEmpty()) {
      return new OrderedRows(rel, List.of());
    }
    return withKeysLast(
        anchored(rel, Columns.overWider(rel, below.rows, Columns.expressionsOf(rel))), below.sorts);
  }

  public static boolean keepsOrder(Rel rel) {
    return rel instanceof FetchRel
        || rel instanceof ExchangeRel
        || ((rel instanceof FilterRel || rel instanceof ProjectRel)
            && !Columns.has(rel, WindowCall.class));
  }

  /** Sorts a relation that starts with the columns of {@link #rows}. */
  public Rel restoredIn(Rel unordered) {
    return sorts.isEmpty() ? unordered : SortRel.of(unordered, sorts);
  }

  private static OrderedRows sorted(
      Rel rel, List<SortField> sorts, Function<List<SortField>, Rel> withSorts) {
    Rel keyed =
        Columns.append(rel.inputs().get(0), sorts.stream().map(SortField::expression).toList());
    Rel byColumns = withSorts.apply(withKeysLast(keyed, sorts).sorts);
    return withKeysLast(
        Columns.overWider(byColumns, anchored(rel, keyed), Columns.expressionsOf(byColumns)),
        sorts);
  }

  private static Rel anchored(Rel original, Rel made) {
    Integer anchor = original.common().anchor();
    return anchor == null ? made : made.withCommon(made.common().withAnchor(anchor));
  }

  private static OrderedRows withKeysLast(Rel rows, List<SortField> sorts) {
    List<SortField> byColumns = new ArrayList<>();
    for (SortField sort : sorts) {
      byColumns.add(
          new SortField(
              Columns.at(rows, Columns.width(rows) - sorts.size() + byColumns.size()),
              sort.direction(),
              sort.comparison()));
    }
    return new OrderedRows(rows, byColumns);
  }
}
