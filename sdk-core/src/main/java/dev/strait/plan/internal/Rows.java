package dev.strait.plan.internal;

import dev.strait.internal.FrozenList;
import dev.strait.type.StructType;
import dev.strait.type.Type;
import dev.strait.type.Types;
import java.util.List;

/** The steps from which relations derive their schemas. A row is a required struct. */
public final class Rows {
  public static final StructType EMPTY = Types.struct();

  /**
   * A row of which not even the width is known, told from {@link #EMPTY} by identity. No position
   * after it is known either, so whatever is joined to it is unknown too.
   */
  public static final StructType UNKNOWN = Types.struct();

  private Rows() {}

  @SuppressWarnings("ReferenceEquality")
  public static boolean isKnown(StructType row) {
    return row != UNKNOWN;
  }

  public static StructType of(Type... columns) {
    return Types.struct(List.of(columns));
  }

  public static StructType asRow(StructType struct) {
    return struct.withNullable(false);
  }

  /** The type at {@code ordinal}, or {@code unbound} where there is none. */
  public static Type column(StructType row, int ordinal) {
    return ordinal >= 0 && ordinal < row.fields().size()
        ? row.fields().get(ordinal)
        : Types.UNBOUND;
  }

  public static StructType select(StructType row, List<Integer> ordinals) {
    return Types.struct(FrozenList.of(ordinals.size(), i -> column(row, ordinals.get(i))));
  }

  public static StructType concat(StructType left, StructType right) {
    return isKnown(right) ? append(left, right.fields()) : UNKNOWN;
  }

  public static StructType append(StructType row, List<Type> more) {
    return isKnown(row) ? Types.struct(FrozenList.concat(row.fields(), more)) : UNKNOWN;
  }

  public static StructType withNullableColumns(StructType row) {
    return isKnown(row)
        ? Types.struct(
            FrozenList.of(row.fields().size(), i -> row.fields().get(i).withNullable(true)))
        : UNKNOWN;
  }
}
