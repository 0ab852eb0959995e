package dev.strait.target.internal;

import java.util.List;

/** Ways around what a consumer takes in general, and fails on or misreads in one shape. */
final class QuirkLowerings {
  static final LoweringGroup GROUP = new LoweringGroup(List.of(), List.of());

  private QuirkLowerings() {}
}
