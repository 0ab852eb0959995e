package dev.strait.dialect;

import static java.util.Objects.requireNonNull;

import dev.strait.extension.internal.Maps;
import dev.strait.type.BuiltinClass;
import dev.strait.type.TypeClass;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * A class of types that an engine supports.
 *
 * @param maxima the highest value for each of the class's first parameters: a length, a precision,
 *     or a decimal's precision and scale; empty for no bound
 * @param systemName the engine's own name for it, or empty
 * @param asColumn whether a table's column may have it; null, where the dialect is silent, allows
 *     it
 */
public record SupportedType(
    TypeClass typeClass,
    List<Integer> maxima,
    String systemName,
    @Nullable Boolean asColumn,
    Map<String, @Nullable Object> metadata) {
  public SupportedType {
    requireNonNull(typeClass, "typeClass");
    maxima = List.copyOf(maxima);
    requireNonNull(systemName, "systemName");
    metadata = Maps.copyInOrder(metadata);
    if (typeClass == BuiltinClass.FUNC || !TypeUse.current(typeClass).equals(typeClass)) {
      throw new IllegalArgumentException("a dialect has no name for " + typeClass.typeName());
    }
    List<Integer> highest = TypeUse.highestSizes(typeClass);
    if (!maxima.isEmpty()
        && (maxima.size() != highest.size()
            || !new TypeUse(typeClass, maxima).sizesInRange().equals(maxima))) {
      throw new IllegalArgumentException(
          typeClass.typeName() + " takes maxima from 0 up to " + highest + ", not " + maxima);
    }
  }

  public static SupportedType of(TypeClass typeClass, int... maxima) {
    return new SupportedType(typeClass, Arrays.stream(maxima).boxed().toList(), "", null, Map.of());
  }
}
