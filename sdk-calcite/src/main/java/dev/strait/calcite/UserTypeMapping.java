package dev.strait.calcite;

import dev.strait.type.UserType;
import org.apache.calcite.rel.type.RelDataType;
import org.apache.calcite.rel.type.RelDataTypeFactory;
import org.jspecify.annotations.Nullable;

/** Your own Calcite types for some user-defined types. Each method gives null for the others. */
public interface UserTypeMapping {
  /** The nullability of the result does not matter. */
  @Nullable RelDataType toCalcite(UserType type, RelDataTypeFactory factory);

  /** The nullability of the result does not matter. */
  @Nullable UserType toStrait(RelDataType type);
}
