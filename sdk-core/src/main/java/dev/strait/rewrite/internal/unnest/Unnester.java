package dev.strait.rewrite.internal.unnest;

import static java.util.Objects.requireNonNull;

import dev.strait.internal.shared.DeepStack;
import dev.strait.plan.Node;
import dev.strait.plan.Plan;
import dev.strait.plan.PlanEntry;
import dev.strait.plan.Root;
import dev.strait.plan.Subtree;
import dev.strait.plan.expr.Expression;
import dev.strait.plan.expr.Subquery;
import dev.strait.plan.expr.WindowCall;
import dev.strait.plan.internal.analysis.RelKind;
import dev.strait.plan.literal.Literals;
import dev.strait.plan.rel.AggregateRel;
import dev.strait.plan.rel.FilterRel;
import dev.strait.plan.rel.Join;
import dev.strait.plan.rel.JoinRel;
import dev.strait.plan.rel.LateralJoinRel;
import dev.strait.plan.rel.ProjectRel;
import dev.strait.plan.rel.ReadRel;
import dev.strait.plan.rel.ReferenceRel;
import dev.strait.plan.rel.Rel;
import dev.strait.rewrite.internal.lower.CheckedParts;
import dev.strait.rewrite.internal.lower.Columns;
import dev.strait.rewrite.internal.lower.Conditions;
import dev.strait.rewrite.internal.lower.ConditionsIntoJoins;
import dev.strait.rewrite.internal.lower.OrderedRows;
import dev.strait.rewrite.internal.lower.Refusal;
import dev.strait.rewrite.internal.lower.SqlLowering;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.function.Predicate;

/**
 * Removes all correlated subqueries and lateral joins, and those other subqueries and mark and
 * single joins that it is told to. Needs inner, left, semi and anti joins, aggregates and emits; a
 * limit above a correlated filter needs {@code row_number}.
 *
 * <p>It works from the innermost outwards. What it makes of one subquery may still refer to rows
 * further out, and is then part of the relation that the next step computes for all of those.
 */
public final class Unnester {
  /** How many times as large a plan may become. Only nested copies come near it. */
  public static final int MAX_GROWTH = 40;

  private final Predicate<Node> unwanted;
  private final Unnesting unnesting;
  private final IdentityHashMap<Node, Node> done = new IdentityHashMap<>();
  private final List<Rel> trees;
  private final long maxSize;

  private Unnester(Plan plan, Predicate<Node> unwanted, Trace trace) {
    this.unwanted = unwanted;
    this.unnesting = new Unnesting(trace, this::targetOf);
    this.trees = OwnAnchors.in(plan, unnesting);
    this.maxSize = MAX_GROWTH * trees.stream().mapToLong(unnesting::sizeOf).sum();
  }

  /**
   * The plan without them.
   *
   * @param unwanted is asked about uncorrelated subqueries, and about mark and single joins
   * @throws Refusal at the relation that cannot be rewritten
   */
  public static Plan apply(Plan plan, Predicate<Node> unwanted, Trace trace) {
    // Each level gains a few relations, and the steps recurse through all of them.
    int depth = 8 * plan.entries().stream().mapToInt(entry -> entry.input().depth()).sum();
    return DeepStack.call(
        depth < 4 * DeepStack.SHALLOW ? 0 : depth,
        () -> {
          Unnester unnester = new Unnester(plan, unwanted, trace);
          List<PlanEntry> entries = new ArrayList<>();
          for (PlanEntry entry : plan.entries()) {
            Rel tree = unnester.unnested(unnester.trees.get(entries.size()));
            entries.add(
                entry instanceof Root root ? new Root(tree, root.names()) : new Subtree(tree));
          }
          return plan.withEntries(entries);
        });
  }

  public static boolean isMarkOrSingle(Node node) {
    return node instanceof JoinRel join
        && (join.type().name().endsWith("_MARK") || join.type().name().endsWith("_SINGLE"));
  }

  private Rel targetOf(ReferenceRel reference) {
    return unnested(trees.get(reference.ordinal()));
  }

  private Rel unnested(Rel rel) {
    return (Rel) visit(rel);
  }

  private Node visit(Node node) {
    Node known = done.get(node);
    if (known != null) {
      return known;
    }
    List<Node> children = new ArrayList<>();
    for (Node child : node.children()) {
      children.add(visit(child));
    }
    Node result = Columns.areSame(node.children(), children) ? node : node.withChildren(children);
    unnesting.trace.madeFrom(node, result);
    if (result instanceof Rel rel && mustChange(rel)) {
      try {
        result = replaced(rel);
        if (unnesting.sizeOf(result) > maxSize) {
          throw new Refusal(
              "without its subqueries the plan would be over " + MAX_GROWTH + " times as large");
        }
      } catch (Refusal refusal) {
        throw refusal.at(unnesting.trace.placeOf(rel));
      }
      unnesting.reportAt(rel);
      unnesting.trace.madeFrom(node, result);
    }
    done.put(node, result);
    done.put(result, result);
    return result;
  }

