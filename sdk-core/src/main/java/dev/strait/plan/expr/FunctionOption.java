package dev.strait.plan.expr;

import static java.util.Objects.requireNonNull;

import java.util.List;

/**
 * How a call should treat a corner case, such as {@code overflow}.
 *
 * @param preferences the behaviors that the producer accepts, the most wanted first
 */
public record FunctionOption(String name, List<String> preferences) {
  public FunctionOption {
    requireNonNull(name, "name");
    preferences = List.copyOf(preferences);
  }
}
