package dev.strait.testkit.internal.generate;

import dev.strait.dialect.Feature;
import dev.strait.plan.expr.Expression;
import dev.strait.plan.expr.FieldReference;
import dev.strait.plan.expr.Segment;
import dev.strait.plan.expr.SortField;
import dev.strait.plan.literal.Literal;
import dev.strait.plan.rel.CrossRel;
import dev.strait.plan.rel.HashJoinRel;
import dev.strait.plan.rel.JoinKey;
import dev.strait.plan.rel.JoinRel;
import dev.strait.plan.rel.JoinType;
import dev.strait.plan.rel.LateralJoinRel;
import dev.strait.plan.rel.MergeJoinRel;
import dev.strait.plan.rel.NestedLoopJoinRel;
import dev.strait.plan.rel.Rel;
import dev.strait.plan.rel.SortRel;
import dev.strait.testkit.internal.choice.Choices;
import dev.strait.testkit.internal.choice.DeadEnd;
import dev.strait.type.StructType;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** The cross product and the five joins. */
final class JoinMaker {
  private static final List<JoinType> TYPES =
      Arrays.stream(JoinType.values()).filter(type -> type != JoinType.UNSPECIFIED).toList();

  private static final int ATTEMPTS = 4;

  private final GenerationContext context;
  private final Choices choices;

  JoinMaker(GenerationContext context) {
    this.context = context;
    this.choices = context.choices;
  }

  /** A join whose inputs and condition are settled. */
  private interface Shape {
    Rel of(JoinType type, @Nullable Expression postFilter);
  }

  Rel of(NodeKind kind, int size, VisibleRows outer) {
    JoinType type = kind == NodeKind.CROSS ? JoinType.INNER : typeOf(kind);
    int leftSize = choices.between(1, size - 2);
    int rightSize = size - 1 - leftSize;
    Rel left = input(keepsUnmatched(type, "RIGHT"), type == JoinType.RIGHT_SINGLE, leftSize, outer);
    if (kind == NodeKind.LATERAL_JOIN) {
      return lateral(left, type, rightSize, outer);
    }
    boolean needsKey =
        context.settings.wide() && (kind == NodeKind.HASH_JOIN || kind == NodeKind.MERGE_JOIN);
    Rel right =
        DeadEnd.retrying(
            needsKey && rightSize == 1 ? ATTEMPTS : 1,
            () -> {
              Rel rows =
                  input(
                      keepsUnmatched(type, "LEFT"), type == JoinType.LEFT_SINGLE, rightSize, outer);
              DeadEnd.unless(
                  !needsKey || DeadEnd.firstOf(1, () -> key(left.schema(), rows.schema())) != null);
              return rows;
            });
    return kind == NodeKind.CROSS ? CrossRel.of(left, right) : over(kind, type, left, right, outer);
  }

  /** Any join but a cross product and a lateral one. */
  Rel over(NodeKind kind, JoinType type, Rel left, Rel right, VisibleRows outer) {
    // Settled first, since one key alone would always score higher.
    int keyCount = choices.chance(context.settings.wide() ? 40 : 30) ? 2 : 1;
    Shape shape =
        context.best(
            ATTEMPTS,
            () -> shape(kind, left, right, keyCount, outer),
            each -> score(each, type, left, right, outer));
    return kind == NodeKind.NESTED_LOOP_JOIN ? shape.of(type, null) : filtered(shape, type, outer);
  }

  private Rel input(boolean mayBeEmpty, boolean unique, int size, VisibleRows outer) {
    return unique && context.guide() != null
        ? new TableMaker(context).readUnique()
        : context
            .relations()
            .anyOrEmpty(!mayBeEmpty ? 0 : context.settings.wide() ? 26 : 6, size, outer);
  }

  private static boolean keepsUnmatched(JoinType type, String side) {
    return type == JoinType.OUTER
        || (type.name().startsWith(side) && !type.name().endsWith("SEMI"));
  }

