package dev.strait.cli;

import dev.strait.Limits;
import dev.strait.diagnostic.StraitException;
import dev.strait.extension.Catalog;
import dev.strait.yaml.ExtensionReader;
import dev.strait.yaml.ExtensionSource;
import dev.strait.yaml.StandardCatalog;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import picocli.CommandLine.Option;

/** The option {@code -e}, and the catalog that it makes of the standard one. */
final class ExtensionFiles {
  @Option(
      names = {"-e", "--extension"},
      paramLabel = "YAML",
      description = "Add an extension file; may be repeated.")
  private List<String> files = new ArrayList<>();

  /** Refuses a file with errors. Its warnings are for {@code lint} to show. */
  Catalog catalog(Console console, Catalog standard) {
    return ExtensionReader.using(standard)
        .load(files.stream().map(file -> source(file, console)).toArray(ExtensionSource[]::new));
  }

  /** For a command that has no use for the files, but should not pass over a broken one. */
  void requireValid(Console console) {
    if (!files.isEmpty()) {
      catalog(console, StandardCatalog.latest());
    }
  }

  List<String> files() {
    return files;
  }

  static ExtensionSource source(String file, Console console) {
    try {
      return file.equals(Inputs.STANDARD_STREAM)
          ? ExtensionSource.of(
              "<standard input>", console.in().readNBytes(Limits.standard().maxInputBytes() + 1))
          : ExtensionSource.of(Path.of(file));
    } catch (IOException | UncheckedIOException | InvalidPathException e) {
      throw new StraitException(Inputs.inFile(FileFaults.unreadable(e).diagnostics().get(0), file));
    }
  }
}
