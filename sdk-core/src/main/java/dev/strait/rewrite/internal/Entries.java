package dev.strait.rewrite.internal;

import static java.util.Objects.requireNonNull;

import dev.strait.Recursion;
import dev.strait.plan.PlanEntry;
import dev.strait.plan.Root;
import dev.strait.plan.rel.Rel;
import java.util.ArrayDeque;
import java.util.BitSet;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * Works on each of a plan's entries once, when it is first referred to. Users go before what they
 * use, since a shared subtree may refer to a row of its user.
 *
 * @param <R> the result for an entry
 */
final class Entries<R> {
  // A level's allowance of stack is many times what a pass needs, so this covers far longer chains.
  private static final int MAX_LEVELS = 1 << 16;

  private final List<PlanEntry> entries;
  private final Function<Rel, R> work;
  private final Map<Integer, R> results = new HashMap<>();
  private final BitSet started = new BitSet();

  Entries(List<PlanEntry> entries, Function<Rel, R> work) {
    this.entries = entries;
    this.work = work;
  }

  /** The results, in the order of the entries. */
  List<R> all() {
    long levels = entries.stream().mapToLong(entry -> entry.input().depth()).sum();
    return Recursion.call((int) Math.min(levels, MAX_LEVELS), this::rootsFirst);
  }

  /** Null for an ordinal that is out of range, or that closes a cycle. */
  @Nullable R result(int ordinal) {
    if (ordinal >= 0 && ordinal < entries.size() && !started.get(ordinal)) {
      started.set(ordinal);
      results.put(ordinal, work.apply(entries.get(ordinal).input()));
    }
    return results.get(ordinal);
  }

  private List<R> rootsFirst() {
    for (int i = 0; i < entries.size(); i++) {
      if (entries.get(i) instanceof Root) {
        result(i);
      }
    }
    Deque<R> all = new ArrayDeque<>();
    for (int i = entries.size() - 1; i >= 0; i--) {
      all.push(requireNonNull(result(i)));
    }
    return List.copyOf(all);
  }
}
