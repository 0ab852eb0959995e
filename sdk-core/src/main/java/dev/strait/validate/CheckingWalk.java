package dev.strait.validate;

import static java.util.Objects.requireNonNullElse;

import dev.strait.Recursion;
import dev.strait.extension.Catalog;
import dev.strait.plan.ExtendedExpression;
import dev.strait.plan.Node;
import dev.strait.plan.Plan;
import dev.strait.plan.PlanEntry;
import dev.strait.plan.PlanVersion;
import dev.strait.plan.Subtree;
import dev.strait.plan.expr.FieldReference;
import dev.strait.plan.expr.Lambda;
import dev.strait.plan.internal.Place;
import dev.strait.plan.internal.Rows;
import dev.strait.plan.literal.Literal;
import dev.strait.plan.rel.Join;
import dev.strait.plan.rel.LateralJoinRel;
import dev.strait.plan.rel.ReferenceRel;
import dev.strait.plan.rel.Rel;
import dev.strait.plan.rel.RelCommon;
import dev.strait.rewrite.internal.Entries;
import dev.strait.rewrite.internal.Scope;
import dev.strait.rewrite.internal.SeenRow;
import dev.strait.type.NamedStruct;
import dev.strait.type.StructType;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Leads one validation through a plan, and keeps track of the rows that references can see. */
final class CheckingWalk {
  private final List<Rule> rules;
  private final Report report;
  private final Scope<StructType> scope = new Scope<>();
  private final TypeChecks types;
  private final CallChecks calls;
  private final ReferenceChecks references;
  private final RelChecks relations;
  private final ExpressionChecks expressions;
  private final PlanChecks whole;
  private List<PlanEntry> trees = List.of();
  private @Nullable Entries<Rel> entries;

  /** How many subqueries enclose the current place within a shared subtree; null in a root. */
  private @Nullable Integer subqueriesInShared;

  CheckingWalk(Catalog catalog, @Nullable PlanVersion version, List<Rule> rules, Report report) {
    this.rules = rules;
    this.report = report;
    types = new TypeChecks(catalog, report);
    calls = new CallChecks(catalog, report);
    references = new ReferenceChecks(version, report);
    relations = new RelChecks(references, report);
    expressions = new ExpressionChecks(report);
    whole = new PlanChecks(types, report);
  }

  void check(Plan plan) {
    trees = plan.entries();
    entries = new Entries<>(trees, this::entry);
    entries.all();
    whole.check(plan);
  }

  void check(ExtendedExpression expression) {
    NamedStruct schema = expression.baseSchema();
    whole.check(expression);
    scope.enterRow(schema == null ? Rows.UNKNOWN : schema.struct(), RelCommon.NONE);
    for (int i = 0; i < expression.items().size(); i++) {
      Place item = Place.ofItem(expression.items().get(i), i);
      Recursion.call(item.node().depth(), () -> visit(item));
    }
  }

  private Rel entry(int ordinal) {
    Integer outer = subqueriesInShared;
    subqueriesInShared = trees.get(ordinal) instanceof Subtree ? 0 : null;
    Rel tree = (Rel) visit(Place.ofEntry(trees.get(ordinal), ordinal));
    subqueriesInShared = outer;
    return tree;
  }

  private Node visit(Place place) {
    Node node = place.node();
    Rel target =
        node instanceof ReferenceRel reference && entries != null
            ? entries.result(reference.ordinal())
            : null;
    if (node instanceof Rel rel) {
      childrenOf(rel, place);
    } else if (!(node instanceof Literal)) {
      childrenOfExpression(place);
    }
    report.at(place);
    types.check(node);
    calls.check(node, place.parent(), place.index());
    whole.note(place);
    if (node instanceof ReferenceRel reference) {
      references.check(reference, target, trees.size());
    } else if (node instanceof Rel rel) {
      relations.check(rel);
    } else if (node instanceof FieldReference reference) {
      references.check(reference, scope.at(reference.root()), subqueriesInShared);
    } else {
      expressions.check(node);
    }
    for (Rule rule : rules) {
      rule.check(node, report::add);
    }
    return node;
  }

  private void childrenOf(Rel rel, Place place) {
    List<Node> children = rel.children();
    SeenRow entered = null;
    for (int i = 0; i < children.size(); i++) {
      if (!(children.get(i) instanceof Rel)) {
        SeenRow seen = SeenRow.by(rel, i, children.size());
        if (seen != entered) {
          scope.enterRow(rowOf(rel, seen), rel.common());
          entered = seen;
        }
      } else if (rel instanceof LateralJoinRel join && i == 1) {
        scope.anchor(rel.common(), join.left().schema());
      }
      visit(place.child(children.get(i), i));
    }
    scope.anchor(rel.common(), rel.schema());
  }

  /** Null where there is no row, as against one that is not known. */
  private static @Nullable StructType rowOf(Rel rel, SeenRow seen) {
    if (seen == SeenRow.BOTH && !((Join) rel).right().hasKnownSchema()) {
      return Rows.UNKNOWN;
    }
    return seen == SeenRow.NONE ? null : requireNonNullElse(seen.typeIn(rel), Rows.UNKNOWN);
  }

  private void childrenOfExpression(Place place) {
    if (place.node() instanceof Lambda lambda) {
      scope.enterLambda(lambda.parameters());
    }
    List<Node> children = place.node().children();
    for (int i = 0; i < children.size(); i++) {
      Place child = place.child(children.get(i), i);
      if (child.node() instanceof Rel) {
        subquery(child);
      } else {
        visit(child);
      }
    }
    if (place.node() instanceof Lambda) {
      scope.leaveLambda();
    }
  }

  private void subquery(Place inner) {
    Integer outer = subqueriesInShared;
    subqueriesInShared = outer == null ? null : Integer.valueOf(outer + 1);
    scope.enterSubquery();
    visit(inner);
    scope.leaveSubquery();
    subqueriesInShared = outer;
  }
}
