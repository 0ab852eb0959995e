package dev.strait.proto.internal.encode;

import java.util.HashSet;
import java.util.Set;

/** Hands out the lowest anchors, from 1, that are not taken. */
final class AnchorPool {
  private final Set<Integer> taken = new HashSet<>();
  private int next = 1;

  /** Returns whether {@code anchor} was still free. */
  boolean take(int anchor) {
    return taken.add(anchor);
  }

  int takeNext() {
    while (!take(next)) {
      next++;
    }
    return next;
  }
}
