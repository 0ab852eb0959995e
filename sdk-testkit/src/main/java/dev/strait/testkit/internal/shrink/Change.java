package dev.strait.testkit.internal.shrink;

import dev.strait.plan.rel.Hint;
import dev.strait.plan.rel.Rel;
import dev.strait.plan.rel.RelCommon;
import java.util.List;

/** A relation to stand in the place of another, and where that one's columns are in it. */
record Change(Rel rel, Moves moves) {
  static Change keepingColumns(Rel rel) {
    return new Change(rel, Moves.none(rel.schema()));
  }

  /** For a relation that still has its old emit, and whose columns before that have moved. */
  static Change beforeEmit(Rel rel, Moves direct) {
    List<Integer> emit = rel.common().emit();
    if (emit == null) {
      return new Change(withFittingHint(rel), direct);
    }
    List<Integer> moved = emit.stream().map(direct::of).filter(i -> i != Moves.GONE).toList();
    // Many engines refuse a row without columns, which would be another failure.
    RelCommon common =
        rel.common().withEmit(moved.isEmpty() && !emit.isEmpty() ? List.of(0) : moved);
    return new Change(withFittingHint(rel.withCommon(common)), direct.inList(emit));
  }

  int width() {
    return rel.schema().fields().size();
  }

  private static Rel withFittingHint(Rel rel) {
    Hint hint = rel.common().hint();
    return hint == null || hint.outputNames().size() == rel.schema().nameCount()
        ? rel
        : rel.withCommon(rel.common().withHint(hint.withOutputNames(List.of())));
  }
}
