package dev.strait.rewrite.internal.lower.quirks;

import dev.strait.plan.expr.WindowCall;
import dev.strait.plan.rel.AggregateRel;
import dev.strait.plan.rel.ReadRel;
import dev.strait.plan.rel.ReferenceRel;
import dev.strait.plan.rel.Rel;
import dev.strait.plan.rel.SetRel;
import dev.strait.plan.rel.VirtualTable;
import dev.strait.rewrite.internal.lower.Columns;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;

/**
 * Removes grouping by columns that a consumer may know to determine others, as a primary key or the
 * keys of an earlier aggregate do. Such a consumer adds those others as keys, which shifts the
 * measures. Needs virtual tables and {@code UNION ALL}, through which it does not see.
 */
public final class DependenciesHidden {
  private DependenciesHidden() {}

  public static boolean appliesTo(AggregateRel aggregate) {
    Set<Integer> keys = new HashSet<>();
    aggregate.keys().forEach(key -> Stream.ofNullable(Columns.plain(key)).forEach(keys::add));
    return !aggregate.keys().isEmpty()
        && keys.size() < Columns.width(aggregate.input())
        && mayHaveKey(aggregate.input());
  }

  public static Rel apply(AggregateRel aggregate, FreshNames names) {
    return aggregate.withInput(names.renamed(aggregate.input()));
  }

  private static boolean mayHaveKey(Rel top) {
    Deque<Rel> pending = new ArrayDeque<>(List.of(top));
    while (!pending.isEmpty()) {
      Rel rel = pending.pop();
      if (rel instanceof AggregateRel
          || rel instanceof ReferenceRel
          || (rel instanceof ReadRel read && !(read.source() instanceof VirtualTable))
          || (!(rel instanceof ReadRel) && Columns.has(rel, WindowCall.class))) {
        return true;
      }
      pending.addAll(rel instanceof SetRel ? rel.inputs().subList(0, 1) : rel.inputs());
    }
    return false;
  }
}
