package dev.strait.rewrite.internal;

import static java.util.Objects.requireNonNull;

import dev.strait.Recursion;
import dev.strait.plan.PlanEntry;
import dev.strait.plan.Root;
import java.util.ArrayDeque;
import java.util.BitSet;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;

/**
 * Works on each of a plan's entries once, when it is first referred to. Users go before what they
 * use, since a shared subtree may refer to a row of its user.
 *
 * @param <R> the result for an entry
 */
public final class Entries<R> {
  // A level's allowance of stack is many times what a pass needs, so this covers far longer chains.
  private static final int MAX_LEVELS = 1 << 16;

  private final List<PlanEntry> entries;
  private final IntFunction<R> work;
  private final Map<Integer, R> results = new HashMap<>();
  private final BitSet started = new BitSet();

  public Entries(List<PlanEntry> entries, IntFunction<R> work) {
    this.entries = entries;
    this.work = work;
  }

  /** The results, in the order of the entries. */
  public List<R> all() {
    long levels = entries.stream().mapToLong(entry -> entry.input().depth()).sum();
    return Recursion.call((int) Math.min(levels, MAX_LEVELS), this::rootsFirst);
  }

  /** Null for an ordinal that is out of range, or that closes a cycle. */
  public @Nullable R result(int ordinal) {
    if (ordinal >= 0 && ordinal < entries.size() && !started.get(ordinal)) {
      started.set(ordinal);
      results.put(ordinal, work.apply(ordinal));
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
