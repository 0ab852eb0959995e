package dev.strait.rewrite.internal.lower;

import static java.util.Objects.requireNonNull;

import dev.strait.plan.expr.Expression;
import dev.strait.plan.expr.ReferenceRoot;
import dev.strait.plan.expr.Subquery;
import dev.strait.plan.expr.WindowCall;
import dev.strait.plan.internal.analysis.StandardFunctions;
import dev.strait.plan.rel.CrossRel;
import dev.strait.plan.rel.FilterRel;
import dev.strait.plan.rel.JoinRel;
import dev.strait.plan.rel.JoinType;
import dev.strait.plan.rel.Rel;
import dev.strait.type.StructType;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Deque;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * Removes a filter over cross and inner joins, so that no engine has to form their product. Each
 * part of the condition goes to the first input or join that has its columns, and inputs that a
 * part connects are joined first. Needs inner joins and an emit.
 */
public final class ConditionsIntoJoins {
  private final List<Rel> factors = new ArrayList<>();

  /** For each column of the product, its factor. */
  private final List<Integer> owners = new ArrayList<>();

  private final List<Part> parts = new ArrayList<>();
  private final StructType product;

  /** A conjunct over the product's row, and the factors that are still to come before it. */
  private record Part(Expression condition, Set<Integer> awaited) {}

  private ConditionsIntoJoins(StructType product) {
    this.product = product;
  }

  public static boolean appliesTo(FilterRel filter) {
    return isProduct(filter.input())
        && !Columns.has(filter, WindowCall.class)
        && Conditions.conjuncts(filter.condition()).stream()
            .anyMatch(part -> !Columns.has(part, Subquery.class));
  }

  /** Gives the filter itself if it does not {@linkplain #appliesTo apply}. */
  public static Rel apply(FilterRel filter) {
    if (!appliesTo(filter)) {
      return filter;
    }
    Map<Boolean, List<Expression>> bySubquery =
        Conditions.conjuncts(filter.condition()).stream()
            .collect(Collectors.partitioningBy(part -> Columns.has(part, Subquery.class)));
    ConditionsIntoJoins joins = new ConditionsIntoJoins(filter.input().schema());
    joins.collect(filter.input(), requireNonNull(bySubquery.get(false)));
    Rel joined = joins.joined();
    List<Expression> staying = requireNonNull(bySubquery.get(true));
    return staying.isEmpty()
        ? Columns.select(joined, Columns.emitOf(filter))
        : filter.withInput(joined).withCondition(Conditions.all(staying));
  }

  private static boolean isProduct(Rel rel) {
    return rel.common().emit() == null
        && rel.common().advancedExtension() == null
        && rel.common().commonExtension() == null
        && (rel instanceof CrossRel
            || (rel instanceof JoinRel join
                && join.type() == JoinType.INNER
                && join.postJoinFilter() == null
                && !Columns.has(join, Subquery.class)));
  }

  private void collect(Rel top, List<Expression> ofFilter) {
    List<Expression> conditions = new ArrayList<>(ofFilter);
    Deque<Rel> pending = new ArrayDeque<>(List.of(top));
    while (!pending.isEmpty()) {
      Rel next = pending.pop();
      int offset = owners.size();
      if (!isProduct(next)) {
        owners.addAll(Collections.nCopies(Columns.width(next), factors.size()));
        factors.add(next);
        continue;
      } else if (next instanceof JoinRel join) {
        Conditions.conjuncts(join.condition())
            .forEach(part -> conditions.add(Columns.moved(part, product, i -> i + offset)));
      }
      pending.push(next.inputs().get(1));
      pending.push(next.inputs().get(0));
    }
    conditions.stream()
        .flatMap(each -> withCommonPartsOutside(each).stream())
        .forEach(
            condition -> {
              Set<Integer> awaited = new TreeSet<>();
              Columns.usedBy(condition, ReferenceRoot.INPUT)
                  .forEach(column -> awaited.add(owners.get(column)));
              parts.add(new Part(condition, awaited));
            });
  }

  /** {@code (a AND b) OR (a AND c)} hides the key {@code a}. */
  private static List<Expression> withCommonPartsOutside(Expression condition) {
    List<List<Expression>> cases =
        Conditions.operands(condition, "or").stream().map(Conditions::conjuncts).toList();
    if (cases.size() < 2) {
      return List.of(condition);
    }
    Set<Expression> common = new LinkedHashSet<>(cases.get(0));
    cases.forEach(each -> common.retainAll(new HashSet<>(each)));
    List<Expression> rests =
        cases.stream()
            .map(
                each ->
                    Conditions.all(each.stream().filter(part -> !common.contains(part)).toList()))
            .toList();
    return common.isEmpty()
        ? List.of(condition)
        : Columns.concat(List.copyOf(common), List.of(StandardFunctions.or(rests)));
  }

  private Rel joined() {
    // What may fail waits for the last join: before it, an empty input could still end the query.
    List<Expression> last = new ArrayList<>();
    List<List<Part>> byFactor =
        Stream.<List<Part>>generate(ArrayList::new).limit(factors.size()).toList();
    for (Part part : parts) {
      if (part.awaited.isEmpty() || Failures.arePossibleIn(part.condition)) {
        last.add(part.condition);
      } else {
        part.awaited.forEach(factor -> byFactor.get(factor).add(part));
      }
    }
    int[] places = new int[owners.size()];
    SortedSet<Integer> waiting = new TreeSet<>(Columns.range(0, factors.size()));
    SortedSet<Integer> byKey = new TreeSet<>();
    Rel joined = null;
    while (!waiting.isEmpty()) {
      int next = byKey.isEmpty() ? waiting.first() : byKey.first();
      waiting.remove(next);
      byKey.remove(next);
      Rel factor = factors.get(next);
      int first = owners.indexOf(next);
      for (int i = 0; i < Columns.width(factor); i++) {
        places[first + i] = (joined == null ? 0 : Columns.width(joined)) + i;
      }
      List<Expression> own = new ArrayList<>();
      List<Expression> between = new ArrayList<>();
      for (Part part : byFactor.get(next)) {
        part.awaited.remove(next);
        if (part.awaited.isEmpty()) {
          boolean isOwn =
              Columns.usedBy(part.condition, ReferenceRoot.INPUT).stream()
                  .allMatch(column -> owners.get(column) == next);
          (isOwn ? own : between).add(part.condition);
        } else if (part.awaited.size() == 1 && isKey(part.condition)) {
          byKey.addAll(part.awaited);
        }
      }
      between.addAll(waiting.isEmpty() ? last : List.of());
      Rel input =
          Conditions.filter(
              factor,
              own.stream()
                  .map(each -> Columns.moved(each, factor.schema(), i -> i - first))
                  .toList());
      joined = joined == null ? input : join(joined, input, between, places);
    }
    return Columns.select(requireNonNull(joined), Arrays.stream(places).boxed().toList());
  }

  private static boolean isKey(Expression condition) {
    return Conditions.isCall(condition, "equal")
        || Conditions.isCall(condition, "is_not_distinct_from");
  }

  private static Rel join(Rel left, Rel right, List<Expression> conditions, int[] places) {
    StructType row = Columns.both(left, right);
    return conditions.isEmpty()
        ? CrossRel.of(left, right)
        : JoinRel.of(
            left,
            right,
            JoinType.INNER,
            Columns.moved(Conditions.all(conditions), row, i -> places[i]));
  }
}
