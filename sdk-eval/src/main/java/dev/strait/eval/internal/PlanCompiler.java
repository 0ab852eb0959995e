package dev.strait.eval.internal;

import static java.util.Objects.requireNonNull;

import dev.strait.eval.internal.expr.CastExpression;
import dev.strait.eval.internal.expr.Choice;
import dev.strait.eval.internal.expr.Constant;
import dev.strait.eval.internal.expr.FieldAccess;
import dev.strait.eval.internal.expr.FunctionCall;
import dev.strait.eval.internal.expr.InListTest;
import dev.strait.eval.internal.expr.LambdaCall;
import dev.strait.eval.internal.expr.LambdaExpression;
import dev.strait.eval.internal.expr.NestedValue;
import dev.strait.eval.internal.expr.SubqueryExpression;
import dev.strait.eval.internal.rel.AggregateRelation;
import dev.strait.eval.internal.rel.CrossRelation;
import dev.strait.eval.internal.rel.DdlRelation;
import dev.strait.eval.internal.rel.ExchangeRelation;
import dev.strait.eval.internal.rel.ExpandRelation;
import dev.strait.eval.internal.rel.ExtensionRelation;
import dev.strait.eval.internal.rel.FetchRelation;
import dev.strait.eval.internal.rel.FilterRelation;
import dev.strait.eval.internal.rel.JoinRelation;
import dev.strait.eval.internal.rel.LateralJoinRelation;
import dev.strait.eval.internal.rel.LiteralRows;
import dev.strait.eval.internal.rel.Measure;
import dev.strait.eval.internal.rel.ProjectRelation;
import dev.strait.eval.internal.rel.ReadRelation;
import dev.strait.eval.internal.rel.SetRelation;
import dev.strait.eval.internal.rel.SharedRelation;
import dev.strait.eval.internal.rel.SortRelation;
import dev.strait.eval.internal.rel.TopNRelation;
import dev.strait.eval.internal.rel.UpdateRelation;
import dev.strait.eval.internal.rel.WriteRelation;
import dev.strait.eval.internal.run.CompiledExpression;
import dev.strait.eval.internal.run.Parts;
import dev.strait.eval.internal.run.Run;
import dev.strait.eval.internal.run.Slot;
import dev.strait.eval.internal.run.Step;
import dev.strait.eval.internal.value.UserTypes;
import dev.strait.eval.internal.window.WindowColumn;
import dev.strait.internal.shared.DeepStack;
import dev.strait.plan.Node;
import dev.strait.plan.ParameterBinding;
import dev.strait.plan.expr.AggregateCall;
import dev.strait.plan.expr.Cast;
import dev.strait.plan.expr.ContextVariable;
import dev.strait.plan.expr.DynamicParameter;
import dev.strait.plan.expr.Expression;
import dev.strait.plan.expr.FieldReference;
import dev.strait.plan.expr.IfThen;
import dev.strait.plan.expr.InList;
import dev.strait.plan.expr.Lambda;
import dev.strait.plan.expr.LambdaInvocation;
import dev.strait.plan.expr.MultiInList;
import dev.strait.plan.expr.ReferenceRoot;
import dev.strait.plan.expr.ScalarCall;
import dev.strait.plan.expr.Subquery;
import dev.strait.plan.expr.Switch;
import dev.strait.plan.expr.WindowCall;
import dev.strait.plan.internal.analysis.ExpressionKind;
import dev.strait.plan.internal.analysis.NodePath;
import dev.strait.plan.internal.analysis.ReferenceRowKind;
import dev.strait.plan.internal.analysis.RelKind;
import dev.strait.plan.internal.analysis.Scope;
import dev.strait.plan.internal.analysis.ScopedWalk;
import dev.strait.plan.literal.Literal;
import dev.strait.plan.rel.AggregateRel;
import dev.strait.plan.rel.DdlRel;
import dev.strait.plan.rel.ExpandRel;
import dev.strait.plan.rel.ExtensionRel;
import dev.strait.plan.rel.FetchRel;
import dev.strait.plan.rel.Join;
import dev.strait.plan.rel.LateralJoinRel;
import dev.strait.plan.rel.ProjectRel;
import dev.strait.plan.rel.ReadRel;
import dev.strait.plan.rel.ReferenceRel;
import dev.strait.plan.rel.Rel;
import dev.strait.plan.rel.SetRel;
import dev.strait.plan.rel.SortRel;
import dev.strait.plan.rel.TopNRel;
import dev.strait.plan.rel.UpdateRel;
import dev.strait.plan.rel.WindowRel;
import dev.strait.plan.rel.WriteRel;
import dev.strait.type.UnboundType;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Turns each node into the step that evaluates it. What cannot be evaluated is noted in the run,
 * and compiling goes on.
 */
