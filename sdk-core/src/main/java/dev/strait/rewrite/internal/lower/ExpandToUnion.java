package dev.strait.rewrite.internal.lower;

import dev.strait.plan.expr.Expression;
import dev.strait.plan.literal.Literals;
import dev.strait.plan.rel.ExpandRel;
import dev.strait.plan.rel.Rel;
import java.util.ArrayList;
import java.util.List;

/** Removes an expand: each copy is a project over the input. Needs {@code UNION_ALL}. */
public final class ExpandToUnion {
  private ExpandToUnion() {}

  public static Rel apply(ExpandRel expand) {
    Rel input = expand.input();
    int copies =
        expand.fields().stream().mapToInt(field -> field.expressions().size()).max().orElse(1);
    List<Rel> parts = new ArrayList<>();
    for (int copy = 0; copy < Math.max(1, copies); copy++) {
      List<Expression> values = new ArrayList<>();
      for (ExpandRel.Field field : expand.fields()) {
        int index = field instanceof ExpandRel.Consistent ? 0 : copy;
        values.add(
            index < field.expressions().size()
                ? field.expressions().get(index)
                : Replacements.nullLike(expand.directSchema().fields().get(values.size())));
      }
      values.addAll(Columns.at(input, Columns.range(values.size(), Columns.width(input))));
      values.add(Literals.i32(copy));
      parts.add(Replacements.projected(input, values, Replacements.anchorOf(expand)));
    }
    return Replacements.typedAs(expand, Replacements.unionAll(parts));
  }
}
