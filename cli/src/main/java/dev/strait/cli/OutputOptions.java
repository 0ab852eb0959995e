package dev.strait.cli;

import static java.util.Objects.requireNonNull;

import dev.strait.proto.Format;
import java.io.File;
import java.nio.file.Path;
import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.Spec;

/** The options that say where each file's plan goes. */
final class OutputOptions {
  @Spec(Spec.Target.MIXEE)
  private @Nullable CommandSpec command;

  @Option(
      names = {"-o", "--output"},
      paramLabel = "FILE",
      description = "Where the one plan goes; - is standard output.")
  private @Nullable String output;

  @Option(
      names = "--out-dir",
      paramLabel = "DIR",
      description = "A folder that gets each plan under its file's stem, as .bin, .json or .txtpb.")
  private @Nullable Path folder;

  /** The format that the name after {@code -o} promises; binary if there is none. */
  Format formatByName() {
    return output == null ? Format.BINARY : PlanFormats.namedBy(output);
  }

  /** Refuses to write over any of {@code inputs}, or to write one file twice. */
  void requireNoOverwrite(Collection<String> targets, List<String> inputs) {
    targets.forEach(new OverwriteGuard(requireNonNull(command).commandLine(), inputs)::check);
  }

  /** The output for each input file. Called before any work, so that bad usage writes nothing. */
  Map<String, String> targets(List<String> files, Format format) {
    if (output != null && folder == null) {
      if (files.size() > 1) {
        throw badUsage("-o takes one plan, but " + files.size() + " were given; use --out-dir");
      }
      return Map.of(files.get(0), output);
    }
    if (folder == null || output != null) {
      throw badUsage("give either -o FILE (- for standard output) or --out-dir DIR");
    }
    Map<String, String> targets = new LinkedHashMap<>();
    Map<String, String> byStem = new HashMap<>();
    for (String file : files) {
      String rival = byStem.put(stem(file), file);
      if (rival != null) {
        throw badUsage(
            rival
                + " and "
                + file
                + " have the same stem '"
                + stem(file)
                + "', so one would overwrite the other");
      }
      targets.put(file, folder + File.separator + stem(file) + PlanFormats.suffixOf(format));
    }
    return targets;
  }

  /** Where the tables that a file's plan reads go; null without {@code --out-dir}. */
  @Nullable String tableFolder(String file) {
    return folder == null ? null : folder + File.separator + stem(file) + ".tables";
  }

  private static String stem(String file) {
    String name = file.equals(Inputs.STANDARD_STREAM) ? "stdin" : new File(file).getName();
    int dot = name.lastIndexOf('.');
    return dot > 0 ? name.substring(0, dot) : name;
  }

  private ParameterException badUsage(String message) {
    return new ParameterException(requireNonNull(command).commandLine(), message);
  }
}
