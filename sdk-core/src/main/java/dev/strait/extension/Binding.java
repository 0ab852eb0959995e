package dev.strait.extension;

import dev.strait.type.Type;
import org.jspecify.annotations.Nullable;

/**
 * An overload that takes some operands, and the types that it gives for them.
 *
 * @param type the result's
 * @param intermediateType what passes between the phases of an aggregation; null if none is
 *     declared
 */
public record Binding(Candidate candidate, Type type, @Nullable Type intermediateType) {
  public FunctionId id() {
    return candidate.id();
  }
}
