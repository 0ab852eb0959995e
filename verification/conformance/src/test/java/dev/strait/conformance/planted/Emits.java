package dev.strait.conformance.planted;

import dev.strait.plan.expr.Expression;
import dev.strait.plan.literal.Literals;
import dev.strait.plan.rel.FilterRel;
import dev.strait.plan.rel.Rel;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;

/** Ways to change a relation's rows and keep the columns that it emits. */
final class Emits {
  private Emits() {}

  /** The places of a relation's output among its direct columns. */
  static IntStream emitted(Rel rel) {
    List<Integer> emit = rel.common().emit();
    return emit != null
        ? emit.stream().mapToInt(Integer::intValue)
        : IntStream.range(0, rel.directSchema().fields().size());
  }

  /** The first columns of {@code direct} stand for the direct columns of {@code original}. */
  static Rel emittedAs(Rel original, Rel direct) {
    return FilterRel.of(direct, Literals.bool(true)).withEmit(emitted(original).toArray());
  }

  static Rel withoutEmit(Rel rel) {
    return rel.withEmit(IntStream.range(0, rel.directSchema().fields().size()).toArray());
  }

  /** The condition is made of the relation's direct columns. */
  static Rel filteredBeforeEmit(Rel rel, Function<List<Expression>, Expression> condition) {
    Rel direct = withoutEmit(rel);
    return FilterRel.of(direct, condition.apply(Rewrites.columns(direct)))
        .withEmit(emitted(rel).toArray());
  }
}
