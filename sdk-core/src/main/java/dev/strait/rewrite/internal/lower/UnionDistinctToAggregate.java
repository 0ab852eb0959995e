package dev.strait.rewrite.internal.lower;

import dev.strait.plan.rel.Rel;
import dev.strait.plan.rel.SetRel;

/** Removes {@code UNION_DISTINCT}. Needs {@code UNION_ALL} and an aggregate. */
public final class UnionDistinctToAggregate {
  private UnionDistinctToAggregate() {}

  public static Rel apply(SetRel union) {
    return Replacements.typedAs(union, Groupings.distinct(Replacements.unionAll(union.inputs())));
  }
}
