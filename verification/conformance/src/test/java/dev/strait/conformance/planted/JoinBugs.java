package dev.strait.conformance.planted;

import static dev.strait.conformance.planted.Bug.inRelation;
import static dev.strait.plan.rel.JoinType.INNER;
import static dev.strait.plan.rel.JoinType.LEFT;
import static dev.strait.plan.rel.JoinType.LEFT_ANTI;
import static dev.strait.plan.rel.JoinType.LEFT_MARK;
import static dev.strait.plan.rel.JoinType.LEFT_SEMI;
import static dev.strait.plan.rel.JoinType.LEFT_SINGLE;
import static dev.strait.plan.rel.JoinType.OUTER;
import static dev.strait.plan.rel.JoinType.RIGHT;
import static dev.strait.plan.rel.JoinType.RIGHT_ANTI;
import static dev.strait.plan.rel.JoinType.RIGHT_MARK;
import static dev.strait.plan.rel.JoinType.RIGHT_SEMI;
import static dev.strait.plan.rel.JoinType.RIGHT_SINGLE;

import dev.strait.plan.Node;
import dev.strait.plan.expr.Expression;
import dev.strait.plan.expr.Lambda;
import dev.strait.plan.expr.SetPredicate;
import dev.strait.plan.rel.FilterRel;
import dev.strait.plan.rel.HashJoinRel;
import dev.strait.plan.rel.Join;
import dev.strait.plan.rel.JoinKey;
import dev.strait.plan.rel.JoinRel;
import dev.strait.plan.rel.JoinType;
import dev.strait.plan.rel.LateralJoinRel;
import dev.strait.plan.rel.MergeJoinRel;
import dev.strait.plan.rel.NestedLoopJoinRel;
import dev.strait.plan.rel.Rel;
import dev.strait.rewrite.Nodes;
import dev.strait.rewrite.Rewriter;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;

/** Mistakes in each type of join, and in the ways to run one. */
final class JoinBugs {
  private JoinBugs() {}

