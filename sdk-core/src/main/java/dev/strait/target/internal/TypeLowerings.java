package dev.strait.target.internal;

import java.util.List;

/** Types as others that hold their values. */
final class TypeLowerings {
  static final LoweringGroup GROUP = new LoweringGroup(List.of(), List.of());

  private TypeLowerings() {}
}
