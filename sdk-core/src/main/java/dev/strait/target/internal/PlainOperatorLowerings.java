package dev.strait.target.internal;

import java.util.List;

/** For consumers whose joins, aggregates and sorts take only columns. */
final class PlainOperatorLowerings {
  static final LoweringGroup GROUP = new LoweringGroup(List.of(), List.of());

  private PlainOperatorLowerings() {}
}
