package dev.strait.rewrite.internal.lower;

import dev.strait.internal.shared.DeepStack;
import dev.strait.plan.Node;
import dev.strait.plan.expr.Expression;
import dev.strait.plan.expr.FieldReference;
import dev.strait.plan.expr.ReferenceRoot;
import dev.strait.plan.expr.Segment;
import dev.strait.plan.expr.Subquery;
import dev.strait.plan.rel.FilterRel;
import dev.strait.plan.rel.JoinRel;
import dev.strait.plan.rel.JoinType;
import dev.strait.plan.rel.ReferenceRel;
import dev.strait.plan.rel.Rel;
import dev.strait.plan.rel.RelCommon;
import dev.strait.type.StructType;
import java.util.ArrayList;
import java.util.List;
import java.util.function.IntUnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * Removes a join whose type starts with RIGHT. Needs the type that starts with LEFT, and an emit.
 */
public final class JoinSidesSwapped {
  private JoinSidesSwapped() {}

  public static boolean appliesTo(JoinRel join) {
    return join.type().name().startsWith("RIGHT");
  }

  /** Null for another type. */
  public static @Nullable Rel apply(JoinRel join) {
    if (!appliesTo(join)) {
      return null;
    } else if (PostJoinFilterToFilter.apply(join) instanceof FilterRel filter) {
      return filter.withInput(swapped((JoinRel) filter.input()));
    }
    return swapped(join);
  }

  private static Rel swapped(JoinRel join) {
    int left = Columns.width(join.left());
    int right = Columns.width(join.right());
    Expression condition = join.condition();
    Renumbering renumbering =
        new Renumbering(
            join.common().anchor(),
            Columns.both(join.right(), join.left()),
            i -> i < left ? i + right : i - left);
    Rel swapped =
        JoinRel.of(
                join.right(),
                join.left(),
                JoinType.valueOf(join.type().name().replace("RIGHT", "LEFT")),
                condition == null
                    ? null
                    : (Expression)
                        DeepStack.call(condition.depth(), () -> renumbering.in(condition, 0)))
            .withCommon(
                condition != null && Columns.has(condition, Subquery.class)
                    ? Replacements.anchorOf(join)
                    : RelCommon.NONE);
    Rel inOrder =
        join.type().outputsLeft()
            ? Columns.select(
                swapped,
                Columns.concat(Columns.range(right, right + left), Columns.range(0, right)))
            : swapped;
    return Columns.select(inOrder, Columns.emitOf(join));
  }

  /** Moves the references to the join's row, also those from inside subqueries. */
  private record Renumbering(@Nullable Integer anchor, StructType row, IntUnaryOperator place) {
    Node in(Node node, int subqueries) {
      if (node instanceof ReferenceRel && anchor != null) {
        throw new Refusal(
            "the sides of a join cannot be swapped if a shared subtree may refer to its row");
      }
      List<Node> children = new ArrayList<>();
      for (Node child : node.children()) {
        children.add(
            in(
                child,
                node instanceof Subquery && child instanceof Rel ? subqueries + 1 : subqueries));
      }
      if (node instanceof FieldReference reference && meansRow(reference.root(), subqueries)) {
        Segment column = new Segment.Field(place.applyAsInt(Columns.ordinalOf(reference)));
        return FieldReference.of(
            reference.root(),
            row,
            Columns.concat(List.of(column), reference.path().subList(1, reference.path().size())));
      }
      return Columns.areSame(node.children(), children) ? node : node.withChildren(children);
    }

    private boolean meansRow(ReferenceRoot root, int subqueries) {
      return root instanceof ReferenceRoot.OuterAnchor by
          ? Integer.valueOf(by.anchor()).equals(anchor)
          : root.equals(
              subqueries == 0 ? ReferenceRoot.INPUT : new ReferenceRoot.OuterSteps(subqueries));
    }
  }
}
