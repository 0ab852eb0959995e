package dev.strait.rewrite.internal.lower.types;

import dev.strait.extension.internal.TypeWalk;
import dev.strait.plan.Node;
import dev.strait.rewrite.internal.lower.Failures;
import dev.strait.rewrite.internal.lower.Refusal;
import dev.strait.type.CompositeType;
import dev.strait.type.Type;

/** Replaces types with others that hold all their values. */
public interface TypeWidening {
  /** For a type whose parts have had their turn. Gives the type itself if it stays. */
  Type wider(Type type);

  /**
   * An expression of the node's own type that keeps its value when the types in it are widened.
   *
   * @throws Refusal if there is none
   */
  Node prepared(Node node);

  /** Whether the type or one inside it is replaced. */
  default boolean changes(Type type) {
    return TypeWalk.allIn(type).stream().anyMatch(part -> !wider(part).equals(part));
  }

  /**
   * Refuses a cast between types with parts, unless each part that is widened is cast without loss.
   */
  default void requireLosslessParts(Type from, Type to) {
    if (from instanceof CompositeType source
        && to instanceof CompositeType target
        && source.children().size() == target.children().size()) {
      for (int i = 0;
          !source.children().equals(target.children()) && i < source.children().size();
          i++) {
        requireLosslessParts(source.children().get(i), target.children().get(i));
      }
    } else if (changes(to) && !Failures.widens(from.withNullable(false), to)) {
      throw new Refusal(
          "the target lacks "
              + to.abbreviate(80)
              + ", and a cast to it inside a struct, list or map cannot be spelled out");
    }
  }
}
