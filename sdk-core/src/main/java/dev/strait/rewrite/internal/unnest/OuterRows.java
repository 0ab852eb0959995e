package dev.strait.rewrite.internal.unnest;

import dev.strait.plan.Node;
import dev.strait.plan.expr.Expression;
import dev.strait.plan.expr.ReferenceRoot;
import dev.strait.plan.expr.WindowCall;
import dev.strait.plan.rel.AggregateRel;
import dev.strait.plan.rel.CrossRel;
import dev.strait.plan.rel.FilterRel;
import dev.strait.plan.rel.JoinRel;
import dev.strait.plan.rel.JoinType;
import dev.strait.plan.rel.Rel;
import dev.strait.rewrite.internal.lower.Columns;
import dev.strait.rewrite.internal.lower.Conditions;
import dev.strait.rewrite.internal.lower.Failures;
import dev.strait.type.StructType;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The rows that correlated relations refer to. Joins with those filter them, or add columns. */
final class OuterRows {
  private final int anchor;
  private final Unnesting unnesting;
  private Rel rows;

  OuterRows(Rel rows, int anchor, Unnesting unnesting) {
    this.rows = rows;
    this.anchor = anchor;
    this.unnesting = unnesting;
  }

  /** It starts with the columns that it had at first. */
  Rel rows() {
    return rows;
  }

  /** An expression over these rows, as a correlated relation says it. */
  Expression seenFromInside(Expression expression) {
    return (Expression) Columns.replaced(expression, ReferenceRoot.INPUT, this::outerColumn);
  }

  Expression outerColumn(int ordinal) {
    return Columns.at(rows, ordinal).withRoot(new ReferenceRoot.OuterAnchor(anchor));
  }

  /** The opposite of {@link #seenFromInside}. */
  Expression seenFromOutside(Expression expression) {
    return (Expression)
        Columns.replaced(
            expression, new ReferenceRoot.OuterAnchor(anchor), i -> Columns.at(rows, i));
  }

  Expression add(Expression value) {
    rows = Columns.append(rows, List.of(value));
    return Columns.at(rows, Columns.width(rows) - 1);
  }

  void keep(Expression condition) {
    rows = FilterRel.of(rows, condition);
  }

  /**
   * Joins each row with what the relation gives for it, and returns the columns that this adds.
   *
   * @param type inner, left, semi or anti
   * @param guard true for the rows whose result is used; null for all
   */
  List<Expression> join(Rel correlated, JoinType type, @Nullable Expression guard) {
    int added = type.outputsRight() ? Columns.width(correlated) : 0;
    PulledUp pulled = pulledUp(correlated, guard);
    if (pulled != null) {
      return attach(pulled.rows(), type, onBoth(pulled.rows(), pulled.conditions()), added);
    }
    Domain domain = Domain.of(rows, guard, correlated, anchor, unnesting);
    Rel right = new PushDown(domain, unnesting).into(correlated);
    return attach(right, type, domain.matching(rows, domain.columns(), right), added);
  }

  /** The measures for each row. Where the relation has no rows, they may all be null. */
  List<Expression> aggregate(
      Rel correlated, List<AggregateRel.Measure> measures, @Nullable Expression guard) {
    AggregateRel whole = Aggregates.grouped(correlated, List.of(), measures);
    if (!unnesting.refersTo(whole, anchor)) {
      return attach(whole, JoinType.INNER, List.of(), measures.size());
    }
    boolean staysAsItIs =
        !Columns.has(whole, WindowCall.class)
            && Columns.expressionsOf(whole).stream()
                .noneMatch(
                    each -> unnesting.refersTo(each, anchor) || Failures.arePossibleIn(each));
    PulledUp pulled = staysAsItIs ? pulledUp(correlated, guard) : null;
    if (pulled != null
        && !pulled.conditions().isEmpty()
        && pulled.conditions().stream().allMatch(each -> innerSideOf(each) >= 0)) {
      return byKeys(pulled, measures);
    }
    Domain domain = Domain.of(rows, guard, whole, anchor, unnesting);
    PushDown push = new PushDown(domain, unnesting);
    Rel right = push.domainLast(push.grouped(whole, push.into(correlated)), 0);
    return attach(
        right, JoinType.LEFT, domain.matching(rows, domain.columns(), right), measures.size());
  }

  private @Nullable PulledUp pulledUp(Rel correlated, @Nullable Expression guard) {
    PulledUp pulled = PulledUp.of(correlated, anchor, unnesting);
    // A join would test its condition on the rows that the guard rules out too.
    return pulled != null
            && guard != null
            && pulled.conditions().stream().anyMatch(Failures::arePossibleIn)
        ? null
        : pulled;
  }

  /** Rows that equal one outer row are one group, so the outer rows are not needed to find it. */
  private List<Expression> byKeys(PulledUp pulled, List<AggregateRel.Measure> measures) {
    List<Expression> keys =
        pulled.conditions().stream()
            .map(each -> (Expression) each.children().get(innerSideOf(each)))
            .distinct()
            .toList();
    int count = measures.size();
    Rel groups =
        Columns.select(
            Aggregates.grouped(pulled.rows(), keys, measures),
            Columns.concat(
                Columns.range(keys.size(), keys.size() + count), Columns.range(0, keys.size())));
    List<Expression> conditions = new ArrayList<>();
    for (Expression condition : pulled.conditions()) {
      List<Node> sides = new ArrayList<>(condition.children());
      int inner = innerSideOf(condition);
      sides.set(inner, Columns.at(groups, count + keys.indexOf((Expression) sides.get(inner))));
      conditions.add((Expression) condition.withChildren(sides));
    }
    return attach(groups, JoinType.LEFT, onBoth(groups, conditions), count);
  }

  /** For an equality of an inner and an outer value, the inner one's place; otherwise -1. */
  private int innerSideOf(Expression condition) {
    if (Conditions.isCall(condition, "equal")
        || Conditions.isCall(condition, "is_not_distinct_from")) {
      for (int inner = 0; inner < 2; inner++) {
        if (!unnesting.refersTo(condition.children().get(inner), anchor)
            && Columns.usedBy(condition.children().get(1 - inner), ReferenceRoot.INPUT).isEmpty()) {
          return inner;
        }
      }
    }
    return -1;
  }

  private List<Expression> onBoth(Rel right, List<Expression> conditions) {
    StructType row = Columns.both(rows, right);
    int width = Columns.width(rows);
    return conditions.stream()
        .map(each -> seenFromOutside(Columns.moved(each, row, i -> i + width)))
        .toList();
  }

  private List<Expression> attach(
      Rel right, JoinType type, List<Expression> conditions, int added) {
    int width = Columns.width(rows);
    Rel joined =
        type == JoinType.INNER && conditions.isEmpty()
            ? CrossRel.of(rows, right)
            : JoinRel.of(rows, right, type, Conditions.all(conditions));
    rows = Columns.select(joined, Columns.range(0, width + added));
    return Columns.at(rows, Columns.range(width, width + added));
  }
}