public class PlanCompiler extends ScopedWalk<Slot, Step> {
  private final Run run;
  private final Map<Integer, Literal> bindings = new HashMap<>();
  private final Map<NodePath, Map<ReferenceRowKind, Slot>> slots = new HashMap<>();
  private final IdentityHashMap<Lambda, Slot> lambdaSlots = new IdentityHashMap<>();
  private final List<WindowColumn> windows = new ArrayList<>();
  private final Set<Step> referenced = new HashSet<>();
  private final Set<Slot> reachedBySteps = new HashSet<>();

  protected PlanCompiler(Run run, List<ParameterBinding> bindings) {
    this.run = run;
    bindings.forEach(binding -> this.bindings.put(binding.id(), binding.value()));
  }

  boolean isReferenced(Step entry) {
    return referenced.contains(entry);
  }

  /** Refuses what only the whole plan shows. */
  void finish(List<? extends Step> roots, @Nullable Slot given) {
    for (WindowColumn window : windows) {
      if (!window.isClaimed()) {
        run.refuse(
            window.place(),
            "a window call needs the rows of one input around it, and there are none here");
      }
    }
    for (Step root : roots) {
      if (root.freeUses().stream().anyMatch(use -> !use.slot().equals(given))) {
        run.refuse(
            root.place(),
            "a shared subtree in here refers to the row of a relation that does not enclose all its uses");
      }
    }
  }

  @Override
  protected Slot row(NodePath relation, ReferenceRowKind kind, List<Step> done) {
    return slotsOf(relation).computeIfAbsent(kind, unused -> new Slot(relation));
  }

  @Override
  protected @Nullable Slot output(Step result) {
    NodePath above = result.place().above();
    return above != null && above.node() instanceof LateralJoinRel
        ? row(above, ReferenceRowKind.FIRST, List.of())
        : null;
  }

  @Override
  protected Slot parameters(Lambda lambda) {
    return lambdaSlots.computeIfAbsent(lambda, Slot::new);
  }

  @Override
  protected @Nullable Step shortcut(NodePath path, Scope<Slot> scope) {
    if (path.node() instanceof ReadRel read && run.takesShortcuts()) {
      Step rows = LiteralRows.of(run, path, read);
      if (rows != null) {
        Enhancements.refuseIn(read, new Parts(run, path, List.of(), Map.of()));
      }
      return rows;
    }
    return path.node() instanceof Literal ? leave(path, scope, List.of()) : null;
  }

  @Override
  protected Step leave(NodePath path, Scope<Slot> scope, List<Step> children) {
    Node node = path.node();
    List<Step> compiled =
        node instanceof ReferenceRel reference
            ? List.of(requireNonNull(entry(reference.ordinal(), scope)))
            : List.copyOf(children);
    Parts parts = new Parts(run, path, compiled, node instanceof Rel ? slotsOf(path) : Map.of());
    // Constructors look into the types of a node and of its children, and into literals.
    int depth = node instanceof Literal ? node.depth() : 0;
    for (Step child : compiled) {
      depth =
          Math.max(
              depth,
              child instanceof CompiledExpression value ? UserTypes.depthOf(value.type()) : 0);
    }
    return DeepStack.call(
        depth,
        () ->
            node instanceof Rel rel
                ? relation(rel, parts)
                : node instanceof Expression expression
                    ? expression(expression, parts, scope)
                    : new Measure(parts, (AggregateCall) node));
  }

