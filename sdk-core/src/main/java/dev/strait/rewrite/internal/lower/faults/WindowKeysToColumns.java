package dev.strait.rewrite.internal.lower.faults;

import dev.strait.plan.expr.Expression;
import dev.strait.plan.expr.SortField;
import dev.strait.plan.expr.Subquery;
import dev.strait.plan.expr.WindowCall;
import dev.strait.plan.rel.ProjectRel;
import dev.strait.plan.rel.Rel;
import dev.strait.rewrite.internal.lower.Columns;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;

/** Removes the keys of a window call that are no columns. Needs a project. */
public final class WindowKeysToColumns {
  private WindowKeysToColumns() {}

  /** Not beside a subquery, which may refer to the input row as it is. */
  public static boolean appliesTo(ProjectRel project) {
    return !Columns.has(project, Subquery.class)
        && project.expressions().stream()
            .anyMatch(
                each ->
                    each instanceof WindowCall call
                        && Stream.concat(
                                call.partitions().stream(),
                                call.sorts().stream().map(SortField::expression))
                            .anyMatch(key -> Columns.plain(key) == null));
  }

  public static Rel apply(ProjectRel project) {
    int width = Columns.width(project.input());
    Map<Expression, Integer> columns = new LinkedHashMap<>();
    for (Expression each : project.expressions()) {
      if (each instanceof WindowCall call) {
        Stream.concat(call.partitions().stream(), call.sorts().stream().map(SortField::expression))
            .filter(key -> Columns.plain(key) == null)
            .forEach(key -> columns.putIfAbsent(key, width + columns.size()));
      }
    }
    Rel keyed = Columns.append(project.input(), List.copyOf(columns.keySet()));
    List<Expression> after =
        project.expressions().stream()
            .map(
                each ->
                    each instanceof WindowCall call
                        ? withKeys(
                            call,
                            key ->
                                columns.containsKey(key)
                                    ? Columns.at(keyed, columns.get(key))
                                    : key)
                        : each)
            .toList();
    return Columns.select(
        Columns.overWider(project, keyed, after), Columns.range(0, Columns.width(project)));
  }

  static WindowCall withKeys(WindowCall call, UnaryOperator<Expression> change) {
    return call.withPartitions(call.partitions().stream().map(change).toList())
        .withSorts(
            call.sorts().stream()
                .map(
                    sort ->
                        new SortField(
                            change.apply(sort.expression()), sort.direction(), sort.comparison()))
                .toList());
  }
}