  private Shape shape(NodeKind kind, Rel left, Rel right, int keyCount, VisibleRows outer) {
    if (kind == NodeKind.JOIN || kind == NodeKind.NESTED_LOOP_JOIN) {
      Expression first = condition(left, right, outer);
      Expression both =
          keyCount == 1
              ? null
              : DeadEnd.firstOf(
                  1,
                  () ->
                      context
                          .calls()
                          .conjunction(
                              first,
                              context.settings.wide() && choices.chance(50)
                                  ? residual(left, right, List.of(), outer)
                                  : condition(left, right, outer)));
      Expression condition = both != null ? both : first;
      return (type, after) ->
          kind == NodeKind.JOIN
              ? JoinRel.of(left, right, type, condition).withPostJoinFilter(after)
              : NestedLoopJoinRel.of(left, right, type, condition);
    }
    List<JoinKey> keys = keys(left, right, keyCount);
    Expression residual =
        choices.maybe(
            context.guide() == null ? 15 : context.settings.wide() ? 65 : 35,
            () -> residual(left, right, keys, outer));
    if (kind == NodeKind.HASH_JOIN) {
      HashJoinRel.BuildInput build = choices.of(List.of(HashJoinRel.BuildInput.values()));
      return (type, after) ->
          HashJoinRel.of(left, right, type, keys)
              .withCondition(residual)
              .withPostJoinFilter(after)
              .withBuildInput(build);
    }
    Rel sortedLeft = sorted(left, keys, JoinKey::left);
    Rel sortedRight = sorted(right, keys, JoinKey::right);
    return (type, after) ->
        MergeJoinRel.of(sortedLeft, sortedRight, type, keys)
            .withCondition(residual)
            .withPostJoinFilter(after);
  }

  /** Best if each side has rows with no match, and rows with several. */
  private double score(Shape shape, JoinType type, Rel left, Rel right, VisibleRows outer) {
    Guide guide = context.requireGuide();
    int own = guide.countRows(shape.of(type, null), outer);
    if (own <= 0 || own > Guide.MAX_ROWS) {
      return Math.min(own, 0);
    }
    int pairs = guide.countRows(shape.of(JoinType.INNER, null), outer);
    double score = pairs > 0 ? 0.3 : 0.05;
    for (boolean isLeft : List.of(true, false)) {
      int matched =
          guide.countRows(shape.of(isLeft ? JoinType.LEFT_SEMI : JoinType.RIGHT_SEMI, null), outer);
      score += matched > 0 && matched < guide.countRows(isLeft ? left : right, outer) ? 0.2 : 0;
      score += matched < pairs ? 0.16 : 0;
    }
    return score;
  }

  private Rel filtered(Shape shape, JoinType type, VisibleRows outer) {
    Rel joined = shape.of(type, null);
    return choices.chance(context.guide() == null ? 12 : 25)
        ? shape.of(type, context.expressions().condition(context.over(joined, outer, null)))
        : joined;
  }

  /** A column of each row, of one type. */
  JoinKey key(StructType left, StructType right) {
    context.allowed.require(NodeKind.FIELD);
    List<JoinKey> pairs = new ArrayList<>();
    for (int i = 0; i < left.fields().size(); i++) {
      TypeGoal alike = TypeGoal.alike(left.fields().get(i));
      for (int j = 0; j < right.fields().size(); j++) {
        if (alike.accepts(right.fields().get(j))) {
          pairs.add(JoinKey.of(FieldReference.column(left, i), FieldReference.column(right, j)));
        }
      }
    }
    return choices.of(pairs);
  }

  private Rel lateral(Rel left, JoinType type, int rightSize, VisibleRows outer) {
    VisibleRows.Anchor anchor = new VisibleRows.Anchor();
    VisibleRows inner = context.over(left, outer, anchor).inSubquery();
    boolean showsRightRows = type == JoinType.INNER || type == JoinType.LEFT;
    Rel rows = input(false, type == JoinType.LEFT_SINGLE, rightSize, inner);
    Shape shape =
        context.best(
            ATTEMPTS,
            () -> {
              Rel right =
                  new SubqueryMaker(context).correlated(rows, inner, 85, showsRightRows ? 80 : 20);
              Expression condition =
                  choices.maybe(
                      context.guide() == null ? 60 : 30, () -> condition(left, right, outer));
              return (each, after) ->
                  anchor.putOn(
                      LateralJoinRel.of(left, right, each, condition).withPostJoinFilter(after));
            },
            each -> lateralScore(each, type, left, outer));
    return filtered(shape, type, outer);
  }

  private double lateralScore(Shape shape, JoinType type, Rel left, VisibleRows outer) {
    Guide guide = context.requireGuide();
    int own = guide.countRows(shape.of(type, null), outer);
    if (own <= 0 || own > Guide.MAX_ROWS) {
      return Math.min(own, 0);
    }
    int matched = guide.countRows(shape.of(JoinType.LEFT_SEMI, null), outer);
    return matched > 0 && matched < guide.countRows(left, outer) ? Score.GOOD : 0.3;
  }

  private JoinType typeOf(NodeKind kind) {
    List<JoinType> types = new ArrayList<>(context.allowed.variants(kind, TYPES));
    types.removeIf(
        type ->
            (context.settings.narrow() && !RunnableRules.allows(type))
                || (kind == NodeKind.LATERAL_JOIN
                    && !Feature.LATERAL_JOIN.variants().contains(type.name())));
    return choices.weighted(types, type -> weightOf(kind, type));
  }

