package dev.strait.conformance.planted;

import static dev.strait.conformance.planted.Bug.inRelation;
import static dev.strait.conformance.planted.Joins.in;
import static dev.strait.conformance.planted.Joins.withCondition;
import static dev.strait.conformance.planted.Joins.withKeys;
import static dev.strait.conformance.planted.Rewrites.isFirstOf;
import static dev.strait.conformance.planted.Rewrites.withoutAnchors;

import dev.strait.plan.expr.Expression;
import dev.strait.plan.expr.Lambda;
import dev.strait.plan.expr.SetComparison;
import dev.strait.plan.literal.Literals;
import dev.strait.plan.rel.FetchRel;
import dev.strait.plan.rel.FilterRel;
import dev.strait.plan.rel.HashJoinRel;
import dev.strait.plan.rel.JoinKey;
import dev.strait.plan.rel.JoinType;
import dev.strait.plan.rel.MergeJoinRel;
import dev.strait.plan.rel.NestedLoopJoinRel;
import dev.strait.plan.rel.ProjectRel;
import dev.strait.plan.rel.Rel;
import dev.strait.rewrite.Nodes;
import java.util.List;
import java.util.Set;

/** Mistakes in hash, merge and nested-loop joins. */
final class PhysicalJoinBugs {
  private PhysicalJoinBugs() {}

  static List<Bug> all() {
    return List.of(
        in(
            null,
            "null keys match in a hash or merge join",
            join -> withKeys(join, JoinKey.Comparison.EQ, JoinKey.Comparison.IS_NOT_DISTINCT_FROM)),
        in(
            null,
            "null keys never match in a hash or merge join",
            join -> withKeys(join, JoinKey.Comparison.IS_NOT_DISTINCT_FROM, JoinKey.Comparison.EQ)),
        in(
            null,
            "a hash or merge join ignores its residual condition",
            join ->
                join instanceof HashJoinRel || join instanceof MergeJoinRel
                    ? withCondition(join, null)
                    : (Rel) join),
        inRelation(
            "a hash or merge join compares only its first key",
            Rel.class,
            rel ->
                rel instanceof HashJoinRel hash
                    ? hash.withKeys(first(hash.keys()))
                    : rel instanceof MergeJoinRel merge
                        ? merge.withKeys(first(merge.keys()))
                        : rel),
        inRelation(
            "a hash join skips left rows with a null key, though it should keep them unmatched",
            HashJoinRel.class,
            join ->
                Set.of(JoinType.LEFT, JoinType.OUTER, JoinType.LEFT_ANTI, JoinType.LEFT_SINGLE)
                        .contains(join.type())
                    ? join.withLeft(
                        Rewrites.withoutNulls(
                            join.left(),
                            join.keys().stream()
                                .filter(key -> key.comparison() == JoinKey.Comparison.EQ)
                                .<Expression>map(JoinKey::left)
                                .toList()))
                    : join),
        inRelation(
            "a merge join does not go back for an equal left row",
            MergeJoinRel.class,
            join ->
                join.type() == JoinType.INNER
                    ? join.withLeft(Rewrites.distinct(join.left()))
                    : join),
        inRelation(
            "a left hash join applies its residual condition after it adds the unmatched rows",
            HashJoinRel.class,
            PhysicalJoinBugs::withResidualInFilter),
        inRelation(
            "a merge join loses right rows with a null key, though it should keep them unmatched",
            MergeJoinRel.class,
            join ->
                Set.of(JoinType.RIGHT, JoinType.OUTER, JoinType.RIGHT_ANTI, JoinType.RIGHT_SINGLE)
                        .contains(join.type())
                    ? join.withRight(
                        Rewrites.withoutNulls(
                            join.right(),
                            join.keys().stream()
                                .filter(key -> key.comparison() == JoinKey.Comparison.EQ)
                                .<Expression>map(JoinKey::right)
                                .toList()))
                    : join),
        inRelation(
            "a semi, right or outer join on keys takes a null residual condition for true",
            Rel.class,
            rel ->
                rel instanceof HashJoinRel hash && isSemiOrOuter(hash.type())
                    ? hash.withCondition(Rewrites.nullAs(true, hash.condition()))
                    : rel instanceof MergeJoinRel merge && isSemiOrOuter(merge.type())
                        ? merge.withCondition(Rewrites.nullAs(true, merge.condition()))
                        : rel),
        inRelation(
            "a hash join's table keeps one right row for each key",
            HashJoinRel.class,
            join ->
                join.keys().isEmpty()
                    ? join
                    : join.withRight(
                        firstOfEach(
                            join.right(),
                            join.keys().stream().<Expression>map(JoinKey::right).toList()))),
        inRelation(
            "a nested-loop join skips the first right row",
            NestedLoopJoinRel.class,
            join -> join.withRight(FetchRel.of(join.right(), Literals.i64(1), null))),
        inRelation(
            "a merge join stops when its right input ends, and loses the later left rows",
            MergeJoinRel.class,
            PhysicalJoinBugs::stoppingWithRight));
  }

  private static <T> List<T> first(List<T> items) {
    return items.subList(0, Math.min(1, items.size()));
  }

  private static Rel withResidualInFilter(HashJoinRel join) {
    // A lambda's parameters would not follow the columns that become nullable.
    if (join.type() != JoinType.LEFT
        || join.condition() == null
        || Nodes.walk(join.condition()).anyMatch(Lambda.class::isInstance)) {
      return join;
    }
    Expression filter =
        join.postJoinFilter() == null
            ? join.condition()
            : Rewrites.test(
                "and",
                Rewrites.test("is_true", join.condition()),
                Rewrites.test("is_true", join.postJoinFilter()));
    return join.withCondition(null).withPostJoinFilter(filter);
  }

  private static boolean isSemiOrOuter(JoinType type) {
    return Set.of(JoinType.LEFT_SEMI, JoinType.RIGHT_SEMI, JoinType.RIGHT, JoinType.OUTER)
        .contains(type);
  }

  private static Rel firstOfEach(Rel rel, List<Expression> keys) {
    return FilterRel.of(rel, isFirstOf(keys));
  }

  /** Rows with a null key come first, and so stay. */
  private static Rel stoppingWithRight(MergeJoinRel join) {
    if (!Set.of(
                JoinType.LEFT,
                JoinType.OUTER,
                JoinType.LEFT_ANTI,
                JoinType.LEFT_SINGLE,
                JoinType.LEFT_MARK)
            .contains(join.type())
        || join.keys().isEmpty()
        || Rewrites.hasOuter(join.right())) {
      return join;
    }
    JoinKey key = join.keys().get(0);
    Rel rightKeys =
        ProjectRel.of(withoutAnchors(join.right()), List.of(key.right()))
            .withEmit(join.right().schema().fields().size());
    Expression reached =
        SetComparison.of(
            key.left(),
            SetComparison.Comparison.LE,
            SetComparison.Reduction.ANY,
            Rewrites.withoutNulls(rightKeys));
    return join.withLeft(FilterRel.of(join.left(), Rewrites.nullAs(true, reached)));
  }
}
