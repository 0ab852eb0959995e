package dev.strait.yaml;

import static java.util.Objects.requireNonNull;

import dev.strait.Limits;
import dev.strait.diagnostic.Diagnostic;
import dev.strait.diagnostic.Severity;
import dev.strait.diagnostic.StraitException;
import dev.strait.dialect.Dialect;
import dev.strait.yaml.internal.DialectMapper;
import dev.strait.yaml.internal.ParsedFile;
import java.util.List;
import java.util.function.Consumer;

/** Reads dialect files by the specification's schema. Readers are immutable and thread-safe. */
public final class DialectReader {
  private final Limits limits;
  private final Consumer<Diagnostic> listener;

  private DialectReader(Limits limits, Consumer<Diagnostic> listener) {
    this.limits = requireNonNull(limits, "limits");
    this.listener = requireNonNull(listener, "listener");
  }

  public static DialectReader standard() {
    return new DialectReader(Limits.standard(), warning -> {});
  }

  public DialectReader withLimits(Limits limits) {
    return new DialectReader(limits, listener);
  }

  /** Tells {@code listener} of the warnings about files that are read. */
  public DialectReader onWarning(Consumer<Diagnostic> listener) {
    return new DialectReader(limits, listener);
  }

  /**
   * Reads UTF-8, UTF-16 or UTF-32. Findings refer to the file by {@code name}.
   *
   * @throws StraitException with every error, each at its line and column
   */
  public Dialect read(String name, byte[] bytes) {
    ParsedFile file = new ParsedFile(name);
    Dialect dialect = DialectMapper.read(file, bytes, limits);
    List<Diagnostic> errors =
        file.findings().stream().filter(finding -> finding.severity() == Severity.ERROR).toList();
    if (!errors.isEmpty()) {
      throw new StraitException(errors);
    }
    file.findings().forEach(listener);
    return requireNonNull(dialect);
  }
}