  private double weightOf(NodeKind kind, JoinType type) {
    if (context.guide() == null) {
      return type.compareTo(JoinType.RIGHT) <= 0 ? 2 : 1;
    } else if (context.settings.wide()
        && (kind == NodeKind.HASH_JOIN || kind == NodeKind.MERGE_JOIN)) {
      // An outer join by keys has to remember which rows it matched.
      return type == JoinType.LEFT ? 4 : type.compareTo(JoinType.RIGHT) <= 0 ? 2 : 1;
    }
    // A mark has three values to get wrong, and inner and left joins have the most code.
    return type == JoinType.LEFT_MARK || type == JoinType.RIGHT_MARK
        ? 1.6
        : type == JoinType.INNER ? 2.2 : type == JoinType.LEFT ? 1.4 : 1;
  }

  private List<JoinKey> keys(Rel left, Rel right, int count) {
    JoinKey.Comparison comparison =
        choices.chance(context.guide() == null ? 20 : 35)
            ? JoinKey.Comparison.IS_NOT_DISTINCT_FROM
            : JoinKey.Comparison.EQ;
    return choices
        .several(2 * count - 1, 2 * count - 1, i -> key(left.schema(), right.schema()))
        .stream()
        .distinct()
        .limit(count)
        .map(key -> new JoinKey(key.left(), key.right(), comparison, null))
        .toList();
  }

  private Rel sorted(Rel input, List<JoinKey> keys, Function<JoinKey, FieldReference> side) {
    context.allowed.require(NodeKind.SORT);
    return SortRel.of(
        input,
        keys.stream()
            .map(key -> SortField.of(side.apply(key), SortField.Direction.ASC_NULLS_FIRST))
            .toList());
  }

  private Expression condition(Rel left, Rel right, VisibleRows outer) {
    StructType both = JoinType.INNER.outputOf(left.schema(), right.schema());
    Expression equality =
        choices.chance(55)
            ? DeadEnd.firstOf(
                1,
                () -> {
                  JoinKey key = key(left.schema(), right.schema());
                  int inRight = ordinalOf(key.right());
                  return context
                      .calls()
                      .equality(
                          key.left(),
                          FieldReference.column(both, left.schema().fields().size() + inRight));
                })
            : null;
    return equality != null ? equality : residual(left, right, List.of(), outer);
  }

  /** In a wide plan, often what queries have beside a key: a plain test of one side or of both. */
  private Expression residual(Rel left, Rel right, List<JoinKey> keys, VisibleRows outer) {
    Expression plain =
        context.settings.wide() && choices.chance(keys.isEmpty() ? 55 : 75)
            ? DeadEnd.firstOf(2, () -> plainTest(left, right, keys))
            : null;
    return plain != null ? plain : anyCondition(left, right, outer);
  }

  private static int ordinalOf(FieldReference column) {
    return ((Segment.Field) column.path().get(0)).ordinal();
  }

  private Expression plainTest(Rel left, Rel right, List<JoinKey> keys) {
    context.allowed.require(NodeKind.FIELD);
    StructType both = JoinType.INNER.outputOf(left.schema(), right.schema());
    if (choices.chance(25)) {
      JoinKey key = key(left.schema(), right.schema());
      int inRight = ordinalOf(key.right());
      return context
          .calls()
          .inequality(
              key.left(), FieldReference.column(both, left.schema().fields().size() + inRight));
    }
    List<Integer> ordinals =
        choices.shuffled(IntStream.range(0, both.fields().size()).boxed().toList());
    // The test is to be null at times, which a key that matched is not.
    Expression column =
        FieldReference.column(
            both,
            ordinals.stream()
                .filter(
                    i ->
                        both.fields().get(i).nullable()
                            && keys.stream()
                                .noneMatch(
                                    key ->
                                        ordinalOf(key.left()) == i
                                            || ordinalOf(key.right())
                                                    + left.schema().fields().size()
                                                == i))
                .findFirst()
                .orElseGet(() -> choices.of(ordinals)));
    Literal value = context.requireGuide().pool.literal(column.type().withNullable(false));
    return context.calls().inequality(column, context.expressions().given(value));
  }

  private Expression anyCondition(Rel left, Rel right, VisibleRows outer) {
    // A lateral join's right side has no rows without its left.
    boolean hasSamples =
        context.guide() != null && context.requireGuide().observe(right, outer) != null;
    VisibleRows visible =
        hasSamples
            ? context.over(CrossRel.of(left, right), outer, null)
            : outer.over(JoinType.INNER.outputOf(left.schema(), right.schema()));
    // The join's own score judges it, and a wide plan has too many joins to do that twice.
    return context.settings.wide()
        ? context.expressions().of(TypeGoal.CONDITION, visible, 1)
        : context.expressions().condition(visible);
  }
}
