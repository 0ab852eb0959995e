package dev.strait.rewrite.internal;

import static java.util.Objects.requireNonNull;

import dev.strait.Recursion;
import dev.strait.extension.Catalog;
import dev.strait.plan.ExtendedExpression;
import dev.strait.plan.Node;
import dev.strait.plan.Plan;
import dev.strait.plan.PlanEntry;
import dev.strait.plan.Root;
import dev.strait.plan.Subtree;
import dev.strait.plan.expr.Call;
import dev.strait.plan.expr.FieldReference;
import dev.strait.plan.expr.Lambda;
import dev.strait.plan.internal.Place;
import dev.strait.plan.rel.LateralJoinRel;
import dev.strait.plan.rel.ReferenceRel;
import dev.strait.plan.rel.Rel;
import dev.strait.plan.rel.RelCommon;
import dev.strait.type.NamedStruct;
import dev.strait.type.StructType;
import java.util.ArrayList;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** One run of a rewriter. */
@SuppressWarnings("ReferenceEquality") // Identity is how a pass tells that nothing has changed.
public final class Pass {
  private final List<Step> rules;
  private final Rebinder rebinder;
  private final Scope<StructType> scope = new Scope<>();
  private final Set<Rel> typed = Collections.newSetFromMap(new IdentityHashMap<>());
  private @Nullable Entries<Rel> entries;

  /** A rule that is also told where its node stood, and as what, before the pass. */
  public interface Step {
    Node apply(Node node, Place place);
  }

  private enum Mode {
    APPLY_RULES,
    /** Types what a rule returned, down to the inputs that this pass has typed before. */
    TYPE_NEW,
    /** Types those inputs too, because they may refer to an outer row that has changed. */
    TYPE_ALL;

    Mode seeingOuterRow() {
      return this == TYPE_NEW ? TYPE_ALL : this;
    }
  }

  /** A pass that leaves it to its steps to bind calls again. */
  public static Pass of(Step... steps) {
    return new Pass(Catalog.empty(), List.of(steps));
  }

  public Pass(Catalog catalog, List<Step> rules) {
    this.rules = rules;
    this.rebinder = new Rebinder(catalog);
  }

  public Plan rewrite(Plan plan) {
    entries =
        new Entries<>(
            plan.entries(),
            i -> (Rel) visit(Place.ofEntry(plan.entries().get(i), i), Mode.APPLY_RULES));
    Iterator<Rel> trees = entries.all().iterator();
    List<PlanEntry> after = new ArrayList<>();
    for (PlanEntry entry : plan.entries()) {
      Rel tree = trees.next();
      if (tree == entry.input()) {
        after.add(entry);
      } else {
        after.add(entry instanceof Root root ? new Root(tree, root.names()) : new Subtree(tree));
      }
    }
    return areSame(plan.entries(), after) ? plan : plan.withEntries(after);
  }

  public ExtendedExpression rewrite(ExtendedExpression expression) {
    NamedStruct schema = expression.baseSchema();
    scope.enterRow(schema == null ? null : schema.struct(), RelCommon.NONE);
    List<ExtendedExpression.Item> after = new ArrayList<>();
    for (ExtendedExpression.Item item : expression.items()) {
      Node value = rewrite(Place.ofItem(item, after.size()));
      after.add(value == item.value() ? item : new ExtendedExpression.Item(value, item.names()));
    }
    return areSame(expression.items(), after) ? expression : expression.withItems(after);
  }

  public Node rewrite(Node node) {
    return rewrite(Place.alone(node));
  }

  private Node rewrite(Place top) {
    return Recursion.call(top.node().depth(), () -> visit(top, Mode.APPLY_RULES));
  }

  private Node visit(Place place, Mode mode) {
    Node result = place.node() instanceof Rel ? relation(place, mode) : expression(place, mode);
    if (mode == Mode.APPLY_RULES) {
      for (Step rule : rules) {
        Node changed = rule.apply(result, place);
        if (changed != result) {
          result =
              Recursion.call(changed.depth(), () -> visit(Place.alone(changed), Mode.TYPE_NEW));
        }
      }
    }
    return result;
  }

  private Rel relation(Place place, Mode mode) {
    Rel rel = (Rel) place.node();
    if (mode == Mode.TYPE_NEW && typed.contains(rel)) {
      return rel;
    }
    Rel result =
        rel instanceof ReferenceRel reference
            ? retarget(reference)
            : withTypedChildren(place, mode);
    // Some producers anchor the input of the relation that holds the subquery.
    scope.anchor(result.common(), SeenRow.known(result.schema()));
    typed.add(result);
    return result;
  }

  private Rel retarget(ReferenceRel reference) {
    Rel target = entries == null ? null : entries.result(reference.ordinal());
    return target == null
            || Objects.equals(SeenRow.known(target.schema()), SeenRow.known(reference.schema()))
        ? reference
        : ReferenceRel.of(reference.ordinal(), target);
  }

  private Rel withTypedChildren(Place place, Mode mode) {
    Rel rel = (Rel) place.node();
    List<Node> children = new ArrayList<>(rel.children());
    Rel current = rel;
    SeenRow entered = null;
    for (int i = 0; i < children.size(); i++) {
      Node child = children.get(i);
      Mode childMode = mode;
      if (!(child instanceof Rel)) {
        SeenRow seen = SeenRow.by(rel, i, children.size());
        if (seen != entered) {
          // The row comes from the children before this one.
          current = (Rel) with(current, children);
          scope.enterRow(seen.typeIn(current), rel.common());
          entered = seen;
        }
      } else if (rel instanceof LateralJoinRel && i == 1) {
        scope.anchor(rel.common(), SeenRow.known(((Rel) children.get(0)).schema()));
        childMode = mode.seeingOuterRow();
      }
      children.set(i, visit(place.child(child, i), childMode));
    }
    return (Rel) with(current, children);
  }

  private Node expression(Place place, Mode mode) {
    Node node = place.node();
    if (node instanceof FieldReference reference && scope.at(reference.root()) != null) {
      FieldReference retyped = reference.withRootType(requireNonNull(scope.at(reference.root())));
      return retyped.type().equals(reference.type()) ? reference : retyped;
    }
    if (node instanceof Lambda lambda) {
      scope.enterLambda(lambda.parameters());
    }
    List<Node> children = new ArrayList<>();
    for (Node child : node.children()) {
      Place below = place.child(child, children.size());
      children.add(child instanceof Rel ? subquery(below, mode) : visit(below, mode));
    }
    if (node instanceof Lambda) {
      scope.leaveLambda();
    }
    Node result = with(node, children);
    return result != node && node instanceof Call call ? rebinder.rebind(call, result) : result;
  }

  private Node subquery(Place inner, Mode mode) {
    scope.enterSubquery();
    Node result = visit(inner, mode.seeingOuterRow());
    scope.leaveSubquery();
    return result;
  }

  private static Node with(Node node, List<Node> children) {
    return areSame(node.children(), children) ? node : node.withChildren(children);
  }

  private static boolean areSame(List<?> before, List<?> after) {
    for (int i = 0; i < before.size(); i++) {
      if (before.get(i) != after.get(i)) {
        return false;
      }
    }
    return true;
  }
}
