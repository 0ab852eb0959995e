package dev.strait.rewrite.internal.lower;

import dev.strait.plan.expr.Expression;
import dev.strait.plan.expr.FieldReference;
import dev.strait.plan.expr.Mask;
import dev.strait.plan.expr.NestedStruct;
import dev.strait.plan.expr.Segment;
import dev.strait.plan.expr.Selection;
import dev.strait.rewrite.internal.Casts;
import dev.strait.type.StructType;
import dev.strait.type.Type;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Spells what a mask keeps of a struct by references to its fields. */
final class MaskedValues {
  private MaskedValues() {}

  /** Refuses a mask that cuts into a list or a map. */
  static Expression of(FieldReference value, @Nullable Selection kept, boolean keepsSingular) {
    if (kept == null) {
      return value;
    }
    if (!(kept instanceof Selection.Fields fields && value.type() instanceof StructType struct)) {
      throw new Refusal("a mask that cuts into a list or a map has no counterpart");
    }
    List<Expression> parts = new ArrayList<>();
    for (Selection.Field field : fields.fields()) {
      parts.add(of(value.then(new Segment.Field(field.ordinal())), field.child(), keepsSingular));
    }
    Type type = Mask.of(fields, keepsSingular).applyTo(struct);
    if (parts.size() == 1 && !keepsSingular) {
      return Casts.to(parts.get(0), type);
    }
    // A reference through a nullable struct is nullable, and the field itself may not be.
    List<Type> types = ((StructType) type).fields();
    Expression rebuilt =
        NestedStruct.of(
                IntStream.range(0, parts.size())
                    .mapToObj(i -> Casts.to(parts.get(i), types.get(i)))
                    .toList())
            .withVariation(struct.variation());
    return struct.nullable()
        ? MeasureFiltersToArguments.nullUnless(Conditions.test("is_not_null", value), rebuilt)
        : rebuilt;
  }
}
