package dev.strait.testkit.internal.shrink;

import dev.strait.extension.FunctionId;
import dev.strait.plan.expr.Cast;
import dev.strait.plan.expr.Expression;
import dev.strait.plan.expr.FieldReference;
import dev.strait.plan.expr.ScalarCall;
import dev.strait.plan.expr.ScalarSubquery;
import dev.strait.plan.expr.SetPredicate;
import dev.strait.plan.rel.FilterRel;
import dev.strait.plan.rel.LateralJoinRel;
import dev.strait.plan.rel.ProjectRel;
import dev.strait.plan.rel.ReadRel;
import dev.strait.plan.rel.Rel;
import dev.strait.plan.rel.RelCommon;
import dev.strait.plan.rel.SetRel;
import dev.strait.type.BuiltinClass;
import dev.strait.type.Type;
import dev.strait.type.Types;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;

/** Edits that save a relation at the price of a plan that reads less well. */
final class RelMerges {
  private static final FunctionId IS_NULL =
      new FunctionId("extension:io.substrait:functions_comparison", "is_null:any");

  private RelMerges() {}

  static void add(Edits edits, Rel rel) {
    addAsReadFilter(edits, rel);
    if (rel instanceof SetRel set) {
      set.inputs().stream()
          .filter(input -> !input.schema().equals(set.directSchema()))
          .forEach(input -> edits.add(() -> castAs(set, input)));
    }
  }

  /** A relation's condition as the filter of the read below it, which saves the relation. */
  private static void addAsReadFilter(Edits edits, Rel rel) {
    if (rel.inputs().isEmpty()
        || !(rel.inputs().get(0) instanceof ReadRel read)
        || read.filter() != null
        || read.projection() != null
        || read.common().emit() != null) {
      return;
    }
    List<Expression> conditions = new ArrayList<>();
    if (rel instanceof FilterRel filter) {
      conditions.add(filter.condition());
    } else if (rel instanceof ProjectRel project) {
      conditions.addAll(project.expressions());
      for (Expression column : project.expressions()) {
        if (column.type().nullable()) {
          // A filter does not tell null from false by itself.
          conditions.add(ScalarCall.of(IS_NULL, List.of(column), Types.BOOLEAN));
        }
        if (column instanceof ScalarSubquery subquery) {
          conditions.add(SetPredicate.of(SetPredicate.Operation.EXISTS, subquery.input()));
        }
      }
    } else if (rel instanceof LateralJoinRel join) {
      conditions.add(SetPredicate.of(SetPredicate.Operation.EXISTS, join.right()));
    }
    for (Expression condition : conditions) {
      if (condition.type().typeClass() == BuiltinClass.BOOLEAN) {
        edits.addChange(
            () ->
                new RelReplacement(
                    read.withFilter(condition)
                        .withCommon(RelCommon.NONE.withAnchor(rel.common().anchor())),
                    RelEdits.bypass(rel, 0).mapping()));
      }
    }
  }

  /** One input with the set's types, for a failure that needs the nullability of another input. */
  private static Rel castAs(SetRel set, Rel input) {
    List<Type> types = set.schema().fields();
    List<Integer> emit = set.common().emit();
    List<Expression> columns = new ArrayList<>();
    for (int i = 0; i < types.size(); i++) {
      Expression column = FieldReference.column(input.schema(), emit == null ? i : emit.get(i));
      columns.add(
          column.type().equals(types.get(i))
              ? column
              : Cast.of(column, types.get(i), Cast.FailureBehavior.THROW_EXCEPTION));
    }
    int width = input.schema().fields().size();
    return ProjectRel.of(input, columns)
        .withEmit(IntStream.range(width, width + columns.size()).toArray());
  }
}
