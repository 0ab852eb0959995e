package dev.strait.plan.internal;

import dev.strait.plan.Node;
import dev.strait.plan.expr.Argument;
import dev.strait.plan.expr.Expression;
import dev.strait.plan.expr.SortField;
import dev.strait.plan.rel.JoinKey;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Gathers a node's children. {@link Replacements} hands them out again in the same order. */
public final class Children {
  private final List<Node> nodes = new ArrayList<>(4);

  /** The arguments that are values. As a rule all are, and the list itself will do. */
  @SuppressWarnings("unchecked") // The list is immutable, and holds only nodes.
  public static List<Node> ofArguments(List<Argument> arguments) {
    for (int i = 0; i < arguments.size(); i++) {
      if (!(arguments.get(i) instanceof Expression)) {
        return new Children().addArguments(arguments).toList();
      }
    }
    return (List<Node>) (List<?>) arguments;
  }

  public Children add(@Nullable Node node) {
    if (node != null) {
      nodes.add(node);
    }
    return this;
  }

  public Children addAll(List<? extends Node> more) {
    nodes.addAll(more);
    return this;
  }

  public Children addRows(List<List<Expression>> rows) {
    rows.forEach(nodes::addAll);
    return this;
  }

  public Children addSorts(List<SortField> sorts) {
    sorts.forEach(sort -> nodes.add(sort.expression()));
    return this;
  }

  public Children addKeys(List<JoinKey> keys) {
    keys.forEach(key -> add(key.left()).add(key.right()));
    return this;
  }

  public Children addArguments(List<Argument> arguments) {
    for (Argument argument : arguments) {
      if (argument instanceof Expression value) {
        nodes.add(value);
      }
    }
    return this;
  }

  public List<Node> toList() {
    return Collections.unmodifiableList(nodes);
  }
}
