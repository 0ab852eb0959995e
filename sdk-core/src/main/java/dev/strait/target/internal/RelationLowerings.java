package dev.strait.target.internal;

import java.util.List;

/** Relations in terms of others. */
final class RelationLowerings {
  static final LoweringGroup GROUP = new LoweringGroup(List.of(), List.of());

  private RelationLowerings() {}
}
