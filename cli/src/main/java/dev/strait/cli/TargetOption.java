package dev.strait.cli;

import static java.util.Objects.requireNonNull;

import dev.strait.extension.Catalog;
import dev.strait.internal.shared.Spelling;
import dev.strait.target.Target;
import dev.strait.yaml.StandardTargets;
import dev.strait.yaml.TargetReader;
import java.io.File;
import java.util.List;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.Spec;

/** The option {@code --for}, which names a shipped target or a target's file. */
final class TargetOption {
  @Spec(Spec.Target.MIXEE)
  private @Nullable CommandSpec command;

  @Option(
      names = "--for",
      paramLabel = "datafusion|acero|FILE",
      description = "The consumer that the plans are for: a shipped target, or a target's file.")
  private @Nullable String name;

  /** Null without the option. A shipped target's name outranks a file of that name. */
  @Nullable Target read(Supplier<Catalog> catalog, Console console) {
    if (name == null) {
      return null;
    }
    for (String rival : List.of("--dialect", "--spec")) {
      if (requireNonNull(command).commandLine().getParseResult().hasMatchedOption(rival)) {
        throw badUsage(
            rival + " does not go with --for, since a target has its own dialect and spec version");
      }
    }
    if (StandardTargets.names().contains(name)) {
      return StandardTargets.named(name);
    } else if (name.matches("\\w*") && !new File(name).exists()) {
      throw badUsage(
          "--for takes "
              + String.join(", ", StandardTargets.names())
              + " or a target's file, not '"
              + name
              + "'"
              + Spelling.suggestion(name, StandardTargets.names()));
    }
    return TargetReader.using(catalog.get())
        .onWarning(console::warn)
        .read(name, ExtensionFiles.bytesOf(name, console));
  }

  boolean isGiven() {
    return name != null;
  }

  /** The target's file, which no output may replace. */
  List<String> files() {
    return name == null || StandardTargets.names().contains(name) ? List.of() : List.of(name);
  }

  private ParameterException badUsage(String message) {
    return new ParameterException(requireNonNull(command).commandLine(), message);
  }
}
