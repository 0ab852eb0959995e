package dev.strait.rewrite.internal.lower;

import dev.strait.plan.expr.Expression;
import dev.strait.plan.rel.ProjectRel;
import dev.strait.plan.rel.Rel;
import dev.strait.plan.rel.RelCommon;
import java.util.ArrayList;
import java.util.List;

/** What a replacement takes over from the relation that it replaces. */
final class Replacements {
  private Replacements() {}

  /**
   * For each new relation that gets expressions, which may hold correlated subqueries. Before the
   * plan is handed on, {@link UniqueAnchors} tells them apart.
   */
  static RelCommon anchorOf(Rel original) {
    return RelCommon.NONE.withAnchor(original.common().anchor());
  }

  /** Applies the emit of {@code original} after the replacement's own. */
  static Rel withEmitOf(Rel original, Rel replacement) {
    return original.common().emit() == null
        ? replacement
        : Columns.select(
            replacement,
            CheckedParts.emitted(original, Columns.range(0, Columns.width(replacement))));
  }

  /** Only these values, which {@code original} had, over {@code rows}. A column is not computed. */
  static Rel projected(Rel original, Rel rows, List<Expression> values) {
    List<Expression> computed = new ArrayList<>();
    List<Integer> emit = new ArrayList<>();
    for (Expression value : values) {
      Integer column = Columns.plain(value);
      emit.add(column != null ? column : Columns.width(rows) + computed.size());
      if (column == null) {
        computed.add(value);
      }
    }
    return Columns.select(
        computed.isEmpty() ? rows : ProjectRel.of(rows, computed).withCommon(anchorOf(original)),
        emit);
  }
}
