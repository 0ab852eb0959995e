package dev.strait.type;

import java.util.List;
import org.jspecify.annotations.Nullable;

/** {@code map<key,value>}. */
public final class MapType extends CompositeType {
  public MapType(Type key, Type value, boolean nullable, @Nullable Variation variation) {
    super(List.of(key, value), nullable, variation);
  }

  public Type key() {
    return children().get(0);
  }

  public Type value() {
    return children().get(1);
  }

  @Override
  public BuiltinClass typeClass() {
    return BuiltinClass.MAP;
  }

  @Override
  public MapType withNullable(boolean nullable) {
    return nullable == nullable() ? this : new MapType(key(), value(), nullable, variation());
  }
}
