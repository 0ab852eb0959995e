package dev.strait.extension;

import static java.util.Objects.requireNonNull;

import dev.strait.extension.internal.Maps;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Says that a declaration should no longer be used.
 *
 * @param since a version such as {@code 0.88.0}
 */
public record Deprecation(String since, String reason, Map<String, @Nullable Object> metadata) {
  public Deprecation {
    requireNonNull(since, "since");
    requireNonNull(reason, "reason");
    metadata = Maps.copyInOrder(metadata);
  }

  public static Deprecation of(String since, String reason) {
    return new Deprecation(since, reason, Map.of());
  }
}
