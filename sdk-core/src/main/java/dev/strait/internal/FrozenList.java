package dev.strait.internal;

import static java.util.Objects.requireNonNull;

import java.io.Serializable;
import java.util.AbstractList;
import java.util.Arrays;
import java.util.List;
import java.util.RandomAccess;
import java.util.function.IntFunction;

/** An immutable list that takes over an array, so that a wide row is copied once and not twice. */
public final class FrozenList<E> extends AbstractList<E> implements RandomAccess, Serializable {
  private static final long serialVersionUID = 1;
  private final Object[] elements;

  private FrozenList(Object[] elements) {
    this.elements = elements;
  }

  /** As {@link List#copyOf}. */
  public static <E> FrozenList<E> copyOf(List<E> list) {
    if (list instanceof FrozenList<E> frozen) {
      return frozen;
    }
    Object[] elements = new Object[list.size()];
    int next = 0;
    for (E element : list) {
      elements[next++] = requireNonNull(element);
    }
    return new FrozenList<>(elements);
  }

  public static <E> FrozenList<E> of(int size, IntFunction<E> element) {
    Object[] elements = new Object[size];
    for (int i = 0; i < size; i++) {
      elements[i] = element.apply(i);
    }
    return new FrozenList<>(elements);
  }

  public static <E> FrozenList<E> concat(List<E> left, List<E> right) {
    Object[] elements = Arrays.copyOf(copyOf(left).elements, left.size() + right.size());
    System.arraycopy(copyOf(right).elements, 0, elements, left.size(), right.size());
    return new FrozenList<>(elements);
  }

  @Override
  @SuppressWarnings("unchecked") // Only elements of type E are put in.
  public E get(int index) {
    return (E) elements[index];
  }

  @Override
  public int size() {
    return elements.length;
  }

  /** Stored data must not depend on an internal class. */
  private Object writeReplace() {
    return List.of(elements);
  }
}
