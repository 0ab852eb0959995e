package dev.strait.yaml;

import static java.util.Objects.requireNonNull;

import dev.strait.Limits;
import dev.strait.diagnostic.Diagnostic;
import dev.strait.diagnostic.Location;
import dev.strait.diagnostic.Severity;
import dev.strait.diagnostic.StraitException;
import dev.strait.extension.Catalog;
import dev.strait.extension.Extension;
import dev.strait.yaml.internal.ParsedFile;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;

/**
 * Reads extension files by the specification's schema, and checks them against each other and a
 * catalog. Every finding has its file, line and column. Readers are immutable and thread-safe.
 */
public final class ExtensionReader {
  private final Catalog catalog;
  private final Limits limits;
  private final Consumer<Diagnostic> listener;

  private ExtensionReader(Catalog catalog, Limits limits, Consumer<Diagnostic> listener) {
    this.catalog = requireNonNull(catalog, "catalog");
    this.limits = requireNonNull(limits, "limits");
    this.listener = requireNonNull(listener, "listener");
  }

  /** Files may depend on each other and on the latest standard catalog. */
  public static ExtensionReader standard() {
    return using(StandardCatalog.latest());
  }

  /** Files may depend on each other and on {@code catalog}. */
  public static ExtensionReader using(Catalog catalog) {
    return new ExtensionReader(catalog, Limits.standard(), warning -> {});
  }

  public ExtensionReader withLimits(Limits limits) {
    return new ExtensionReader(catalog, limits, listener);
  }

  /** Tells {@code listener} of the warnings about files that are read. */
  public ExtensionReader onWarning(Consumer<Diagnostic> listener) {
    return new ExtensionReader(catalog, limits, listener);
  }

  /** Reads one file. See {@link #read(List)}. */
  public Extension read(ExtensionSource source) {
    return read(List.of(source)).get(0);
  }

  /**
   * Reads files that may depend on each other, in any order.
   *
   * @throws StraitException with every error
   */
  public List<Extension> read(List<ExtensionSource> sources) {
    List<ParsedFile> files = check(sources);
    List<Diagnostic> findings = findings(files);
    List<Diagnostic> errors =
        findings.stream().filter(finding -> finding.severity() == Severity.ERROR).toList();
    if (!errors.isEmpty()) {
      throw new StraitException(errors);
    }
    findings.forEach(listener);
    return files.stream().map(file -> requireNonNull(file.extension())).toList();
  }

  /** This reader's catalog with the extensions of these files. See {@link #read(List)}. */
  public Catalog load(ExtensionSource... sources) {
    return catalog.with(read(List.of(sources)));
  }

  /** Every error and warning, by file and line. Nothing is thrown. */
  public List<Diagnostic> lint(List<ExtensionSource> sources) {
    return findings(check(sources));
  }

  private List<ParsedFile> check(List<ExtensionSource> sources) {
    List<ParsedFile> files = sources.stream().map(source -> source.parse(limits)).toList();
    Map<String, ParsedFile> byUrn = new LinkedHashMap<>();
    for (ParsedFile file : files) {
      Extension extension = file.extension();
      ParsedFile earlier = extension == null ? null : byUrn.putIfAbsent(extension.urn(), file);
      if (extension != null && earlier != null && !extension.equals(earlier.extension())) {
        file.report(
            Diagnostic.error(
                "extension.repeated",
                earlier.name() + " has the URN '" + extension.urn() + "' too",
                Location.ofPath("urn")));
      }
    }
    for (Diagnostic finding :
        catalog.check(
            byUrn.values().stream().map(file -> requireNonNull(file.extension())).toList())) {
      requireNonNull(byUrn.get(finding.location().file())).report(finding);
    }
    return files;
  }

  private static List<Diagnostic> findings(List<ParsedFile> files) {
    return files.stream().flatMap(file -> file.findings().stream()).toList();
  }
}
