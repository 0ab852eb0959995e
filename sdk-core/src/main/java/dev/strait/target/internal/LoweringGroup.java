package dev.strait.target.internal;

import java.util.List;

/** Rewrites in the order in which they are tried, and the forms that they or a refusal answer. */
public record LoweringGroup(List<Lowering> lowerings, List<Form> forms) {
  /** A later group removes what an earlier one brings in, so that one round mostly does. */
  public static List<LoweringGroup> all() {
    return List.of(
        RelationLowerings.GROUP,
        SubqueryLowerings.GROUP,
        PlainOperatorLowerings.JOINS,
        ExpressionLowerings.GROUP,
        TypeLowerings.GROUP,
        FaultLowerings.GROUP,
        QuirkLowerings.GROUP,
        PlainOperatorLowerings.GROUP);
  }
}
