package dev.strait.extension;

import org.jspecify.annotations.Nullable;

/**
 * How often an overload's last argument may be given.
 *
 * @param max null for no bound
 * @param consistent whether its variables must have the same values each time
 */
public record Variadic(int min, @Nullable Integer max, boolean consistent) {
  public static Variadic atLeast(int min) {
    return new Variadic(min, null, true);
  }
}
