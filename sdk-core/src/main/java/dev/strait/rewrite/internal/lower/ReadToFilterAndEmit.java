package dev.strait.rewrite.internal.lower;

import dev.strait.internal.shared.DeepStack;
import dev.strait.plan.expr.Expression;
import dev.strait.plan.expr.Mask;
import dev.strait.plan.rel.FilterRel;
import dev.strait.plan.rel.ReadRel;
import dev.strait.plan.rel.Rel;
import dev.strait.plan.rel.RelCommon;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Removes the filter and the mask of a read; gives null if it has neither. Needs a filter relation
 * and an emit. A mask that cuts into structs needs a project that builds them again, and one that
 * cuts into a list or a map is refused. The best-effort filter is dropped, as it may be.
 */
public final class ReadToFilterAndEmit {
  private ReadToFilterAndEmit() {}

  public static @Nullable Rel apply(ReadRel read) {
    return read.projection() == null && read.filter() == null
        ? null
        : over(read, ReadRel.of(read.source(), read.baseSchema()));
  }

  public static boolean hasNestedMask(ReadRel read) {
    Mask mask = read.projection();
    return mask != null
        && mask.selection().fields().stream().anyMatch(field -> field.child() != null);
  }

  /** What the read would make of these rows of its base schema. */
  static Rel over(ReadRel read, Rel table) {
    Mask mask = read.projection();
    Expression filter = read.filter();
    Rel rows =
        filter == null
            ? table
            : FilterRel.of(table, filter).withCommon(Replacements.anchorOf(read));
    if (mask == null) {
      return Replacements.withEmitOf(read, rows);
    }
    List<Expression> kept =
        DeepStack.call(
            mask.depth(),
            () ->
                mask.selection().fields().stream()
                    .map(
                        field ->
                            MaskedValues.of(
                                Columns.at(rows, field.ordinal()),
                                field.child(),
                                mask.keepsSingular()))
                    .toList());
    return Replacements.withEmitOf(read, Replacements.projected(rows, kept, RelCommon.NONE));
  }
}
