package dev.strait.extension;

import dev.strait.type.TypeParameter;
import org.jspecify.annotations.Nullable;

/** What a parameter of a type is. */
public enum ParameterKind {
  DATA_TYPE("a type"),
  BOOLEAN("a boolean"),
  INTEGER("an integer"),
  ENUMERATION("an enumeration value"),
  STRING("a string");

  private final String description;

  ParameterKind(String description) {
    this.description = description;
  }

  /** Null for a skipped parameter. */
  public static @Nullable ParameterKind of(TypeParameter parameter) {
    if (parameter instanceof TypeParameter.DataType) {
      return DATA_TYPE;
    }
    if (parameter instanceof TypeParameter.IntegerValue) {
      return INTEGER;
    }
    if (parameter instanceof TypeParameter.BooleanValue) {
      return BOOLEAN;
    }
    if (parameter instanceof TypeParameter.EnumValue) {
      return ENUMERATION;
    }
    return parameter instanceof TypeParameter.StringValue ? STRING : null;
  }

  /** For messages, such as {@code an integer}. */
  public String description() {
    return description;
  }
}
