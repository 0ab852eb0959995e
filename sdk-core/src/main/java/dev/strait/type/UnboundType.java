package dev.strait.type;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Stands where a type is not known: a producer gave none, or a reference leads nowhere.
 *
 * <p>It has no nullability of its own. It counts as nullable, so that nothing derived from it
 * promises too much.
 */
public record UnboundType() implements Type {
  @Override
  public BuiltinClass typeClass() {
    return BuiltinClass.UNBOUND;
  }

  @Override
  public boolean nullable() {
    return true;
  }

  @Override
  public @Nullable Variation variation() {
    return null;
  }

  @Override
  public List<TypeParameter> parameters() {
    return List.of();
  }

  @Override
  public UnboundType withNullable(boolean nullable) {
    return this;
  }

  @Override
  public String toString() {
    return TypePrinter.print(this);
  }
}
