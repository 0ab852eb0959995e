package dev.strait.type;

import java.util.List;
import org.jspecify.annotations.Nullable;

/** A built-in type without parameters, such as {@code i32} or {@code date}. */
public record SimpleType(BuiltinClass typeClass, boolean nullable, @Nullable Variation variation)
    implements Type {
  public SimpleType {
    typeClass.requireShape(Shape.SIMPLE);
  }

  @Override
  public List<TypeParameter> parameters() {
    return List.of();
  }

  @Override
  public SimpleType withNullable(boolean nullable) {
    return nullable == this.nullable ? this : new SimpleType(typeClass, nullable, variation);
  }

  @Override
  public String toString() {
    return TypePrinter.print(this);
  }
}
