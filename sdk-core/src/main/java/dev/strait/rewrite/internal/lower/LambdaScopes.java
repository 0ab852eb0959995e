package dev.strait.rewrite.internal.lower;

import dev.strait.internal.shared.DeepStack;
import dev.strait.plan.Node;
import dev.strait.plan.expr.Expression;
import dev.strait.plan.expr.FieldReference;
import dev.strait.plan.expr.Lambda;
import dev.strait.plan.expr.ReferenceRoot;
import dev.strait.plan.literal.Literal;
import dev.strait.plan.rel.Rel;
import java.util.ArrayList;
import java.util.List;

/**
 * Keeps references to the parameters of lambdas right while expressions move into and out of them.
 */
@SuppressWarnings("ReferenceEquality")
final class LambdaScopes {
  private LambdaScopes() {}

  /** Changes a node that has no children. */
  interface LeafChange {
    /** {@code lambdas} is how many lie between the top and the leaf. */
    Node apply(Node leaf, int lambdas, boolean inSubquery);
  }

  static Expression changeLeaves(Expression top, LeafChange change) {
    return (Expression) DeepStack.call(top.depth(), () -> changeLeaves(top, 0, false, change));
  }

  private static Node changeLeaves(Node node, int lambdas, boolean inSubquery, LeafChange change) {
    List<Node> children = node.children();
    if (children.isEmpty()) {
      return change.apply(node, lambdas, inSubquery);
    }
    List<Node> after = new ArrayList<>();
    for (Node child : children) {
      after.add(
          changeLeaves(
              child,
              node instanceof Lambda ? lambdas + 1 : lambdas,
              inSubquery || node instanceof Rel,
              change));
    }
    return Columns.areSame(children, after) ? node : node.withChildren(after);
  }

  /** The expression for a place under so many more lambdas. */
  static Expression movedIn(Expression expression, int levels) {
    return levels == 0
        ? expression
        : changeLeaves(
            expression,
            (leaf, lambdas, inSubquery) ->
                stepsOut(leaf) >= lambdas ? shifted(leaf, levels) : leaf);
  }

  /** How often the body refers to each parameter. */
  static int[] usesOfParameters(Lambda lambda) {
    int[] uses = new int[lambda.parameters().fields().size()];
    changeLeaves(
        lambda.body(),
        (leaf, lambdas, inSubquery) -> {
          if (stepsOut(leaf) == lambdas) {
            uses[Columns.ordinalOf((FieldReference) leaf)]++;
          }
          return leaf;
        });
    return uses;
  }

  /** The body with these values, of the parameters' types, in their places. */
  static Expression bodyWith(Lambda lambda, List<Expression> values) {
    return changeLeaves(
        lambda.body(),
        (leaf, lambdas, inSubquery) -> {
          if (stepsOut(leaf) != lambdas) {
            return stepsOut(leaf) > lambdas ? shifted(leaf, -1) : leaf;
          }
          return Columns.replaced(
              leaf,
              new ReferenceRoot.LambdaParameters(lambdas),
              ordinal -> {
                if (inSubquery && !(values.get(ordinal) instanceof Literal)) {
                  throw new Refusal(
                      "a lambda whose parameter is used in a subquery cannot be inlined");
                }
                return movedIn(values.get(ordinal), lambdas);
              });
        });
  }

  /** Negative for all but a reference to a lambda's parameter. */
  private static int stepsOut(Node node) {
    return node instanceof FieldReference reference
            && reference.root() instanceof ReferenceRoot.LambdaParameters root
        ? root.stepsOut()
        : -1;
  }

  private static Node shifted(Node reference, int levels) {
    return ((FieldReference) reference)
        .withRoot(new ReferenceRoot.LambdaParameters(stepsOut(reference) + levels));
  }
}
