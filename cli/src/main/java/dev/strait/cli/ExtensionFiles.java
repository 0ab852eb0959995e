package dev.strait.cli;

import dev.strait.Limits;
import dev.strait.diagnostic.StraitException;
import dev.strait.dialect.Dialect;
import dev.strait.extension.Catalog;
import dev.strait.plan.PlanVersion;
import dev.strait.yaml.DialectReader;
import dev.strait.yaml.ExtensionReader;
import dev.strait.yaml.ExtensionSource;
import dev.strait.yaml.StandardCatalog;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The option {@code -e}, whose files are added to the standard catalog. */
final class ExtensionFiles {
  @Option(
      names = {"-e", "--extension"},
      paramLabel = "[URI=]YAML",
      description = "Add an extension file, with the URI if plans name it by one; may be repeated.")
  private List<String> arguments = new ArrayList<>();

  // Kept, since standard input can be read only once.
  private @Nullable List<ExtensionSource> sources;
  private final IdentityHashMap<Catalog, Catalog> catalogs = new IdentityHashMap<>();

  /** The standard catalog of each version, with these files. */
  Function<@Nullable PlanVersion, Catalog> catalogs(Console console) {
    return version ->
        catalogs.computeIfAbsent(
            StandardCatalog.forPlanVersion(version), standard -> catalog(console, standard));
  }

  /**
   * Refuses a file with errors. Warnings are for {@code lint} to show, unless they change what
   * binds.
   */
  Catalog catalog(Console console, Catalog standard) {
    ExtensionReader reader = ExtensionReader.using(standard);
    if (sources == null) {
      sources = arguments.stream().map(argument -> source(argument, console)).toList();
      reader =
          reader.onWarning(
              warning -> {
                if (warning.code().equals("extension.unknown-value")) {
                  console.warn(warning);
                }
              });
    }
    return standard.with(reader.read(sources));
  }

  /** Reports a broken file even where the command does not need the catalog. */
  void requireValid(Console console) {
    if (!arguments.isEmpty()) {
      catalog(console, StandardCatalog.latest());
    }
  }

  /** As given, each with its URI. */
  List<String> arguments() {
    return arguments;
  }

  List<String> files() {
    return arguments.stream().map(argument -> ExtensionArgument.parse(argument).file()).toList();
  }

  /** Warns of what the dialect names and neither these files nor any standard catalog has. */
  Dialect dialect(String file, Console console) {
    return DialectReader.using(catalog(console, StandardCatalog.anyVersion()))
        .onWarning(console::warn)
        .read(file, bytesOf(file, console));
  }

  static ExtensionSource source(String argument, Console console) {
    return ExtensionArgument.parse(argument).read(console);
  }

  /** Reads one byte past the limit, which is enough for a reader to refuse the file. */
  static byte[] bytesOf(String file, Console console) {
    int enough = Limits.standard().maxInputBytes() + 1;
    try {
      if (file.equals(Inputs.STANDARD_STREAM)) {
        return console.in().readNBytes(enough);
      }
      try (InputStream in = Files.newInputStream(Path.of(file))) {
        return in.readNBytes(enough);
      }
    } catch (IOException | InvalidPathException e) {
      throw new StraitException(Inputs.inFile(FileErrors.unreadable(e).diagnostics().get(0), file));
    }
  }
}
