package dev.strait.extension.internal;

import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** What constructors need beyond {@link Map#copyOf}, which forgets the order and refuses nulls. */
public final class Maps {
  private Maps() {}

  public static <V extends @Nullable Object> Map<String, V> copyInOrder(Map<String, V> map) {
    return map.isEmpty() ? Map.of() : Collections.unmodifiableMap(new LinkedHashMap<>(map));
  }
}
