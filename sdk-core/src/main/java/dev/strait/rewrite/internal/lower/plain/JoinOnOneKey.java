package dev.strait.rewrite.internal.lower.plain;

import static java.util.Objects.requireNonNull;

import dev.strait.plan.expr.Call;
import dev.strait.plan.expr.Expression;
import dev.strait.plan.expr.FieldReference;
import dev.strait.plan.expr.Subquery;
import dev.strait.plan.internal.analysis.StandardFunctions;
import dev.strait.plan.literal.Literals;
import dev.strait.plan.rel.JoinRel;
import dev.strait.plan.rel.JoinType;
import dev.strait.plan.rel.Rel;
import dev.strait.plan.rel.RelCommon;
import dev.strait.rewrite.internal.lower.Columns;
import dev.strait.rewrite.internal.lower.Conditions;
import dev.strait.rewrite.internal.lower.PostJoinFilterToFilter;
import dev.strait.type.BuiltinClass;
import dev.strait.type.StructType;
import dev.strait.type.Type;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * Removes every condition of a join but that a left column equals a right one. A conjunct over one
 * input makes that input's key null, and a join without a key gets a constant one. An inner join
 * leaves the rest to a filter. Another joins on its keys as one text, or else {@linkplain
 * JoinByMatchedValues by the values that match}. Needs a project, a filter and an if-then.
 */
public final class JoinOnOneKey {
  private JoinOnOneKey() {}

  public static boolean appliesTo(JoinRel join) {
    Expression condition = join.condition();
    if (condition == null || !Conditions.isCall(condition, "equal")) {
      return true;
    }
    List<Expression> values = StandardFunctions.valuesOf((Call) condition);
    Integer left = Columns.plain(values.get(0));
    Integer right = Columns.plain(values.get(1));
    int width = Columns.width(join.left());
    return left == null || right == null || left >= width || right < width;
  }

  /** Null for a mark join and for one with a subquery, which other rewrites remove. */
  public static @Nullable Rel apply(JoinRel join, Consumer<String> warn) {
    if (join.type() == JoinType.LEFT_MARK
        || join.type() == JoinType.RIGHT_MARK
        || Columns.has(join, Subquery.class)) {
      return null;
    } else if (join.postJoinFilter() != null) {
      return PostJoinFilterToFilter.apply(join);
    }
    Rel result = join.type() == JoinType.INNER ? inner(join) : other(join, warn);
    return result == null ? null : Columns.select(result, Columns.emitOf(join));
  }

  /** Without the join's emit. */
  static Rel inner(JoinRel join) {
    JoinCondition parts = JoinCondition.of(join);
    JoinCondition.Key best =
        parts.keys().stream()
            .filter(key -> !key.matchesNulls() || Constants.anyOf(key.left().type()) != null)
            .min(Comparator.comparingInt(JoinOnOneKey::rank))
            .orElse(null);
    List<Expression> rest = new ArrayList<>();
    parts.keys().stream()
        .filter(key -> key.matchesNulls() || !key.equals(best))
        .forEach(key -> rest.add(key.conjunct()));
    rest.addAll(parts.residual());
    Rel joined =
        best == null
            ? keyed(join, parts, Literals.i32(1), Literals.i32(1))
            : keyed(join, parts, hashed(best, best.left()), hashed(best, best.right()));
    return Conditions.filter(joined, rest);
  }

  /** Booleans tell few rows apart, and engines differ on which floats hash alike. */
  private static int rank(JoinCondition.Key key) {
    Type type = key.left().type();
    return Conditions.isFloat(type)
        ? 3
        : type.typeClass() == BuiltinClass.BOOLEAN ? 2 : key.matchesNulls() ? 1 : 0;
  }

  /** Nulls meet some value, from which the filter tells them. */
  private static Expression hashed(JoinCondition.Key key, Expression value) {
    return key.matchesNulls()
        ? Constants.orElse(value, requireNonNull(Constants.anyOf(value.type())))
        : value;
  }

  private static @Nullable Rel other(JoinRel join, Consumer<String> warn) {
    JoinCondition parts = JoinCondition.of(join);
    List<JoinCondition.Key> keys = parts.keys();
    if (parts.residual().isEmpty()) {
      if (keys.isEmpty()) {
        return keyed(join, parts, Literals.i32(1), Literals.i32(1));
      } else if (keys.size() == 1 && !keys.get(0).matchesNulls()) {
        return keyed(join, parts, keys.get(0).left(), keys.get(0).right());
      } else if (keys.stream().allMatch(TextKey::holds)) {
        return keyed(
            join,
            parts,
            TextKey.of(keys, JoinCondition.Key::left),
            TextKey.of(keys, JoinCondition.Key::right));
      }
    }
    return JoinByMatchedValues.apply(join, warn);
  }

  /** It always has an emit, which keeps a filter above from moving back into it. */
  private static Rel keyed(
      JoinRel join, JoinCondition parts, Expression leftKey, Expression rightKey) {
    ProjectedValues left = new ProjectedValues(join.left());
    ProjectedValues right = new ProjectedValues(join.right());
    int first = left.ordinalOf(Constants.onlyIf(parts.ofLeft(), leftKey));
    int second = right.ordinalOf(Constants.onlyIf(parts.ofRight(), rightKey));
    Rel leftRows = left.rows();
    Rel rightRows = right.rows();
    StructType row = Columns.both(leftRows, rightRows);
    Expression equal =
        StandardFunctions.compare(
            "equal",
            FieldReference.column(row, first),
            FieldReference.column(row, Columns.width(leftRows) + second));
    JoinType type = join.type();
    int offset = type.outputsLeft() ? Columns.width(leftRows) : 0;
    List<Integer> emit =
        Columns.concat(
            Columns.range(0, type.outputsLeft() ? Columns.width(join.left()) : 0),
            Columns.range(
                offset, offset + (type.outputsRight() ? Columns.width(join.right()) : 0)));
    return JoinRel.of(leftRows, rightRows, type, equal).withCommon(RelCommon.NONE.withEmit(emit));
  }
}
