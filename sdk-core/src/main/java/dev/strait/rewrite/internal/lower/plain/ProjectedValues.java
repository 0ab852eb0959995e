package dev.strait.rewrite.internal.lower.plain;

import dev.strait.plan.expr.Expression;
import dev.strait.plan.rel.Rel;
import dev.strait.rewrite.internal.lower.Columns;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** Collects the values that an operator needs as columns of its input. */
final class ProjectedValues {
  private final Rel input;
  private final Map<Expression, Integer> added = new LinkedHashMap<>();

  ProjectedValues(Rel input) {
    this.input = input;
  }

  int ordinalOf(Expression value) {
    Integer plain = Columns.plain(value);
    return plain != null
        ? plain
        : added.computeIfAbsent(value, unused -> Columns.width(input) + added.size());
  }

  /** The input's columns, and then the values so far. */
  Rel rows() {
    return Columns.append(input, List.copyOf(added.keySet()));
  }
}
