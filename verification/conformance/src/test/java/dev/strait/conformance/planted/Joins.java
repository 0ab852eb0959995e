package dev.strait.conformance.planted;

import dev.strait.plan.expr.Expression;
import dev.strait.plan.rel.HashJoinRel;
import dev.strait.plan.rel.Join;
import dev.strait.plan.rel.JoinKey;
import dev.strait.plan.rel.JoinRel;
import dev.strait.plan.rel.JoinType;
import dev.strait.plan.rel.LateralJoinRel;
import dev.strait.plan.rel.MergeJoinRel;
import dev.strait.plan.rel.NestedLoopJoinRel;
import dev.strait.plan.rel.Rel;
import java.util.function.Function;
import java.util.function.UnaryOperator;

/** Changes to a join of any class. */
final class Joins {
  private Joins() {}

  /** A null type stands for all. */
  static Bug in(JoinType type, String name, Function<Join, Rel> rule) {
    return Bug.inRelation(
        name,
        Rel.class,
        rel ->
            rel instanceof Join join && (type == null || join.type() == type)
                ? rule.apply(join)
                : rel);
  }

  static Rel withKeys(Join join, JoinKey.Comparison from, JoinKey.Comparison to) {
    UnaryOperator<JoinKey> change =
        key -> key.comparison() == from ? new JoinKey(key.left(), key.right(), to, null) : key;
    return join instanceof HashJoinRel hash
        ? hash.withKeys(Rewrites.each(hash.keys(), change))
        : join instanceof MergeJoinRel merge
            ? merge.withKeys(Rewrites.each(merge.keys(), change))
            : (Rel) join;
  }

  static Rel withCondition(Join join, Expression condition) {
    return join instanceof JoinRel plain
        ? plain.withCondition(condition)
        : join instanceof HashJoinRel hash
            ? hash.withCondition(condition)
            : join instanceof MergeJoinRel merge
                ? merge.withCondition(condition)
                : join instanceof LateralJoinRel lateral
                    ? lateral.withCondition(condition)
                    : ((NestedLoopJoinRel) join).withCondition(condition);
  }
}
