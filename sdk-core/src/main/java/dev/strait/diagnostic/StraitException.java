package dev.strait.diagnostic;

import static java.util.stream.Collectors.joining;

import java.util.List;

/** Refuses an input or a value, with the findings that say why. */
public final class StraitException extends RuntimeException {
  private static final long serialVersionUID = 1;

  private final List<Diagnostic> diagnostics;

  public StraitException(Diagnostic diagnostic) {
    this(List.of(diagnostic));
  }

  public StraitException(List<Diagnostic> diagnostics) {
    super(diagnostics.stream().map(Diagnostic::toString).collect(joining("\n")));
    if (diagnostics.isEmpty()) {
      throw new IllegalArgumentException("a refusal needs at least one diagnostic");
    }
    this.diagnostics = List.copyOf(diagnostics);
  }

  /** The findings, at least one. */
  public List<Diagnostic> diagnostics() {
    return diagnostics;
  }
}
