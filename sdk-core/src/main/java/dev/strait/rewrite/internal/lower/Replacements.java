package dev.strait.rewrite.internal.lower;

import dev.strait.plan.expr.Expression;
import dev.strait.plan.literal.NullLiteral;
import dev.strait.plan.rel.ProjectRel;
import dev.strait.plan.rel.Rel;
import dev.strait.plan.rel.RelCommon;
import dev.strait.plan.rel.SetRel;
import dev.strait.rewrite.internal.Casts;
import dev.strait.type.Type;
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

  /** For a replacement whose columns may differ from the direct ones in their nullability. */
  static Rel typedAs(Rel original, Rel replacement) {
    return withEmitOf(original, Casts.columns(replacement, original.directSchema().fields()));
  }

  static Expression nullLike(Type type) {
    return NullLiteral.of(type.withNullable(true));
  }

  static Rel unionAll(List<Rel> parts) {
    return parts.size() == 1 ? parts.get(0) : SetRel.of(SetRel.Operation.UNION_ALL, parts);
  }

  /** Only these values over {@code rows}. A column is emitted, and not computed. */
  static Rel projected(Rel rows, List<Expression> values, RelCommon anchored) {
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
        computed.isEmpty() ? rows : ProjectRel.of(rows, computed).withCommon(anchored), emit);
  }
}
