package com.example.strait;

import dev.strait.plan.Plan;
import dev.strait.plan.expr.Argument;
import dev.strait.plan.expr.Expression;
import dev.strait.plan.expr.FieldReference;
import dev.strait.plan.expr.Mask;
import dev.strait.plan.expr.ScalarCall;
import dev.strait.plan.expr.Segment;
import dev.strait.plan.expr.Selection;
import dev.strait.plan.literal.BooleanLiteral;
import dev.strait.plan.literal.IntegerLiteral;
import dev.strait.plan.literal.NullLiteral;
import dev.strait.plan.rel.CrossRel;
import dev.strait.plan.rel.FilterRel;
import dev.strait.plan.rel.ProjectRel;
import dev.strait.plan.rel.ReadRel;
import dev.strait.plan.rel.Rel;
import dev.strait.plan.rel.SetRel;
import dev.strait.plan.rel.VirtualTable;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Evaluates plans over booleans and 64-bit integers. {@code SmallEngineTest} fuzzes it. */
public final class SmallEngine {
  private SmallEngine() {}

  public static List<List<@Nullable Object>> run(Plan plan) {
    return rows(plan.roots().get(0).input()).toList();
  }

  private static Stream<List<@Nullable Object>> rows(Rel rel) {
    List<Integer> emit = rel.common().emit();
    return directRows(rel).map(row -> emit == null ? row : pick(row, emit));
  }

  private static Stream<List<@Nullable Object>> directRows(Rel rel) {
    if (rel instanceof ReadRel read && read.source() instanceof VirtualTable table) {
      return table.rows().stream()
          .map(row -> values(row, List.of()))
          .filter(row -> holds(read.filter(), row))
          .map(row -> masked(row, read.projection()));
    } else if (rel instanceof FilterRel filter) {
      return rows(filter.input()).filter(row -> holds(filter.condition(), row));
    } else if (rel instanceof ProjectRel project) {
      return rows(project.input()).map(row -> concat(row, values(project.expressions(), row)));
    } else if (rel instanceof CrossRel cross) {
      return rows(cross.left())
          .flatMap(left -> rows(cross.right()).map(right -> concat(left, right)));
    } else if (rel instanceof SetRel set && set.operation() == SetRel.Operation.UNION_ALL) {
      return set.inputs().stream().flatMap(SmallEngine::rows);
    }
    throw new UnsupportedOperationException(rel.toString());
  }

  private static @Nullable Object value(Argument argument, List<@Nullable Object> row) {
    if (argument instanceof NullLiteral) {
      return null;
    } else if (argument instanceof BooleanLiteral literal) {
      return literal.value();
    } else if (argument instanceof IntegerLiteral literal) {
      return literal.value();
    } else if (argument instanceof FieldReference reference
        && reference.path().get(0) instanceof Segment.Field column) {
      return row.get(column.ordinal());
    } else if (argument instanceof ScalarCall call) {
      return call(call.function().name(), values(call.arguments(), row));
    }
    throw new UnsupportedOperationException(argument.toString());
  }

  private static @Nullable Object call(String name, List<@Nullable Object> arguments) {
    Object first = arguments.get(0);
    Object last = arguments.get(arguments.size() - 1);
    if (first == null || last == null) {
      return name.equals("is_null") ? true : null;
    }
    return switch (name) {
      case "is_null" -> false;
      case "not" -> !(Boolean) first;
      case "equal" -> first.equals(last);
      case "add" -> Math.addExact((Long) first, (Long) last);
      default -> throw new UnsupportedOperationException(name);
    };
  }

  private static List<@Nullable Object> masked(List<@Nullable Object> row, @Nullable Mask mask) {
    return mask == null
        ? row
        : pick(row, mask.selection().fields().stream().map(Selection.Field::ordinal).toList());
  }

  private static List<@Nullable Object> pick(List<@Nullable Object> row, List<Integer> ordinals) {
    return ordinals.stream().<@Nullable Object>map(row::get).toList();
  }

  private static boolean holds(@Nullable Expression condition, List<@Nullable Object> row) {
    return condition == null || Objects.equals(value(condition, row), true);
  }

  private static List<@Nullable Object> values(
      List<? extends Argument> arguments, List<@Nullable Object> row) {
    List<@Nullable Object> values = new ArrayList<>();
    arguments.forEach(argument -> values.add(value(argument, row)));
    return values;
  }

  private static List<@Nullable Object> concat(
      List<@Nullable Object> left, List<@Nullable Object> right) {
    List<@Nullable Object> both = new ArrayList<>(left);
    both.addAll(right);
    return both;
  }
}
