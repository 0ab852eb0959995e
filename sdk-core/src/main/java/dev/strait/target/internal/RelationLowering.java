package dev.strait.target.internal;

import dev.strait.plan.Node;
import dev.strait.plan.Plan;
import dev.strait.plan.internal.analysis.NodePath;
import dev.strait.plan.rel.Rel;
import dev.strait.rewrite.internal.lower.CheckedParts;
import dev.strait.rewrite.internal.lower.Copies;
import dev.strait.rewrite.internal.lower.UniqueAnchors;
import java.util.List;
import java.util.function.BiPredicate;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * A rewrite that replaces one relation at a time, from the leaves up. The new relations may each
 * carry the old one's anchor, and may hold its input several times.
 */
record RelationLowering<T extends Rel>(
    String name, Class<T> kind, BiPredicate<NodePath, Abilities> need, Replacement<T> replacement)
    implements Lowering {

  interface Replacement<T> {
    /** Null leaves the relation, which is then refused in the end if it must go. */
    @Nullable Rel of(T rel, Context context);
  }

  /**
   * @param plan as it was before this rewrite
   */
  record Context(Plan plan, Adaptation adaptation, Copies copies) {
    boolean targetHas(Node node) {
      return adaptation.target().has(node);
    }

    /** To be told of a tree that the replacement computes more than once. */
    void copying(Rel tree) {
      copies.requireNoWrite(tree);
      if (copies.mayDiffer(tree)) {
        adaptation.warn(Copies.MAY_DIFFER);
      }
    }
  }

  /** For the relations that show one of these forms, if the target lacks it. */
  static <T extends Rel> Lowering removing(
      List<Form> forms, String name, Class<T> kind, Replacement<T> replacement) {
    return new RelationLowering<>(
        name,
        kind,
        (place, target) -> forms.stream().anyMatch(form -> target.lacks(form, place)),
        replacement);
  }

  /** For the relations that pass {@code test}, and that the target's dialect lacks. */
  static <T extends Rel> Lowering unlessInDialect(
      String name, Class<T> kind, Predicate<T> test, Replacement<T> replacement) {
    return new RelationLowering<>(
        name,
        kind,
        (place, target) -> test.test(kind.cast(place.node())) && !target.has(place.node()),
        replacement);
  }

  @Override
  public boolean isNeededAt(NodePath place, Abilities target) {
    return kind.isInstance(place.node()) && need.test(place, target);
  }

  @Override
  public Plan apply(Plan plan, Adaptation adaptation) {
    Plan before = UniqueAnchors.in(plan, adaptation::madeFrom);
    Context context = new Context(before, adaptation, new Copies(before));
    Plan after =
        adaptation.rewrite(
            before,
            (node, place) -> {
              if (!kind.isInstance(node) || !isNeededAt(place, adaptation.target())) {
                return node;
              }
              T rel = kind.cast(node);
              CheckedParts.requireNoEnhancement(rel.common());
              Rel made = replacement.of(rel, context);
              if (made == null) {
                return node;
              }
              context.copies.requireNotTooLarge(made);
              return made;
            });
    return UniqueAnchors.in(after, adaptation::madeFrom);
  }
}
