package dev.strait.target.internal;

import dev.strait.plan.Node;
import dev.strait.plan.Plan;
import dev.strait.plan.expr.Switch;
import dev.strait.plan.internal.analysis.NodePath;
import dev.strait.plan.literal.Literal;
import dev.strait.rewrite.internal.lower.UniqueAnchors;
import java.util.function.BiFunction;
import java.util.function.BiPredicate;
import java.util.function.Function;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * A rewrite that replaces one node at a time, from the leaves up.
 *
 * @param replacement gives null to leave a node, which is then refused in the end if it must go
 */
public record NodeLowering<T extends Node>(
    String name,
    Class<T> kind,
    BiPredicate<NodePath, Abilities> need,
    BiFunction<T, Adaptation, @Nullable Node> replacement)
    implements Lowering {

  /** For the nodes that pass {@code test}, and that the target's dialect lacks. */
  public static <T extends Node> Lowering unlessInDialect(
      String name, Class<T> kind, Predicate<T> test, Function<T, @Nullable Node> replacement) {
    return new NodeLowering<>(
        name,
        kind,
        (place, target) -> test.test(kind.cast(place.node())) && !target.has(place.node()),
        (node, unused) -> replacement.apply(node));
  }

  /** For the nodes that show a form which the target lacks. */
  public static <T extends Node> Lowering removing(
      Form form, String name, Class<T> kind, Function<T, @Nullable Node> replacement) {
    return new NodeLowering<>(
        name,
        kind,
        (place, target) -> target.lacks(form, place),
        (node, unused) -> replacement.apply(node));
  }

  @Override
  public boolean isNeededAt(NodePath place, Abilities target) {
    return kind.isInstance(place.node()) && need.test(place, target);
  }

  @Override
  public Plan apply(Plan plan, Adaptation adaptation) {
    Plan after =
        adaptation.rewrite(
            plan,
            (node, place) -> {
              if (!kind.isInstance(node) || !isNeededAt(place, adaptation.target())) {
                return node;
              }
              Node replaced = replacement.apply(kind.cast(node), adaptation);
              boolean mustStayLiteral =
                  place.parent() instanceof Literal
                      || (place.parent() instanceof Switch choice
                          && place.index() % 2 == 1
                          && place.index() < 2 * choice.cases().size());
              return replaced == null || (mustStayLiteral && !(replaced instanceof Literal))
                  ? node
                  : replaced;
            });
    // A replacement may have copied a subquery.
    return UniqueAnchors.in(after, adaptation::madeFrom);
  }
}
