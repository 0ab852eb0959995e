package dev.strait.plan;

import dev.strait.Recursion;
import dev.strait.plan.expr.AggregateCall;
import dev.strait.plan.expr.Expression;
import dev.strait.plan.internal.explain.Explainer;
import dev.strait.plan.rel.Rel;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A relation, an expression or an aggregate call: immutable, thread-safe and comparable by value.
 *
 * <p>{@link #children()} and {@link #withChildren} lead through any plan, into subqueries and
 * lambdas. {@code toString()} gives a readable form that may change between releases.
 */
public abstract sealed class Node permits Rel, Expression, AggregateCall {
  // The depth in the high half and the hash in the low half; 0 until someone asks for either.
  private volatile long summary;

  protected Node() {}

  /** The nodes directly below this one. A relation lists its inputs first. */
  public List<Node> children() {
    return List.of();
  }

  /**
   * This node with other children in the same places, and its own type derived again. Field
   * references among the children keep the types that they have.
   *
   * @throws IllegalArgumentException if the number or kinds of the children differ
   */
  public Node withChildren(List<? extends Node> children) {
    if (!children.isEmpty()) {
      throw new IllegalArgumentException(getClass().getSimpleName() + " has no children");
    }
    return this;
  }

  /** The number of nodes on the longest way down, this one included. See {@link Recursion}. */
  public final int depth() {
    return (int) (summary() >>> Integer.SIZE);
  }

  /** All that tells this node from others of its class. */
  protected abstract List<?> parts();

  @Override
  public final boolean equals(@Nullable Object other) {
    return this == other
        || (other instanceof Node that
            && getClass() == that.getClass()
            && summary() == that.summary()
            && Recursion.call(depth(), () -> parts().equals(that.parts())));
  }

  @Override
  public final int hashCode() {
    return (int) summary();
  }

  @Override
  public final String toString() {
    return Explainer.explain(this);
  }

  /** Works from the leaves up, so that hashing a node's parts never has to descend. */
  private long summary() {
    if (summary != 0) {
      return summary;
    }
    Deque<Node> pending = new ArrayDeque<>();
    pending.push(this);
    while (!pending.isEmpty()) {
      Node node = pending.element();
      if (node.summary != 0 || node.summarizeOrPushChildren(pending)) {
        pending.pop();
      }
    }
    return summary;
  }

  private boolean summarizeOrPushChildren(Deque<Node> pending) {
    boolean ready = true;
    long deepest = 0;
    for (Node child : children()) {
      long known = child.summary;
      if (known == 0) {
        pending.push(child);
        ready = false;
      }
      deepest = Math.max(deepest, known >>> Integer.SIZE);
    }
    if (ready) {
      int hash = 31 * getClass().getName().hashCode() + parts().hashCode();
      summary = ((deepest + 1) << Integer.SIZE) | Integer.toUnsignedLong(hash);
    }
    return ready;
  }
}
