package dev.strait.type;

import java.util.List;
import org.jspecify.annotations.Nullable;

/** Fields by position. A row is a struct too; a {@link NamedStruct} adds the names. */
public final class StructType extends CompositeType {
  public StructType(List<Type> fields, boolean nullable, @Nullable Variation variation) {
    super(fields, nullable, variation);
  }

  public List<Type> fields() {
    return children();
  }

  /**
   * How many names a {@link NamedStruct} needs for this type, at most {@link Integer#MAX_VALUE}.
   */
  public int nameCount() {
    return nameCountOf(this);
  }

  @Override
  public BuiltinClass typeClass() {
    return BuiltinClass.STRUCT;
  }

  @Override
  public StructType withNullable(boolean nullable) {
    return nullable == nullable() ? this : new StructType(fields(), nullable, variation());
  }
}
