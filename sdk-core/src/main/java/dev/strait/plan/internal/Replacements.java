package dev.strait.plan.internal;

import dev.strait.plan.Node;
import dev.strait.plan.expr.Argument;
import dev.strait.plan.expr.Expression;
import dev.strait.plan.expr.FieldReference;
import dev.strait.plan.expr.SortField;
import dev.strait.plan.rel.JoinKey;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/** Hands out a node's new children, in the order in which {@link Children} gathered the old. */
public final class Replacements {
  private final Node parent;
  private final Iterator<? extends Node> children;

  public Replacements(Node parent, List<? extends Node> children) {
    int expected = parent.children().size();
    if (children.size() != expected) {
      throw new IllegalArgumentException(
          parent.getClass().getSimpleName()
              + " has "
              + expected
              + " children, not "
              + children.size());
    }
    this.parent = parent;
    this.children = children.iterator();
  }

  public <T extends Node> T next(Class<T> kind) {
    Node child = children.next();
    if (!kind.isInstance(child)) {
      throw new IllegalArgumentException(
          parent.getClass().getSimpleName()
              + " needs a child of the kind "
              + kind.getSimpleName()
              + " here, not "
              + child.getClass().getSimpleName());
    }
    return kind.cast(child);
  }

  public <T extends Node> @Nullable T optional(Class<T> kind, @Nullable T old) {
    return old == null ? null : next(kind);
  }

  public <T extends Node> List<T> list(Class<T> kind, List<T> old) {
    return each(old, unused -> next(kind));
  }

  public List<List<Expression>> rows(List<List<Expression>> old) {
    return each(old, row -> list(Expression.class, row));
  }

  public List<SortField> sorts(List<SortField> old) {
    return each(
        old, sort -> new SortField(next(Expression.class), sort.direction(), sort.comparison()));
  }

  public List<JoinKey> keys(List<JoinKey> old) {
    return each(
        old,
        key ->
            new JoinKey(
                next(FieldReference.class),
                next(FieldReference.class),
                key.comparison(),
                key.customComparison()));
  }

  public List<Argument> arguments(List<Argument> old) {
    return each(
        old, argument -> argument instanceof Expression ? next(Expression.class) : argument);
  }

  /** Rebuilds each of {@code old}, strictly in order. */
  public <T> List<T> each(List<T> old, UnaryOperator<T> rebuild) {
    List<T> rebuilt = new ArrayList<>(old.size());
    for (T item : old) {
      rebuilt.add(rebuild.apply(item));
    }
    return rebuilt;
  }
}
