package dev.strait.conformance.planted;

import static dev.strait.conformance.planted.Bug.inRelation;
import static dev.strait.conformance.planted.Emits.filteredBeforeEmit;
import static dev.strait.conformance.planted.Joins.in;
import static dev.strait.conformance.planted.Joins.withCondition;
import static dev.strait.conformance.planted.Joins.withKeys;
import static dev.strait.conformance.planted.Rewrites.withoutAnchors;
import static dev.strait.conformance.planted.Traits.isMovable;
import static dev.strait.conformance.planted.Traits.isNamed;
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
import dev.strait.plan.expr.FieldReference;
import dev.strait.plan.expr.ReferenceRoot;
import dev.strait.plan.expr.ScalarCall;
import dev.strait.plan.expr.Segment;
import dev.strait.plan.expr.SetPredicate;
import dev.strait.plan.literal.Literals;
import dev.strait.plan.rel.CrossRel;
import dev.strait.plan.rel.FetchRel;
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
import dev.strait.plan.rel.SetRel;
import dev.strait.rewrite.Nodes;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Mistakes in each type of join, and in cross products. */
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
        in(null, "the filter after a join is ignored", JoinBugs::withoutPostFilter),
        inRelation(
            "the filter after an outer join is pushed into its condition",
            JoinRel.class,
            JoinBugs::withFilterInCondition),
        in(
            JoinType.LEFT_ANTI,
            "a left anti join stops early if its right input is empty",
            JoinBugs::stoppingOnEmptyRight),
        in(
            JoinType.OUTER,
            "an outer join gives equal right rows once",
            join -> withInput(join, 1, Rewrites::distinct)),
        inRelation(
            "a left join pushes a condition on its left columns into that input",
            JoinRel.class,
            JoinBugs::withLeftConditionPushed),
        inRelation(
            "an outer join is a left and a right join together, so matches come twice",
            JoinRel.class,
            join ->
                join.type() == JoinType.OUTER && !Rewrites.hasOuter(join)
                    ? SetRel.of(
                        SetRel.Operation.UNION_ALL,
                        List.of(
                            Rewrites.typedAs(join, withoutAnchors(join.withType(JoinType.LEFT))),
                            Rewrites.typedAs(join, withoutAnchors(join.withType(JoinType.RIGHT)))))
                    : join),
        inRelation(
            "a join tests only the first part of a conjunction",
            JoinRel.class,
            join ->
                join.condition() instanceof ScalarCall call
                        && isNamed(call, "and")
                        && call.arguments().size() > 1
                    ? join.withCondition((Expression) call.arguments().get(0))
                    : join),
        inRelation(
            "a right or outer join stops early if its left input is empty",
            JoinRel.class,
            join ->
                Set.of(JoinType.RIGHT, JoinType.OUTER).contains(join.type())
                        && !Rewrites.hasOuter(join.left())
                    ? join.withRight(
                        FilterRel.of(
                            join.right(),
                            SetPredicate.of(
                                SetPredicate.Operation.EXISTS, withoutAnchors(join.left()))))
                    : join),
        inRelation(
            "an anti join keeps a row if any row of the other side fails to match",
            JoinRel.class,
            join ->
                join.condition() != null
                        && Set.of(JoinType.LEFT_ANTI, JoinType.RIGHT_ANTI).contains(join.type())
                    ? join.withType(
                            join.type() == JoinType.LEFT_ANTI
                                ? JoinType.LEFT_SEMI
                                : JoinType.RIGHT_SEMI)
                        .withCondition(Rewrites.test("is_not_true", join.condition()))
                    : join),
        inRelation(
            "the filter after a join passes rows for which it is null",
            Rel.class,
            rel ->
                rel instanceof JoinRel plain
                    ? plain.withPostJoinFilter(Rewrites.nullAs(true, plain.postJoinFilter()))
                    : rel instanceof HashJoinRel hash
                        ? hash.withPostJoinFilter(Rewrites.nullAs(true, hash.postJoinFilter()))
                        : rel instanceof MergeJoinRel merge
                            ? merge.withPostJoinFilter(
                                Rewrites.nullAs(true, merge.postJoinFilter()))
                            : rel),
        inRelation(
            "a mark join drops the rows that it does not mark true",
            Rel.class,
            rel ->
                rel instanceof Join join
                        && Set.of(JoinType.LEFT_MARK, JoinType.RIGHT_MARK).contains(join.type())
                    ? filteredBeforeEmit(rel, columns -> columns.get(columns.size() - 1))
                    : rel),
        inRelation(
            "a cross product does not rewind its right input for the next left row",
            CrossRel.class,
            cross -> cross.withLeft(FetchRel.of(cross.left(), null, Literals.i64(1)))));
  }

  private static Rel matchingNulls(Join join) {
    return withKeys(
        (Join) withCondition(join, Rewrites.nullAs(true, join.condition())),
        JoinKey.Comparison.EQ,
        JoinKey.Comparison.MIGHT_EQUAL);
  }

  private static Rel withInput(Join join, int side, UnaryOperator<Rel> change) {
    List<Node> children = new ArrayList<>(((Rel) join).children());
    children.set(side, change.apply((Rel) children.get(side)));
    return (Rel) ((Rel) join).withChildren(children);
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

  private static Rel markingFalse(Join join) {
    return withCondition(join, Rewrites.nullAs(false, join.condition()));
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

  private static Rel withLeftConditionPushed(JoinRel join) {
    if (join.type() != JoinType.LEFT || join.condition() == null) {
      return join;
    }
    List<List<Segment>> leftColumns =
        Rewrites.columns(join.left()).stream()
            .map(column -> ((FieldReference) column).path())
            .toList();
    Rel left = join.left();
    for (Expression part : conjuncts(join.condition()).toList()) {
      if (isMovable(part)
          && Nodes.walk(part)
              .allMatch(
                  node ->
                      !(node instanceof FieldReference field)
                          || (field.root() instanceof ReferenceRoot.Input
                              && leftColumns.contains(field.path())))) {
        left = FilterRel.of(left, part);
      }
    }
    return join.withLeft(left);
  }

  private static Stream<Expression> conjuncts(Expression condition) {
    return condition instanceof ScalarCall call && isNamed(call, "and")
        ? call.arguments().stream().flatMap(part -> conjuncts((Expression) part))
        : Stream.of(condition);
  }
}
