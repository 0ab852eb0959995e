package dev.strait.target.internal;

import dev.strait.plan.Node;
import dev.strait.plan.internal.analysis.NodePath;
import dev.strait.type.Type;

/** What a consumer takes, as far as a rewrite needs to know. */
public interface Abilities {
  /** Whether its dialect has this node's kind and function. Children and types do not count. */
  boolean has(Node node);

  /** Whether its dialect has this type. The types inside it do not count. */
  boolean has(Type type);

  /** Whether it refuses or misreads the form. */
  boolean lacks(Form form);

  /** Whether the form occurs here, and must go. */
  default boolean lacks(Form form, NodePath place) {
    return lacks(form) && form.occursAt().test(place);
  }
}
