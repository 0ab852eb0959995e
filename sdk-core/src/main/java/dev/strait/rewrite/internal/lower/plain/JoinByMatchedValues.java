package dev.strait.rewrite.internal.lower.plain;

import static java.util.Objects.requireNonNull;

import dev.strait.plan.expr.AggregateCall;
import dev.strait.plan.expr.Expression;
import dev.strait.plan.expr.FieldReference;
import dev.strait.plan.expr.IfThen;
import dev.strait.plan.expr.ReferenceRoot;
import dev.strait.plan.expr.ScalarCall;
import dev.strait.plan.expr.Subquery;
import dev.strait.plan.internal.analysis.StandardFunctions;
import dev.strait.plan.literal.FloatLiteral;
import dev.strait.plan.literal.Literals;
import dev.strait.plan.rel.AggregateRel;
import dev.strait.plan.rel.FilterRel;
import dev.strait.plan.rel.JoinRel;
import dev.strait.plan.rel.JoinType;
import dev.strait.plan.rel.LateralJoinRel;
import dev.strait.plan.rel.Rel;
import dev.strait.plan.rel.SetRel;
import dev.strait.rewrite.Nodes;
import dev.strait.rewrite.internal.RewritePass;
import dev.strait.rewrite.internal.lower.Columns;
import dev.strait.rewrite.internal.lower.Conditions;
import dev.strait.rewrite.internal.lower.EngineChoices;
import dev.strait.rewrite.internal.lower.Failures;
import dev.strait.rewrite.internal.lower.Refusal;
import dev.strait.type.BuiltinClass;
import dev.strait.type.CompositeType;
import dev.strait.type.StructType;
import dev.strait.type.Type;
import dev.strait.type.Types;
import dev.strait.type.UserType;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * Makes an outer, semi or anti join of inner ones, which can leave any condition to a filter.
 * Whether a row has a partner depends only on the columns that the condition uses. So their
 * distinct values that have one, or have none, are joined back to the rows. Needs an aggregate,
 * {@code count} and a union, and computes an input up to five times.
 */
final class JoinByMatchedValues {
  /** Copies multiply where such joins are nested. */
  private static final int MOST_COPIED_RELATIONS = 1000;

  private final JoinRel inner;
  private final Consumer<String> warn;

  private JoinByMatchedValues(JoinRel inner, Consumer<String> warn) {
    this.inner = inner;
    this.warn = warn;
  }

  /** Without the join's emit. Null for a single join, and while an input has a subquery. */
  static @Nullable Rel apply(JoinRel join, Consumer<String> warn) {
    List<Rel> copied =
        Nodes.walk(join)
            .filter(Rel.class::isInstance)
            .map(Rel.class::cast)
            .limit(MOST_COPIED_RELATIONS + 1)
            .toList();
    if (copied.size() > MOST_COPIED_RELATIONS) {
      throw new Refusal(
          "this join needs copies of its inputs, which have over "
              + MOST_COPIED_RELATIONS
              + " relations by now");
    } else if (copied.stream()
        .anyMatch(rel -> rel instanceof LateralJoinRel || Columns.has(rel, Subquery.class))) {
      return null;
    } else if (copied.stream().anyMatch(EngineChoices::areMadeBy)) {
      warn.accept(
          "the inputs of a join are computed several times; where a limit or a window cuts through tied rows, all must choose alike");
    }
    JoinRel inner =
        JoinRel.of(
            withoutAnchors(join.left()),
            withoutAnchors(join.right()),
            JoinType.INNER,
            join.condition());
    return new JoinByMatchedValues(inner, warn).as(join.type());
  }

  private @Nullable Rel as(JoinType type) {
    return switch (type) {
      case LEFT_SEMI -> matched(0);
      case RIGHT_SEMI -> matched(1);
      case LEFT_ANTI -> unmatched(0);
      case RIGHT_ANTI -> unmatched(1);
      case LEFT -> union(JoinOnOneKey.inner(inner), padded(0));
      case RIGHT -> union(JoinOnOneKey.inner(inner), padded(1));
      case OUTER -> union(JoinOnOneKey.inner(inner), padded(0), padded(1));
      default -> null;
    };
  }

  private Rel matched(int side) {
    Rel pairs = JoinOnOneKey.inner(inner);
    List<Expression> values = deciding(side, pairs, offsetOf(side));
    return rowsWith(
        side, AggregateRel.of(pairs, values, List.of(Columns.range(0, values.size())), List.of()));
  }