  private boolean mustGo(Subquery subquery) {
    return unnesting.isCorrelated(subquery.input()) || unwanted.test(subquery);
  }

  private boolean mustChange(Rel rel) {
    return rel instanceof LateralJoinRel
        || (isMarkOrSingle(rel) && unwanted.test(rel))
        || Columns.partsOf(rel).stream()
            .anyMatch(part -> part instanceof Subquery subquery && mustGo(subquery));
  }

  private Rel replaced(Rel rel) {
    CheckedParts.requireNoEnhancement(rel.common());
    return switch (RelKind.of(rel)) {
      case FILTER, PROJECT, SORT, AGGREGATE -> overOneInput(rel);
      case JOIN, LATERAL_JOIN ->
          (rel instanceof JoinRel join
                      ? join.postJoinFilter()
                      : ((LateralJoinRel) rel).postJoinFilter())
                  != null
              ? lowered(rel)
              : new DependentJoins(unnesting, this::unnested).replaced((Join) rel);
      case TOP_N, WINDOW, EXPAND, HASH_JOIN, MERGE_JOIN, NESTED_LOOP_JOIN -> lowered(rel);
      case READ -> read((ReadRel) rel);
      case FETCH,
          EXCHANGE,
          CROSS,
          SET,
          REFERENCE,
          WRITE,
          UPDATE,
          DDL,
          EXTENSION_LEAF,
          EXTENSION_SINGLE,
          EXTENSION_MULTI ->
          throw new Refusal(
              "a subquery in a "
                  + rel.getClass().getSimpleName()
                  + " has no rows to be joined with");
    };
  }

  /** The relations that replace one may each carry its anchor, which those without a use drop. */
  private Rel lowered(Rel rel) {
    return unnested(withoutIdleAnchor(requireNonNull(SqlLowering.of(rel)), rel));
  }

  private Rel withoutIdleAnchor(Rel made, Rel original) {
    if (done.containsKey(made) || original.common().anchor() == null) {
      return made;
    }
    List<Node> inputs =
        made.inputs().stream().<Node>map(input -> withoutIdleAnchor(input, original)).toList();
    Rel rebuilt = (Rel) made.withChildren(Columns.concat(inputs, Columns.expressionsOf(made)));
    return mustChange(rebuilt) || rebuilt instanceof ReferenceRel
        ? rebuilt
        : rebuilt.withCommon(rebuilt.common().withAnchor(null));
  }

  private Rel read(ReadRel read) {
    if (read.filter() != null || read.projection() != null) {
      return lowered(read);
    } else if (read.bestEffortFilter() != null) {
      return unnested(read.withBestEffortFilter(null).withCommon(read.common().withAnchor(null)));
    }
    throw new Refusal("a subquery in a virtual table has no rows to be joined with");
  }

  private Rel overOneInput(Rel rel) {
    Rel input = rel.inputs().get(0);
    List<Node> expressions = new ArrayList<>(Columns.expressionsOf(rel));
    // A window sees the rows that other parts of a condition would drop.
    boolean inParts = rel instanceof FilterRel && !Columns.has(rel, WindowCall.class);
    List<Expression> conjuncts = new ArrayList<>();
    if (inParts) {
      List<Expression> plain = new ArrayList<>();
      Conditions.conjuncts(((FilterRel) rel).condition())
          .forEach(part -> (Columns.has(part, Subquery.class) ? conjuncts : plain).add(part));
      input =
          plain.isEmpty()
              ? input
              : ConditionsIntoJoins.apply(FilterRel.of(input, Conditions.all(plain)));
    }
    OrderedRows ordered =
        OrderedRows.keepsOrder(rel) ? unnesting.ordered(input) : new OrderedRows(input, List.of());
    OuterRows outer =
        new OuterRows(
            ordered.rows(),
            Objects.requireNonNullElseGet(rel.common().anchor(), unnesting::newAnchor),
            unnesting);
    SubqueryValues values = new SubqueryValues(outer, this::mustGo);
    if (inParts) {
      for (Expression part : conjuncts) {
        if (!values.filterBy(part)) {
          outer.keep((Expression) values.replacedIn(part, List.of()));
        }
      }
      return Columns.select(ordered.restoredIn(outer.rows()), Columns.emitOf(rel));
    }
    Set<Integer> emitted = new HashSet<>(Columns.emitOf(rel));
    for (int i = 0; i < expressions.size(); i++) {
      Node each = expressions.get(i);
      boolean isDropped =
          rel instanceof ProjectRel
              && !emitted.contains(Columns.width(input) + i)
              && Columns.has(each, Subquery.class);
      expressions.set(i, isDropped ? Literals.bool(false) : values.replacedIn(each, List.of()));
    }
    Rel rows = ordered.restoredIn(outer.rows());
    if (rel instanceof AggregateRel) {
      return (Rel)
          rel.withCommon(rel.common().withAnchor(null))
              .withChildren(Columns.concat(List.of(rows), expressions));
    }
    return Columns.select(
        Columns.overWider(rel, rows, expressions), Columns.range(0, Columns.width(rel)));
  }
}
