package dev.strait.yaml;

import static java.util.Objects.requireNonNull;

import dev.strait.Limits;
import dev.strait.diagnostic.Diagnostic;
import dev.strait.diagnostic.Severity;
import dev.strait.diagnostic.StraitException;
import dev.strait.extension.Catalog;
import dev.strait.target.Target;
import dev.strait.yaml.internal.ParsedFile;
import java.util.List;
import java.util.function.Consumer;

/** Reads target files. Readers are immutable and thread-safe. */
public final class TargetReader {
  private final Catalog catalog;
  private final Limits limits;
  private final Consumer<Diagnostic> listener;

  private TargetReader(Catalog catalog, Limits limits, Consumer<Diagnostic> listener) {
    this.catalog = requireNonNull(catalog, "catalog");
    this.limits = requireNonNull(limits, "limits");
    this.listener = requireNonNull(listener, "listener");
  }

  /** For files that name only functions of the standard catalog, in any version. */
  public static TargetReader standard() {
    return using(StandardCatalog.anyVersion());
  }

  /** Looks the functions that a file names up in {@code catalog}. */
  public static TargetReader using(Catalog catalog) {
    return new TargetReader(catalog, Limits.standard(), warning -> {});
  }

  public TargetReader withLimits(Limits limits) {
    return new TargetReader(catalog, limits, listener);
  }

  /** Tells {@code listener} of the warnings about files that are read. */
  public TargetReader onWarning(Consumer<Diagnostic> listener) {
    return new TargetReader(catalog, limits, listener);
  }

  /**
   * Reads UTF-8, UTF-16 or UTF-32. Findings refer to the file by {@code name}.
   *
   * @throws StraitException with every error, each at its line and column
   */
  public Target read(String name, byte[] bytes) {
    ParsedFile file = ParsedFile.ofTarget(name, bytes, limits);
    Target target = file.target(catalog);
    List<Diagnostic> errors =
        file.findings().stream().filter(finding -> finding.severity() == Severity.ERROR).toList();
    if (!errors.isEmpty()) {
      throw new StraitException(errors);
    }
    file.findings().forEach(listener);
    return requireNonNull(target);
  }
}
