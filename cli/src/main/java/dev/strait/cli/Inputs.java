package dev.strait.cli;

import static java.util.Objects.requireNonNull;

import dev.strait.Limits;
import dev.strait.diagnostic.Diagnostic;
import dev.strait.diagnostic.Location;
import dev.strait.diagnostic.Severity;
import dev.strait.diagnostic.StraitException;
import dev.strait.dialect.Dialect;
import dev.strait.extension.Catalog;
import dev.strait.plan.PlanVersion;
import dev.strait.proto.PlanReader;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.Spec;

/** The options for reading plans, and the loop over a command's files, which survives a bad one. */
final class Inputs {
  static final String STANDARD_STREAM = "-";
  static final String REPAIR_HINT = "The plan is not valid; 'strait convert --repair' may mend it.";

  /** Codes for dropped data, which every command warns of, even one that does not validate. */
  private static final Set<String> LOSSES = Set.of("read.unknown-field", "read.overridden-field");

  /** For a diagnostic code, the option that would avoid it. */
  private static final Map<String, String> OPTIONS =
      Map.of(
          "read.unknown-field",
          "--ignore-unknown",
          "limit.depth",
          "--max-depth",
          "limit.columns",
          "--max-columns",
          "extension.not-supplied",
          "--extension",
          "repair.misread",
          "--trim-projects",
          "repair.surplus-columns",
          "--trim-projects");

  @Spec(Spec.Target.MIXEE)
  private @Nullable CommandSpec command;

  @Mixin private ExtensionFiles extensions = new ExtensionFiles();

  @Option(
      names = "--ignore-unknown",
      description = "Drop, with a warning, fields that no known spec version has.")
  private boolean ignoresUnknown;

  @Option(
      names = "--max-depth",
      paramLabel = "N",
      description =
          "How deep relations, expressions and types may nest (default: ${DEFAULT-VALUE}).")
  private int maxDepth = Limits.standard().maxDepth();

  @Option(
      names = "--max-input-bytes",
      paramLabel = "N",
      description = "The size of the largest input (default: ${DEFAULT-VALUE}).")
  private int maxInputBytes = Limits.standard().maxInputBytes();

  @Option(
      names = "--max-columns",
      paramLabel = "N",
      description = "How many columns a plan may derive in all (default: ${DEFAULT-VALUE}).")
  private int maxColumns = Limits.standard().maxColumns();

  private final List<Diagnostic> tolerated = new ArrayList<>();
  private boolean droppedData;

  List<String> extensionFiles() {
    return extensions.files();
  }

  /** Whether the current file lost a field, which has been warned of. */
  boolean droppedData() {
    return droppedData;
  }

  Dialect dialect(String file, Console console) {
    return extensions.dialect(file, console);
  }

  /** The faults that the reader tolerated in the current file, except those already warned of. */
  List<Diagnostic> tolerated() {
    return List.copyOf(tolerated);
  }

  /** The standard catalog of each version, with the extension files. */
  Function<@Nullable PlanVersion, Catalog> catalogs(Console console) {
    return extensions.catalogs(console);
  }

  /** Returns the exit status. Each refusal goes to standard error. */
  int forEach(List<String> files, Console console, BiConsumer<String, Document> action) {
    return forEach(files, console, action, (file, faults) -> faults.forEach(console::warn));
  }

  int forEach(
      List<String> files,
      Console console,
      BiConsumer<String, Document> action,
      BiConsumer<String, List<Diagnostic>> report) {
    PlanReader reader = reader();
    extensions.requireValid(console);
    return each(files, console, file -> action.accept(file, read(reader, file, console)), report);
  }

  /** Works on each file, and goes on past a bad one. Returns the exit status. */
  static int each(
      List<String> files,
      Console console,
      Consumer<String> work,
      BiConsumer<String, List<Diagnostic>> report) {
    int status = Main.SUCCESS;
    for (String file : files) {
      try {
        work.accept(file);
      } catch (UncheckedIOException outputFailed) {
        throw outputFailed;
      } catch (RuntimeException | OutOfMemoryError | StackOverflowError fault) {
        status = Main.BAD_INPUT;
        report.accept(
            file, diagnose(fault).stream().map(diagnostic -> inFile(diagnostic, file)).toList());
        console.traceIfDebugging(fault);
      }
    }
    return status;
  }