  private Step relation(Rel rel, Parts parts) {
    Enhancements.refuseIn(rel, parts);
    return switch (RelKind.of(rel)) {
      case READ -> new ReadRelation(parts, (ReadRel) rel);
      case FILTER -> new FilterRelation(parts);
      case PROJECT -> new ProjectRelation(parts, (ProjectRel) rel);
      case WINDOW -> new ProjectRelation(parts, (WindowRel) rel);
      case AGGREGATE -> new AggregateRelation(parts, (AggregateRel) rel);
      case SORT -> new SortRelation(parts, (SortRel) rel);
      case FETCH -> new FetchRelation(parts, (FetchRel) rel);
      case TOP_N -> new TopNRelation(parts, (TopNRel) rel);
      case EXPAND -> new ExpandRelation(parts, (ExpandRel) rel);
      case EXCHANGE -> new ExchangeRelation(parts);
      case CROSS -> new CrossRelation(parts);
      case JOIN, HASH_JOIN, MERGE_JOIN, NESTED_LOOP_JOIN -> new JoinRelation(parts, (Join) rel);
      case LATERAL_JOIN -> new LateralJoinRelation(parts, (LateralJoinRel) rel);
      case SET -> new SetRelation(parts, (SetRel) rel);
      case REFERENCE -> reference(parts);
      case WRITE -> new WriteRelation(parts, (WriteRel) rel);
      case UPDATE -> new UpdateRelation(parts, (UpdateRel) rel);
      case DDL -> new DdlRelation(parts, (DdlRel) rel);
      case EXTENSION_LEAF, EXTENSION_SINGLE, EXTENSION_MULTI ->
          new ExtensionRelation(parts, (ExtensionRel) rel);
    };
  }

  private Step expression(Expression expression, Parts parts, Scope<Slot> scope) {
    return switch (ExpressionKind.of(expression)) {
      case LITERAL -> Constant.of(parts, (Literal) expression);
      case DYNAMIC_PARAMETER -> Constant.of(parts, (DynamicParameter) expression, bindings);
      case CONTEXT_VARIABLE -> Constant.of(parts, (ContextVariable) expression);
      case FIELD_REFERENCE -> field((FieldReference) expression, parts, scope);
      case SCALAR_CALL -> new FunctionCall(parts, (ScalarCall) expression);
      case WINDOW_CALL -> window((WindowCall) expression, parts);
      case IF_THEN -> new Choice(parts, (IfThen) expression);
      case SWITCH -> new Choice(parts, (Switch) expression);
      case IN_LIST -> new InListTest(parts, 1, ((InList) expression).options().size());
      case MULTI_IN_LIST ->
          new InListTest(
              parts,
              ((MultiInList) expression).values().size(),
              ((MultiInList) expression).options().size());
      case CAST -> new CastExpression(parts, (Cast) expression);
      case SUBQUERY -> SubqueryExpression.of(parts, (Subquery) expression);
      case NESTED -> new NestedValue(parts);
      case LAMBDA -> new LambdaExpression(parts, parameters((Lambda) expression));
      case LAMBDA_INVOCATION -> new LambdaCall(parts, (LambdaInvocation) expression);
    };
  }

  private Step reference(Parts parts) {
    Step shared = new SharedRelation(parts);
    if (!referenced.add(shared.children().get(0))
        && shared.freeUses().stream().anyMatch(use -> reachedBySteps.contains(use.slot()))) {
      parts.refuse(
          "this subtree has several users, and counts steps out of itself, which may lead to another row for each; it needs an anchor");
    }
    return shared;
  }

  private Step field(FieldReference reference, Parts parts, Scope<Slot> scope) {
    ReferenceRoot root = reference.root();
    if (root instanceof ReferenceRoot.Computed) {
      return new FieldAccess(parts, reference, null);
    }
    boolean isOuter =
        root instanceof ReferenceRoot.OuterAnchor || root instanceof ReferenceRoot.OuterSteps;
    Scope.Enclosing<Slot> enclosing = isOuter ? scope.enclosing(root) : null;
    Slot slot = !isOuter ? scope.at(root) : enclosing == null ? null : enclosing.row();
    if (enclosing != null
        && enclosing.outsideSubtree()
        && root instanceof ReferenceRoot.OuterSteps) {
      reachedBySteps.add(enclosing.row());
    }
    if (slot == null || reference.type() instanceof UnboundType) {
      return Constant.refused(
          parts,
          slot == null
              ? "this refers to the row of a relation that does not enclose it"
              : "the type of this column is not known");
    }
    return new FieldAccess(parts, reference, slot);
  }

  private Step window(WindowCall call, Parts parts) {
    WindowColumn column = new WindowColumn(parts, call);
    windows.add(column);
    return column;
  }

  private Map<ReferenceRowKind, Slot> slotsOf(NodePath relation) {
    return slots.computeIfAbsent(relation, unused -> new EnumMap<>(ReferenceRowKind.class));
  }
}