  static List<Bug> all() {
    return List.of(
        in(INNER, "an inner join matches where its condition is null", JoinBugs::matchingNulls),
        in(
            INNER,
            "an inner join keeps one of equal right rows",
            join -> withInput(join, 1, Rewrites::distinct)),
        in(LEFT, "a left join drops unmatched rows", join -> withType(join, INNER)),
        in(LEFT, "a left join matches where its condition is null", JoinBugs::matchingNulls),
        in(RIGHT, "a right join drops unmatched rows", join -> withType(join, INNER)),
        in(OUTER, "an outer join drops unmatched right rows", join -> withType(join, LEFT)),
        in(OUTER, "an outer join drops unmatched left rows", join -> withType(join, RIGHT)),
        in(
            LEFT_SEMI,
            "a left semi join drops duplicates",
            join -> withInput(join, 0, Rewrites::distinct)),
        in(LEFT_SEMI, "a left semi join gives a row for each match", join -> forEachMatch(join, 0)),
        in(
            RIGHT_SEMI,
            "a right semi join gives a row for each match",
            join -> forEachMatch(join, join.left().schema().fields().size())),
        in(LEFT_ANTI, "a left anti join treats nulls as `NOT IN` does", JoinBugs::matchingNulls),
        in(
            RIGHT_ANTI,
            "a right anti join drops duplicates",
            join -> withInput(join, 1, Rewrites::distinct)),
        in(LEFT_SINGLE, "a left single join drops unmatched rows", join -> withType(join, INNER)),
        in(RIGHT_SINGLE, "a right single join drops unmatched rows", join -> withType(join, INNER)),
        in(LEFT_MARK, "a left mark join takes a null condition for false", JoinBugs::markingFalse),
        in(
            RIGHT_MARK,
            "a right mark join takes a null condition for false",
            JoinBugs::markingFalse),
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
        in(null, "the filter after a join is ignored", JoinBugs::withoutPostFilter),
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
            "the filter after an outer join is pushed into its condition",
            JoinRel.class,
            JoinBugs::withFilterInCondition),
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
            JoinBugs::withResidualInFilter),
        in(
            JoinType.LEFT_ANTI,
            "a left anti join stops early if its right input is empty",
            JoinBugs::stoppingOnEmptyRight),
        in(
            JoinType.OUTER,
            "an outer join gives equal right rows once",
            join -> withInput(join, 1, Rewrites::distinct)),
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
                    : join));
  }

  /** A null type stands for all. */
  private static Bug in(JoinType type, String name, Function<Join, Rel> rule) {
    return Bug.inRelation(
        name,
        Rel.class,
        rel ->
            rel instanceof Join join && (type == null || join.type() == type)
                ? rule.apply(join)
                : rel);
  }

  private static Rel matchingNulls(Join join) {
    return withKeys(
        (Join) withCondition(join, Rewrites.nullAs(true, join.condition())),
        JoinKey.Comparison.EQ,
        JoinKey.Comparison.MIGHT_EQUAL);
  }

  private static Rel markingFalse(Join join) {
    return withCondition(join, Rewrites.nullAs(false, join.condition()));
  }

  /** An inner join, cut down to the side that starts at the column {@code first}. */
  private static Rel forEachMatch(Join join, int first) {
    Rel semi = (Rel) join;
    if (first > 0 && !withoutPostFilter(join).equals(semi)) {
      return semi; // The filter's ordinals would name the other side.
    }
    List<Integer> emit = semi.common().emit();
    IntStream columns =
        emit != null
            ? emit.stream().mapToInt(Integer::intValue)
            : IntStream.range(0, semi.schema().fields().size());
    return withType(join, INNER).withEmit(columns.map(column -> first + column).toArray());
  }

  private static Rel withInput(Join join, int side, UnaryOperator<Rel> change) {
    List<Node> children = new ArrayList<>(((Rel) join).children());
    children.set(side, change.apply((Rel) children.get(side)));
    return (Rel) ((Rel) join).withChildren(children);
  }

  private static Rel withKeys(Join join, JoinKey.Comparison from, JoinKey.Comparison to) {
    UnaryOperator<JoinKey> change =
        key -> key.comparison() == from ? new JoinKey(key.left(), key.right(), to, null) : key;
    return join instanceof HashJoinRel hash
        ? hash.withKeys(Rewrites.each(hash.keys(), change))
        : join instanceof MergeJoinRel merge
            ? merge.withKeys(Rewrites.each(merge.keys(), change))
            : (Rel) join;
  }

  private static Rel withType(Join join, JoinType type) {
    return join instanceof JoinRel plain
        ? plain.withType(type)
        : join instanceof HashJoinRel hash
            ? hash.withType(type)
            : join instanceof MergeJoinRel merge
                ? merge.withType(type)
                : join instanceof LateralJoinRel lateral
                    ? lateral.withType(type)
                    : ((NestedLoopJoinRel) join).withType(type);
  }

  private static Rel withCondition(Join join, Expression condition) {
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

  private static Rel withoutPostFilter(Join join) {
    return join instanceof JoinRel plain
        ? plain.withPostJoinFilter(null)
        : join instanceof HashJoinRel hash
            ? hash.withPostJoinFilter(null)
            : join instanceof MergeJoinRel merge
                ? merge.withPostJoinFilter(null)
                : join instanceof LateralJoinRel lateral
                    ? lateral.withPostJoinFilter(null)
                    : (Rel) join;
  }

  private static <T> List<T> first(List<T> items) {
    return items.subList(0, Math.min(1, items.size()));
  }

  private static Rel withFilterInCondition(JoinRel join) {
    if (join.postJoinFilter() == null
        || join.condition() == null
        || !Set.of(JoinType.LEFT, JoinType.RIGHT, JoinType.OUTER).contains(join.type())) {
      return join;
    }
    return join.withPostJoinFilter(null)
        .withCondition(
            Rewrites.test(
                "and",
                Rewrites.test("is_true", join.condition()),
                Rewrites.test("is_true", join.postJoinFilter())));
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

  /** A right input with outer references cannot be copied into a subquery, so its join stays. */
  private static Rel stoppingOnEmptyRight(Join join) {
    return Rewrites.hasOuter(join.right())
        ? (Rel) join
        : withInput(
            join,
            0,
            left ->
                FilterRel.of(
                    left,
                    SetPredicate.of(SetPredicate.Operation.EXISTS, withoutAnchors(join.right()))));
  }

  /** For a second copy in one plan. */
  private static Rel withoutAnchors(Rel rel) {
    return Rewriter.using(Rewrites.CATALOG)
        .onRelation(Rel.class, each -> each.withCommon(each.common().withAnchor(null)))
        .rewrite(rel);
  }
}
