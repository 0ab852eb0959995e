package dev.strait.rewrite.internal.lower.faults;

import dev.strait.plan.Node;
import dev.strait.plan.expr.AggregateCall;
import dev.strait.plan.expr.AggregationInvocation;
import dev.strait.plan.expr.Cast;
import dev.strait.plan.expr.Expression;
import dev.strait.plan.expr.InList;
import dev.strait.plan.expr.ScalarCall;
import dev.strait.plan.expr.WindowCall;
import dev.strait.plan.internal.analysis.StandardFunctions;
import dev.strait.plan.literal.FloatLiteral;
import dev.strait.plan.literal.NullLiteral;
import dev.strait.plan.rel.AggregateRel;
import dev.strait.plan.rel.CrossRel;
import dev.strait.plan.rel.FilterRel;
import dev.strait.plan.rel.ProjectRel;
import dev.strait.plan.rel.ReadRel;
import dev.strait.plan.rel.Rel;
import dev.strait.plan.rel.SetRel;
import dev.strait.plan.rel.SortRel;
import dev.strait.plan.rel.VirtualTable;
import dev.strait.rewrite.internal.lower.Columns;
import dev.strait.rewrite.internal.lower.Conditions;
import dev.strait.rewrite.internal.lower.spell.Terms;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.Set;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * Removes floats that may be a negative zero from where they are compared, grouped or sorted, by
 * adding zero. Needs {@code add}, and a project for the inputs of a set operation.
 */
public final class ZerosUnsigned {
  private static final Set<String> COMPARISONS =
      Set.of(
          "equal",
          "not_equal",
          "is_distinct_from",
          "is_not_distinct_from",
          "lt",
          "lte",
          "gt",
          "gte");

  private ZerosUnsigned() {}

  public static boolean appliesTo(Node node) {
    return apply(node) != null;
  }

  /** Null if the node compares no such float. */
  public static @Nullable Node apply(Node node) {
    List<Node> before = node.children();
    Node after = node;
    if (node instanceof InList
        || (node instanceof ScalarCall call
            && COMPARISONS.contains(StandardFunctions.nameOf(call)))) {
      // Only against another zero does the sign decide.
      if (!before.isEmpty()
          && mayBeZero(before.get(0))
          && before.stream().skip(1).anyMatch(ZerosUnsigned::mayBeZero)) {
        after = changed(node, child -> unsigned((Expression) child, null));
      }
    } else if (node instanceof SortRel sort) {
      after =
          changed(
              sort, child -> child instanceof Expression key ? unsigned(key, sort.input()) : child);
    } else if (node instanceof AggregateRel aggregate) {
      after = changed(aggregate, child -> inAggregate(child, aggregate));
    } else if (node instanceof ProjectRel project) {
      after =
          changed(
              project,
              child ->
                  child instanceof WindowCall call
                      ? withUnsignedKeys(call, project.input())
                      : child);
    } else if (node instanceof SetRel set && set.operation() != SetRel.Operation.UNION_ALL) {
      after = changed(set, child -> withUnsignedColumns((Rel) child));
    }
    return Columns.areSame(before, after.children()) ? null : after;
  }

  private static Node inAggregate(Node child, AggregateRel aggregate) {
    if (child instanceof AggregateCall call) {
      return call.invocation() == AggregationInvocation.DISTINCT
              && StandardFunctions.nameOf(call).equals("count")
          ? changed(call, value -> unsigned((Expression) value, aggregate.input()))
          : call;
    }
    return child instanceof Expression key ? unsigned(key, aggregate.input()) : child;
  }

  private static Node withUnsignedKeys(WindowCall call, Rel input) {
    WindowCall after = WindowKeysToColumns.withKeys(call, key -> unsigned(key, input));
    return Columns.areSame(call.children(), after.children()) ? call : after;
  }

  private static Rel withUnsignedColumns(Rel rel) {
    List<Expression> columns = Columns.all(rel);
    List<Expression> after = columns.stream().map(column -> unsigned(column, rel)).toList();
    return columns.equals(after) ? rel : Columns.compute(rel, after);
  }

  private static Node changed(Node node, UnaryOperator<Node> change) {
    List<Node> children = node.children();
    List<Node> after = children.stream().map(change).toList();
    return Columns.areSame(children, after) ? node : node.withChildren(after);
  }

  private static boolean mayBeZero(Node node) {
    return node instanceof FloatLiteral constant
        ? constant.value() == 0
        : node instanceof Expression value && Conditions.isFloat(value.type());
  }

  private static Expression unsigned(Expression value, @Nullable Rel input) {
    if (!Conditions.isFloat(value.type()) || isUnsigned(value, input)) {
      return value;
    }
    return value instanceof FloatLiteral
        ? FloatLiteral.of(value.type(), 0.0)
        : Terms.arithmetic("add", value, Terms.number(value.type(), 0));
  }

  /** Follows a column down to where it is computed, since other rewrites move a sum there. */
  private static boolean isUnsigned(Expression top, @Nullable Rel over) {
    Deque<Source> pending = new ArrayDeque<>(List.of(new Source(top, over)));
    while (!pending.isEmpty()) {
      Source next = pending.pop();
      Expression value = next.value();
      Integer column = Columns.plain(value);
      Rel rel = next.input();
      if (value instanceof Cast cast
          && cast.input().type().typeClass() == cast.type().typeClass()) {
        pending.push(new Source(cast.input(), rel));
      } else if (column != null && rel != null) {
        List<Source> sources = sourcesOf(rel, Columns.emitOf(rel).get(column));
        if (sources == null) {
          return false;
        }
        pending.addAll(sources);
      } else if (!(value instanceof NullLiteral
          || isNoNegativeZero(value)
          || (Conditions.isCall(value, "add") && isNoNegativeZero(value.children().get(1))))) {
        return false;
      }
    }
    return true;
  }

  private static boolean isNoNegativeZero(Node node) {
    return node instanceof FloatLiteral constant && Double.compare(constant.value(), -0.0) != 0;
  }

  private static @Nullable List<Source> sourcesOf(Rel rel, int column) {
    if (rel instanceof ReadRel read) {
      return read.source() instanceof VirtualTable table && table.rows().isEmpty()
          ? List.of()
          : null;
    } else if (rel instanceof SetRel) {
      return rel.inputs().stream()
          .map(input -> new Source(Columns.at(input, column), input))
          .toList();
    } else if (rel instanceof ProjectRel
        || rel instanceof CrossRel
        || rel instanceof FilterRel
        || rel instanceof SortRel) {
      int at = column;
      for (Rel input : rel.inputs()) {
        if (at < Columns.width(input)) {
          return List.of(new Source(Columns.at(input, at), input));
        }
        at -= Columns.width(input);
      }
      return List.of(
          new Source((Expression) Columns.expressionsOf(rel).get(at), rel.inputs().get(0)));
    }
    return null;
  }

  private record Source(Expression value, @Nullable Rel input) {}
}
