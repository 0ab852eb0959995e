package dev.strait.type;

import java.util.List;
import org.jspecify.annotations.Nullable;

/** {@code list<element>}. */
public final class ListType extends CompositeType {
  public ListType(Type element, boolean nullable, @Nullable Variation variation) {
    super(List.of(element), nullable, variation);
  }

  public Type element() {
    return children().get(0);
  }

  @Override
  public BuiltinClass typeClass() {
    return BuiltinClass.LIST;
  }

  @Override
  public ListType withNullable(boolean nullable) {
    return nullable == nullable() ? this : new ListType(element(), nullable, variation());
  }
}
