package dev.strait.rewrite.internal.lower;

import dev.strait.plan.expr.Expression;
import dev.strait.plan.expr.InList;
import dev.strait.plan.expr.MultiInList;
import dev.strait.plan.literal.Literals;
import dev.strait.rewrite.internal.Casts;
import java.util.List;

/**
 * Removes an IN list of one value or of several. Needs {@code equal}, {@code and} and {@code or}.
 */
public final class InListToComparisons {
  private InListToComparisons() {}

  public static Expression apply(InList list) {
    return apply(
        MultiInList.of(List.of(list.value()), list.options().stream().map(List::of).toList()));
  }

  public static Expression apply(MultiInList list) {
    return Casts.to(
        list.options().isEmpty()
            ? Literals.bool(false)
            : Once.of(
                list.values(), values -> MultiInListToComparisons.apply(list.withValues(values))),
        list.type());
  }
}
