package dev.strait.rewrite.internal.lower.plain;

import dev.strait.plan.expr.Expression;
import dev.strait.plan.expr.ReferenceRoot;
import dev.strait.plan.internal.analysis.StandardFunctions;
import dev.strait.plan.rel.AggregateRel;
import dev.strait.plan.rel.FetchRel;
import dev.strait.plan.rel.FilterRel;
import dev.strait.plan.rel.ProjectRel;
import dev.strait.plan.rel.Rel;
import dev.strait.plan.rel.SetRel;
import dev.strait.rewrite.internal.lower.Columns;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * Removes an aggregate without keys whose argument is a constant, in all rows or in those of one
 * input of a union. An engine may hold that as one value, and count it although it is null or
 * stands for no row. Other rewrites make such columns. Needs a sort, which gives each row its own
 * value.
 */
public final class ConstantsMaterialized {
  /** It recurses; below so many relations anything may be constant. */
  private static final int DEEPEST = 200;

  private ConstantsMaterialized() {}

  public static boolean appliesTo(AggregateRel aggregate) {
    if (!aggregate.keys().isEmpty()) {
      return false;
    }
    Set<Integer> constants = constantsOf(aggregate.input(), 0);
    return aggregate.measures().stream()
        .map(AggregateRel.Measure::call)
        .filter(call -> !StandardFunctions.nameOf(call).equals("count"))
        .flatMap(call -> StandardFunctions.valuesOf(call).stream())
        .map(Columns::plain)
        .anyMatch(column -> column != null && constants.contains(column));
  }

  public static Rel apply(AggregateRel aggregate) {
    return aggregate.withInput(SortUnderFetch.tied(aggregate.input()));
  }

  private static Set<Integer> constantsOf(Rel rel, int depth) {
    Set<Integer> direct = new HashSet<>();
    if (depth > DEEPEST || (rel instanceof AggregateRel aggregate && aggregate.keys().isEmpty())) {
      return Set.copyOf(Columns.range(0, Columns.width(rel)));
    } else if (rel instanceof SetRel
        || rel instanceof ProjectRel
        || rel instanceof FilterRel
        || rel instanceof FetchRel) {
      rel.inputs().forEach(input -> direct.addAll(constantsOf(input, depth + 1)));
    }
    if (rel instanceof ProjectRel project) {
      int column = Columns.width(project.input());
      for (Expression value : project.expressions()) {
        if (direct.containsAll(Columns.usedBy(value, ReferenceRoot.INPUT))) {
          direct.add(column);
        }
        column++;
      }
    }
    List<Integer> emit = Columns.emitOf(rel);
    return IntStream.range(0, emit.size())
        .filter(i -> direct.contains(emit.get(i)))
        .boxed()
        .collect(Collectors.toSet());
  }
}