  ParameterException badUsage(String message) {
    return new ParameterException(requireNonNull(command).commandLine(), message);
  }

  /** A finding that is in another file, such as a table that a plan reads, stays there. */
  static Diagnostic inFile(Diagnostic diagnostic, String file) {
    String known = diagnostic.location().file();
    return known.isEmpty() || known.equals(file)
        ? diagnostic.withLocation(diagnostic.location().withFile(nameOf(file)))
        : diagnostic;
  }

  static String nameOf(String file) {
    return file.equals(STANDARD_STREAM) ? "<standard input>" : file;
  }

  private byte[] withinLimit(byte[] bytes) {
    if (bytes.length > maxInputBytes) {
      throw tooLarge();
    }
    return bytes;
  }

  private PlanReader reader() {
    if (Math.min(maxDepth, Math.min(maxInputBytes, maxColumns)) < 1) {
      throw badUsage("a limit must be at least 1");
    }
    PlanReader reader =
        PlanReader.standard()
            .withLimits(
                Limits.standard()
                    .withMaxDepth(maxDepth)
                    .withMaxInputBytes(maxInputBytes)
                    .withMaxColumns(maxColumns));
    return ignoresUnknown ? reader.ignoringUnknownFields() : reader;
  }

  private Document read(PlanReader reader, String file, Console console) {
    tolerated.clear();
    droppedData = false;
    return Document.read(
        reader,
        bytesOf(file, console),
        fault -> {
          if (!LOSSES.contains(fault.code())) {
            tolerated.add(fault);
          } else {
            droppedData = true;
            console.warn(
                inFile(
                    new Diagnostic(
                        fault.code(),
                        Severity.WARNING,
                        "dropped: " + fault.message(),
                        fault.location()),
                    file));
          }
        });
  }

  byte[] bytesOf(String file, Console console) {
    // One byte past the limit is enough to refuse a stream.
    int enough = (int) Math.min(maxInputBytes + 1L, Integer.MAX_VALUE);
    try {
      if (file.equals(STANDARD_STREAM)) {
        return withinLimit(console.in().readNBytes(enough));
      }
      Path path = Path.of(file);
      if (Files.isRegularFile(path) && Files.size(path) > maxInputBytes) {
        throw tooLarge();
      }
      try (InputStream in = Files.newInputStream(path)) {
        return withinLimit(in.readNBytes(enough));
      }
    } catch (IOException | InvalidPathException e) {
      throw FileErrors.unreadable(e);
    }
  }

  /** Other limits have this code too, and the option moves none of them. */
  private StraitException tooLarge() {
    return new StraitException(
        Diagnostic.error(
            "limit.size",
            "the input is larger than the limit of "
                + maxInputBytes
                + " bytes (see --max-input-bytes)",
            Location.NOWHERE));
  }

  static Diagnostic withAdvice(Diagnostic fault) {
    String option = OPTIONS.get(fault.code());
    return option == null
        ? fault
        : new Diagnostic(
            fault.code(),
            fault.severity(),
            fault.message() + " (see " + option + ")",
            fault.location());
  }

  private static List<Diagnostic> diagnose(Throwable fault) {
    if (fault instanceof StraitException refusal) {
      return refusal.diagnostics().stream().map(Inputs::withAdvice).toList();
    }
    return List.of(
        fault instanceof OutOfMemoryError
            ? Diagnostic.error(
                "limit.memory",
                "Java ran out of memory; give it more, as with JAVA_OPTS=-Xmx4g",
                Location.NOWHERE)
            : Diagnostic.error(
                "internal", "a bug in Strait, which --debug traces: " + fault, Location.NOWHERE));
  }
}
