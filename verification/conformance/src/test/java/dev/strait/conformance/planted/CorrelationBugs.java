package dev.strait.conformance.planted;

import static dev.strait.conformance.planted.Bug.inExpression;
import static dev.strait.conformance.planted.Bug.inRelation;
import static dev.strait.conformance.planted.Emits.filteredBeforeEmit;
import static dev.strait.conformance.planted.Rewrites.swapped;
import static dev.strait.conformance.planted.Traits.isNamed;
import static dev.strait.conformance.planted.Traits.isNumberType;

import dev.strait.eval.function.ScalarFunction;
import dev.strait.plan.Node;
import dev.strait.plan.expr.Expression;
import dev.strait.plan.expr.FieldReference;
import dev.strait.plan.expr.InSubquery;
import dev.strait.plan.expr.ReferenceRoot;
import dev.strait.plan.expr.ScalarCall;
import dev.strait.plan.expr.ScalarSubquery;
import dev.strait.plan.expr.Subquery;
import dev.strait.plan.literal.Literals;
import dev.strait.plan.literal.NullLiteral;
import dev.strait.plan.rel.AggregateRel;
import dev.strait.plan.rel.FetchRel;
import dev.strait.plan.rel.FilterRel;
import dev.strait.plan.rel.LateralJoinRel;
import dev.strait.plan.rel.ProjectRel;
import dev.strait.plan.rel.Rel;
import dev.strait.plan.rel.TopNRel;
import dev.strait.rewrite.Nodes;
import dev.strait.type.Types;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.Stream;

/** Mistakes in subqueries that read an outer row. */
final class CorrelationBugs {
  /** Numbers the outer references, so that no two share a slot. */
  private static final AtomicInteger SLOTS = new AtomicInteger();

  private CorrelationBugs() {}

  static List<Bug> all() {
    return List.of(
        inExpression(
                "an outer reference keeps its first value",
                FieldReference.class,
                reference ->
                    Rewrites.isOuter(reference)
                        ? Rewrites.changed(reference, SLOTS.incrementAndGet())
                        : reference)
            .withHelper(() -> remembering(false)),
        inExpression(
                "a null outer reference keeps the value before it",
                FieldReference.class,
                reference ->
                    Rewrites.isOuter(reference)
                        ? Rewrites.changed(reference, SLOTS.incrementAndGet())
                        : reference)
            .withHelper(() -> remembering(true)),
        inRelation(
            "a correlated filter is lost",
            FilterRel.class,
            filter ->
                isCorrelated(filter.condition())
                    ? filter.withCondition(Literals.bool(true))
                    : filter),
        inRelation(
            "a correlated filter matches nulls",
            FilterRel.class,
            filter ->
                isCorrelated(filter.condition())
                    ? filter.withCondition(Rewrites.nullAs(true, filter.condition()))
                    : filter),
        inRelation(
            "a correlated aggregate of no rows gives no row (the count bug)",
            AggregateRel.class,
            all -> readsOuterRow(all.input()) ? GroupingBugs.groupedByConstant(all) : all),
        inRelation(
            "a correlated subquery loses its limit",
            Rel.class,
            rel ->
                rel instanceof FetchRel fetch && readsOuterRow(fetch.input())
                    ? fetch.withCount(null)
                    : rel instanceof TopNRel top && readsOuterRow(top.input())
                        ? top.withCount(NullLiteral.of(Types.I64.withNullable(true)))
                        : rel),
        inRelation(
            "a filter with a correlated subquery gives equal outer rows once",
            FilterRel.class,
            filter ->
                Nodes.walk(filter.condition())
                        .anyMatch(node -> node instanceof Subquery && Rewrites.hasOuter(node))
                    ? filter.withInput(Rewrites.distinct(filter.input()))
                    : filter),
        inRelation(
            "a correlated filter passes no row if an outer value is null",
            FilterRel.class,
            filter ->
                filter.withInput(
                    Rewrites.withoutNulls(
                        filter.input(), outerValues(filter.condition()).toList()))),
        inExpression(
            "a correlated `IN` is false in place of null",
            InSubquery.class,
            in -> hasFreeAnchor(in.input()) ? Rewrites.nullAs(false, in) : in),
        inExpression(
                "a null outer number is read as 0",
                FieldReference.class,
                reference ->
                    Rewrites.isOuter(reference)
                            && reference.type().nullable()
                            && isNumberType(reference.type())
                        ? Rewrites.changed(reference, 0)
                        : reference)
            .withHelper(Bodies::zeroForNull),
        inExpression(
            "a comparison moves its outer value to the left, and keeps its operator",
            ScalarCall.class,
            call ->
                isNamed(call, "lt|lte|gt|gte")
                        && call.arguments().get(1) instanceof Expression right
                        && Rewrites.isOuter(right)
                    ? swapped(call)
                    : call),
        inRelation(
            "a project loses the rows whose correlated scalar subquery is null",
            ProjectRel.class,
            CorrelationBugs::joiningSubqueryInner),
        inRelation(
            "a lateral join gives equal left rows once",
            LateralJoinRel.class,
            join ->
                Rewrites.hasOuter(join.right())
                    ? join.withLeft(Rewrites.distinct(join.left()))
                    : join),
        inExpression(
            "an inequality with an outer value is taken for an equality",
            ScalarCall.class,
            call ->
                isNamed(call, "lt|lte|gt|gte|not_equal")
                        && call.arguments().stream()
                            .anyMatch(
                                given ->
                                    given instanceof Expression value && Rewrites.isOuter(value))
                        && call.arguments().get(0) instanceof Expression left
                        && call.arguments().get(1) instanceof Expression right
                        && left.type().withNullable(true).equals(right.type().withNullable(true))
                    ? ScalarCall.of(
                        Rewrites.CATALOG.candidates("equal").get(0).id(),
                        call.arguments(),
                        call.type())
                    : call),
        inRelation(
            "an outer reference in a filter reads the inner column at its place",
            FilterRel.class,
            filter ->
                filter.withCondition(
                    (Expression)
                        readingInner(filter.condition(), Rewrites.columns(filter.input())))));
  }

