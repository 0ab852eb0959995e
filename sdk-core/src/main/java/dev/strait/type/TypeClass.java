package dev.strait.type;

import java.io.Serializable;

/** What a type is, apart from its parameters, nullability and variation. */
public sealed interface TypeClass extends Serializable permits BuiltinClass, UserClass {
  /** The name in canonical text: {@code decimal}, or {@code u!point}. */
  String typeName();
}
