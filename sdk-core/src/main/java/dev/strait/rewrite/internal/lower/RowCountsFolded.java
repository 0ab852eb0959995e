package dev.strait.rewrite.internal.lower;

import dev.strait.plan.Node;
import dev.strait.plan.Plan;
import dev.strait.plan.expr.Cast;
import dev.strait.plan.expr.DynamicParameter;
import dev.strait.plan.expr.Expression;
import dev.strait.plan.expr.ScalarCall;
import dev.strait.plan.internal.analysis.StandardFunctions;
import dev.strait.plan.literal.IntegerLiteral;
import dev.strait.plan.literal.Literal;
import dev.strait.plan.literal.NullLiteral;
import dev.strait.plan.rel.FetchRel;
import dev.strait.plan.rel.Rel;
import dev.strait.plan.rel.TopNRel;
import dev.strait.rewrite.Nodes;
import dev.strait.rewrite.internal.Casts;
import dev.strait.type.Type;
import dev.strait.type.Types;
import java.math.BigInteger;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Makes the offset and the count of a fetch or a top-n integer literals, and drops one that is
 * null. It folds bound parameters, casts between integers, {@code add}, {@code subtract} and {@code
 * multiply}, and leaves anything else.
 */
public final class RowCountsFolded {
  private RowCountsFolded() {}

  public static boolean appliesTo(Rel rel) {
    if (rel instanceof TopNRel top) {
      return isComputed(top.offset())
          || (isComputed(top.count()) && !(top.count() instanceof NullLiteral));
    }
    return rel instanceof FetchRel fetch
        && (isComputed(fetch.offset()) || isComputed(fetch.count()));
  }

  public static FetchRel apply(FetchRel fetch, Plan plan) {
    return fetch.withOffset(folded(fetch.offset(), plan)).withCount(folded(fetch.count(), plan));
  }

  public static TopNRel apply(TopNRel top, Plan plan) {
    // A top-n must have a count, and says "all" by a null.
    return top.withOffset(folded(top.offset(), plan))
        .withCount(
            Objects.requireNonNullElse(
                folded(top.count(), plan), Replacements.nullLike(Types.I64)));
  }

  private static boolean isComputed(@Nullable Expression count) {
    return count != null && !(count instanceof IntegerLiteral);
  }

  private static @Nullable Expression folded(@Nullable Expression count, Plan plan) {
    if (count == null) {
      return null;
    }
    Node value = Nodes.<Node>fold(count, (part, operands) -> valueOf(part, operands, plan));
    if (value instanceof NullLiteral) {
      return null;
    }
    return value instanceof IntegerLiteral integer && integer.value() >= 0 ? integer : count;
  }

  /** A literal, or else the node itself. */
  private static Node valueOf(Node node, List<Node> operands, Plan plan) {
    if (node instanceof DynamicParameter parameter) {
      return Objects.<Node>requireNonNullElse(CheckedParts.valueOf(parameter, plan), node);
    }
    String name = node instanceof ScalarCall call ? StandardFunctions.nameOf(call) : "";
    if (!(node instanceof Cast || Set.of("add", "subtract", "multiply").contains(name))
        || !Casts.isInteger(((Expression) node).type())
        || !operands.stream()
            .allMatch(each -> each instanceof IntegerLiteral || each instanceof NullLiteral)) {
      return node;
    }
    Type type = ((Expression) node).type();
    if (operands.stream().anyMatch(NullLiteral.class::isInstance)) {
      return type.nullable() ? NullLiteral.of(type) : node;
    }
    List<BigInteger> values =
        operands.stream().map(each -> BigInteger.valueOf(((IntegerLiteral) each).value())).toList();
    BigInteger result =
        switch (name) {
          case "add" -> values.get(0).add(values.get(1));
          case "subtract" -> values.get(0).subtract(values.get(1));
          case "multiply" -> values.get(0).multiply(values.get(1));
          default -> values.get(0);
        };
    Literal literal = IntegerLiteral.of(type, result.longValue());
    return result.bitLength() < Long.SIZE && literal.check().isEmpty() ? literal : node;
  }
}
