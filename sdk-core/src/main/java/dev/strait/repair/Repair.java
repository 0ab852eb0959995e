package dev.strait.repair;

import static java.util.Objects.requireNonNull;

import dev.strait.diagnostic.Diagnostic;
import dev.strait.diagnostic.Severity;
import java.util.List;

/**
 * What a {@link Repairer} made of a plan or an extended expression.
 *
 * @param changes each with its place in what was given; all are warnings
 * @param remaining the validator's findings in {@code result}, and why some were not mended
 */
public record Repair<T>(T result, List<Diagnostic> changes, List<Diagnostic> remaining) {
  public Repair {
    requireNonNull(result, "result");
    changes = List.copyOf(changes);
    remaining = List.copyOf(remaining);
  }

  /** Whether no remaining finding is an error. */
  public boolean isValid() {
    return remaining.stream().noneMatch(finding -> finding.severity() == Severity.ERROR);
  }
}