  /** Whether a condition itself, and not just a subquery in it, reads an outer row. */
  private static boolean isCorrelated(Node node) {
    return Rewrites.isOuter(node)
        || (!(node instanceof Rel)
            && node.children().stream().anyMatch(CorrelationBugs::isCorrelated));
  }

  /** A parameter's slot that is written only once, or only for values that are not null. */
  private static ScalarFunction remembering(boolean latest) {
    Map<Object, Object> slots = new HashMap<>();
    return ScalarFunction.takingNulls(
        call -> {
          Object slot = call.argument(1);
          if (latest ? call.argument(0) != null : !slots.containsKey(slot)) {
            slots.put(slot, call.argument(0));
          }
          return slots.get(slot);
        });
  }

  /** Whether a relation reads an outer row, outside any subquery of its own. */
  private static boolean readsOuterRow(Node node) {
    return Rewrites.isOuter(node)
        || (!(node instanceof Subquery || node instanceof LateralJoinRel)
            && node.children().stream().anyMatch(CorrelationBugs::readsOuterRow));
  }

  /** A subquery inside it that refers to its rows does not count. */
  private static boolean hasFreeAnchor(Rel rel) {
    Set<Integer> own = new HashSet<>();
    Nodes.walk(rel)
        .filter(Rel.class::isInstance)
        .forEach(each -> own.add(((Rel) each).common().anchor()));
    return Nodes.walk(rel)
        .anyMatch(
            node ->
                node instanceof FieldReference field
                    && field.root() instanceof ReferenceRoot.OuterAnchor outer
                    && !own.contains(outer.anchor()));
  }

  /** The outer references of a condition, outside any subquery of its own. */
  private static Stream<Expression> outerValues(Node node) {
    return Rewrites.isOuter(node)
        ? Stream.of((Expression) node)
        : node instanceof Rel
            ? Stream.empty()
            : node.children().stream().flatMap(CorrelationBugs::outerValues);
  }

  private static Rel joiningSubqueryInner(ProjectRel project) {
    int width = project.input().schema().fields().size();
    for (int i = 0; i < project.expressions().size(); i++) {
      if (project.expressions().get(i) instanceof ScalarSubquery subquery
          && Rewrites.hasOuter(subquery)) {
        int place = width + i;
        return filteredBeforeEmit(
            project, columns -> Rewrites.test("is_not_null", columns.get(place)));
      }
    }
    return project;
  }

  /** Only a column of the same type can stand in, and subqueries stay as they are. */
  private static Node readingInner(Node node, List<Expression> columns) {
    if (node instanceof FieldReference outer && Rewrites.isOuter(outer)) {
      return columns.stream()
          .filter(
              column ->
                  ((FieldReference) column).path().equals(outer.path())
                      && column.type().withNullable(true).equals(outer.type().withNullable(true))
                      && (outer.type().nullable() || !column.type().nullable()))
          .map(column -> Rewrites.typedAs(outer.type(), column))
          .findFirst()
          .orElse(outer);
    }
    return node instanceof Rel || node.children().isEmpty()
        ? node
        : node.withChildren(
            node.children().stream().map(child -> readingInner(child, columns)).toList());
  }
}
