package dev.strait.target.internal;

import dev.strait.diagnostic.Location;
import dev.strait.plan.Node;
import dev.strait.plan.Plan;
import dev.strait.plan.expr.FieldReference;
import dev.strait.plan.expr.InSubquery;
import dev.strait.plan.expr.ReferenceRoot;
import dev.strait.plan.expr.SetPredicate;
import dev.strait.plan.expr.Subquery;
import dev.strait.plan.internal.analysis.NodePath;
import dev.strait.plan.rel.FilterRel;
import dev.strait.plan.rel.LateralJoinRel;
import dev.strait.plan.rel.Rel;
import dev.strait.rewrite.internal.lower.*;
import dev.strait.rewrite.internal.lower.ConditionsIntoJoins;
import dev.strait.rewrite.internal.unnest.*;
import dev.strait.rewrite.internal.unnest.Trace;
import dev.strait.rewrite.internal.unnest.Unnester;
import java.util.List;

/** Subqueries, and the joins that do their work, as ordinary joins. */
final class SubqueryLowerings {
  private static final Form OUTER_REFERENCE =
      Form.of(
          "outer_reference",
          "a reference to an outer row",
          FieldReference.class,
          reference ->
              reference.root() instanceof ReferenceRoot.OuterAnchor
                  || reference.root() instanceof ReferenceRoot.OuterSteps);
  private static final Form SEVERAL_NEEDLES =
      Form.of(
          "in_with_several_values",
          "IN with several values on its left",
          InSubquery.class,
          in -> in.needles().size() > 1);
  private static final Form UNIQUE =
      Form.of(
          "unique_subquery",
          "the predicate UNIQUE",
          SetPredicate.class,
          test -> test.operation() == SetPredicate.Operation.UNIQUE);
  private static final Form FILTERED_PRODUCT =
      Form.of(
          "filter_over_product",
          "a filter over a cross or inner join",
          FilterRel.class,
          ConditionsIntoJoins::appliesTo);

  static final LoweringGroup GROUP =
      new LoweringGroup(
          List.of(
              new SubqueriesAsJoins(),
              NodeLowering.removing(
                  FILTERED_PRODUCT,
                  "conditions moved into joins",
                  FilterRel.class,
                  ConditionsIntoJoins::apply)),
          List.of(OUTER_REFERENCE, SEVERAL_NEEDLES, UNIQUE, FILTERED_PRODUCT));

  private SubqueryLowerings() {}

  private static boolean isUnwanted(Node node, Abilities target) {
    NodePath alone = NodePath.alone(node);
    return (node instanceof Subquery
            || node instanceof LateralJoinRel
            || Unnester.isMarkOrSingle(node))
        && (!target.has(node)
            || target.lacks(SEVERAL_NEEDLES, alone)
            || target.lacks(UNIQUE, alone));
  }

  private static final class SubqueriesAsJoins implements Lowering {
    @Override
    public String name() {
      return "subqueries as joins";
    }

    @Override
    public boolean isNeededAt(NodePath place, Abilities target) {
      return isUnwanted(place.node(), target) || target.lacks(OUTER_REFERENCE, place);
    }

    @Override
    public Plan apply(Plan plan, Adaptation adaptation) {
      return Unnester.apply(
          plan,
          node -> isUnwanted(node, adaptation.target()),
          new Trace() {
            @Override
            public void madeFrom(Node earlier, Node made) {
              adaptation.madeFrom(earlier, made);
            }

            @Override
            public Location placeOf(Node node) {
              return adaptation.originOf(NodePath.alone(node));
            }

            @Override
            public void warn(Rel rel, String message) {
              adaptation.warn(message, NodePath.alone(rel));
            }
          });
    }
  }
}
