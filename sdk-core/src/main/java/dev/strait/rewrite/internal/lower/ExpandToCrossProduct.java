package dev.strait.rewrite.internal.lower;

import dev.strait.plan.expr.Expression;
import dev.strait.plan.expr.FieldReference;
import dev.strait.plan.expr.Switch;
import dev.strait.plan.literal.Literals;
import dev.strait.plan.rel.CrossRel;
import dev.strait.plan.rel.ExpandRel;
import dev.strait.plan.rel.ProjectRel;
import dev.strait.plan.rel.ReadRel;
import dev.strait.plan.rel.Rel;
import dev.strait.plan.rel.RelCommon;
import dev.strait.plan.rel.VirtualTable;
import dev.strait.type.NamedStruct;
import dev.strait.type.Types;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Removes an expand: each row is paired with the numbers of its copies, and the number selects each
 * field's value. Needs a cross product, a virtual table, a project and a switch expression.
 */
public final class ExpandToCrossProduct {
  private ExpandToCrossProduct() {}

  public static Rel apply(ExpandRel expand) {
    if (WindowCallsToProjects.appliesTo(expand)) {
      // They must not see the copies.
      return apply((ExpandRel) WindowCallsToProjects.apply(expand));
    }
    RelCommon anchored = Replacements.anchorOf(expand);
    int width = expand.input().schema().fields().size();
    int copies =
        expand.fields().stream().mapToInt(field -> field.expressions().size()).max().orElse(1);
    List<List<Expression>> numbers =
        IntStream.range(0, copies).mapToObj(i -> List.<Expression>of(Literals.i32(i))).toList();
    Rel both =
        CrossRel.of(
            expand.input(),
            ReadRel.of(
                new VirtualTable(numbers),
                new NamedStruct(List.of("copy"), Types.struct(Types.I32))));
    List<Expression> fields = new ArrayList<>();
    for (ExpandRel.Field field : expand.fields()) {
      List<Switch.Case> cases = new ArrayList<>();
      field
          .expressions()
          .forEach(value -> cases.add(new Switch.Case(Literals.i32(cases.size()), value)));
      // The last copy is the default, since a switch without one is nullable.
      boolean complete =
          !cases.isEmpty() && (field instanceof ExpandRel.Consistent || cases.size() == copies);
      Expression last = complete ? cases.remove(cases.size() - 1).result() : null;
      fields.add(
          (last != null && cases.isEmpty())
              ? last
              : Switch.of(FieldReference.column(both.schema(), width), cases, last));
    }
    List<Integer> emit = new ArrayList<>();
    IntStream.range(0, fields.size()).forEach(i -> emit.add(width + 1 + i));
    IntStream.range(fields.size(), width).forEach(emit::add);
    emit.add(width);
    return Replacements.withEmitOf(
        expand, ProjectRel.of(both, fields).withCommon(anchored.withEmit(emit)));
  }
}