  private Rel unmatched(int side) {
    Rel rows = inner.inputs().get(side);
    Rel pairs = JoinOnOneKey.inner(inner);
    Rel marked =
        union(
            Columns.compute(
                rows,
                Columns.concat(
                    deciding(side, rows, 0),
                    List.of(Literals.nullOf(Types.BOOLEAN.withNullable(true))))),
            Columns.compute(
                pairs,
                Columns.concat(
                    deciding(side, pairs, offsetOf(side)), List.of(Literals.bool(true)))));
    int mark = Columns.width(marked) - 1;
    AggregateCall count =
        AggregateCall.of(
            StandardFunctions.id("aggregate_generic", "count:any"),
            List.of(Columns.at(marked, mark)),
            Types.I64);
    List<Integer> keys = Columns.range(0, mark);
    Rel counted =
        AggregateRel.of(
            marked,
            Columns.at(marked, keys),
            List.of(keys),
            List.of(new AggregateRel.Measure(count, null)));
    return rowsWith(
        side,
        FilterRel.of(
            counted,
            StandardFunctions.compare("equal", Columns.at(counted, mark), Literals.i64(0))));
  }

  /** The unmatched rows, with nulls for the other input. */
  private Rel padded(int side) {
    Rel rows = unmatched(side);
    List<Expression> nulls =
        inner.inputs().get(1 - side).schema().fields().stream()
            .<Expression>map(type -> Literals.nullOf(type.withNullable(true)))
            .toList();
    List<Integer> own = Columns.range(0, Columns.width(rows));
    List<Integer> others = Columns.range(own.size(), own.size() + nulls.size());
    return Columns.select(
        Columns.append(rows, nulls),
        side == 0 ? Columns.concat(own, others) : Columns.concat(others, own));
  }

  /** An input's rows whose deciding values are among these, which are distinct. */
  private Rel rowsWith(int side, Rel values) {
    Rel rows = inner.inputs().get(side);
    StructType both = Columns.both(rows, values);
    List<Expression> same = new ArrayList<>();
    for (int column : usedIn(side)) {
      same.add(
          Conditions.sameKey(
              FieldReference.column(both, column),
              FieldReference.column(both, Columns.width(rows) + same.size())));
    }
    return Columns.select(
        JoinOnOneKey.inner(JoinRel.of(rows, values, JoinType.INNER, Conditions.all(same))),
        Columns.range(0, Columns.width(rows)));
  }

  /** Never none: an aggregate without keys would make a row of no rows. */
  private List<Expression> deciding(int side, Rel rows, int offset) {
    List<Expression> values =
        usedIn(side).stream().map(column -> groupable(Columns.at(rows, offset + column))).toList();
    return values.isEmpty() ? List.of(Literals.i32(1)) : values;
  }

  /** Floats that are joined back as the same must fall into one group, also where bits decide. */
  private Expression groupable(Expression value) {
    Type type = value.type();
    if (type instanceof CompositeType || type instanceof UserType) {
      throw new Refusal("this join would have to group by values of " + type);
    } else if (!Conditions.isFloat(type)) {
      return value;
    } else if (Failures.arePossibleIn(requireNonNull(inner.condition()))) {
      warn.accept("a join's condition is decided once for 0.0 and -0.0, which it may tell apart");
    }
    Expression zero = FloatLiteral.of(type, 0);
    Expression isNan =
        ScalarCall.of(
            StandardFunctions.id(
                "comparison",
                type.typeClass() == BuiltinClass.FP32 ? "is_nan:fp32" : "is_nan:fp64"),
            List.of(value),
            Types.BOOLEAN.withNullable(type.nullable()));
    return IfThen.of(
        List.of(
            new IfThen.Clause(isNan, FloatLiteral.of(type, Double.NaN)),
            new IfThen.Clause(StandardFunctions.compare("equal", value, zero), zero)),
        value);
  }

  private List<Integer> usedIn(int side) {
    int offset = offsetOf(side);
    return Columns.usedBy(requireNonNull(inner.condition()), ReferenceRoot.INPUT)
        .subSet(offset, offset + Columns.width(inner.inputs().get(side)))
        .stream()
        .map(column -> column - offset)
        .toList();
  }

  private int offsetOf(int side) {
    return side == 0 ? 0 : Columns.width(inner.left());
  }

  private static Rel union(Rel... inputs) {
    return SetRel.of(SetRel.Operation.UNION_ALL, List.of(inputs));
  }

  /** Copies may not share an anchor, and without subqueries nothing refers to one. */
  private static Rel withoutAnchors(Rel input) {
    return (Rel)
        RewritePass.of(
                (node, place) ->
                    node instanceof Rel rel && rel.common().anchor() != null
                        ? rel.withCommon(rel.common().withAnchor(null))
                        : node)
            .rewrite(input);
  }
}
