package dev.strait.target.internal;

import java.util.List;

/** Expressions and functions in terms of others. */
final class ExpressionLowerings {
  static final LoweringGroup GROUP = new LoweringGroup(List.of(), List.of());

  private ExpressionLowerings() {}
}
