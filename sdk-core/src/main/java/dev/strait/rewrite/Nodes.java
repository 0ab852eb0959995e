package dev.strait.rewrite;

import dev.strait.plan.ExtendedExpression;
import dev.strait.plan.Node;
import dev.strait.plan.Plan;
import dev.strait.plan.PlanEntry;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Deque;
import java.util.Iterator;
import java.util.List;
import java.util.Spliterator;
import java.util.Spliterators;
import java.util.function.BiFunction;
import java.util.stream.Stream;
import java.util.stream.StreamSupport;
import org.jspecify.annotations.Nullable;

/** Walks and folds at any depth, without recursion. Both lead into subqueries and lambdas. */
public final class Nodes {
  private Nodes() {}

  /** Every node of every entry, each before its children. A shared subtree comes once. */
  public static Stream<Node> walk(Plan plan) {
    return walk(plan.entries().stream().map(PlanEntry::input).toList());
  }

  public static Stream<Node> walk(ExtendedExpression expression) {
    return walk(expression.items().stream().map(ExtendedExpression.Item::value).toList());
  }

  /** {@code top} and all below it, each before its children. */
  public static Stream<Node> walk(Node top) {
    return walk(List.of(top));
  }

  /** Combines each node with the results for its children, from the leaves up. */
  public static <R extends @Nullable Object> R fold(
      Node top, BiFunction<Node, List<R>, R> combine) {
    Deque<Folding<R>> open = new ArrayDeque<>();
    open.push(new Folding<>(top));
    while (true) {
      Folding<R> current = open.element();
      if (current.remaining.hasNext()) {
        open.push(new Folding<>(current.remaining.next()));
        continue;
      }
      open.pop();
      R result = combine.apply(current.node, Collections.unmodifiableList(current.results));
      if (open.isEmpty()) {
        return result;
      }
      open.element().results.add(result);
    }
  }

  private static Stream<Node> walk(List<? extends Node> tops) {
    return StreamSupport.stream(
        Spliterators.spliteratorUnknownSize(new Preorder(tops), Spliterator.ORDERED), false);
  }

  private static final class Folding<R extends @Nullable Object> {
    final Node node;
    final Iterator<Node> remaining;
    final List<R> results = new ArrayList<>();

    Folding(Node node) {
      this.node = node;
      this.remaining = node.children().iterator();
    }
  }

  private static final class Preorder implements Iterator<Node> {
    private final Deque<Node> pending;

    Preorder(List<? extends Node> tops) {
      pending = new ArrayDeque<>(tops);
    }

    @Override
    public boolean hasNext() {
      return !pending.isEmpty();
    }

    @Override
    public Node next() {
      Node node = pending.pop();
      List<Node> children = node.children();
      for (int i = children.size() - 1; i >= 0; i--) {
        pending.push(children.get(i));
      }
      return node;
    }
  }
}
