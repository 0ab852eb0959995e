package dev.strait.extension;

import org.jspecify.annotations.Nullable;

/** An overload, with the function and the extension that it belongs to. */
public record Candidate(String extension, FunctionDeclaration function, Overload overload) {
  /** What a call of this overload holds. */
  public FunctionId id() {
    return new FunctionId(extension, Signature.of(function.name(), overload).toString());
  }

  /** That of the overload, or else that of the function; null if neither is deprecated. */
  public @Nullable Deprecation deprecation() {
    return overload.deprecation() != null ? overload.deprecation() : function.deprecation();
  }

  /** As in {@code add(x: i32, y: i32) -> i32}. */
  @Override
  public String toString() {
    return function.name() + overload;
  }
}
