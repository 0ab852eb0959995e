package dev.strait.target.internal;

import dev.strait.plan.Node;
import dev.strait.plan.internal.analysis.NodePath;
import java.util.function.Predicate;

/**
 * A shape of plan that a dialect file has no word for, such as a read with a filter. A target says
 * by its name that the consumer refuses or misreads it.
 *
 * @param name as in a target's file, such as {@code read_filter}
 * @param description completes "the target refuses ...", such as "a read with a filter"
 */
public record Form(String name, String description, Predicate<NodePath> occursAt) {
  /** A form that one node shows by itself. */
  public static <T extends Node> Form of(
      String name, String description, Class<T> kind, Predicate<T> test) {
    return new Form(
        name,
        description,
        place -> kind.isInstance(place.node()) && test.test(kind.cast(place.node())));
  }
}
