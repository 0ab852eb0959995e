package dev.strait.type;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * {@code decimal<precision,scale>}.
 *
 * @param precision all digits
 * @param scale the digits after the point
 */
public record DecimalType(int precision, int scale, boolean nullable, @Nullable Variation variation)
    implements Type {
  @Override
  public BuiltinClass typeClass() {
    return BuiltinClass.DECIMAL;
  }

  @Override
  public List<TypeParameter> parameters() {
    return List.of(TypeParameter.of(precision), TypeParameter.of(scale));
  }

  @Override
  public DecimalType withNullable(boolean nullable) {
    return nullable == this.nullable
        ? this
        : new DecimalType(precision, scale, nullable, variation);
  }

  @Override
  public String toString() {
    return TypePrinter.print(this);
  }
}
