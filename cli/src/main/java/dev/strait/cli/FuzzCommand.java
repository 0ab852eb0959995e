package dev.strait.cli;

import static java.util.Objects.requireNonNull;

import dev.strait.plan.Plan;
import dev.strait.proto.Format;
import dev.strait.proto.PlanWriter;
import dev.strait.testkit.Coverage;
import dev.strait.testkit.Mutant;
import dev.strait.testkit.Profile;
import java.io.File;
import java.util.Locale;
import java.util.Random;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.Spec;

@Command(name = "fuzz", description = "Write generated plans, one a file.")
final class FuzzCommand implements Callable<Integer> {
  private static final String INDEX = "index.jsonl";

  private final Console console;

  @Spec private @Nullable CommandSpec spec;
  @Mixin private ExtensionFiles extensions = new ExtensionFiles();

  @Option(
      names = "--seed",
      required = true,
      paramLabel = "N",
      description = "The same seed gives the same files.")
  private long seed;

  @Option(
      names = "--count",
      required = true,
      paramLabel = "N",
      description = "How many plans to write.")
  private int count;

  @Option(
      names = "--to",
      paramLabel = "binary|json|text",
      description = "The format to write; binary if none is given.")
  private Format format = Format.BINARY;

  @Option(
      names = "--dialect",
      paramLabel = "YAML",
      description = "Use only what this dialect supports.")
  private @Nullable String dialectFile;

  @Option(
      names = "--runnable",
      description = "Only queries over virtual tables, with determined rows.")
  private boolean runnable;

  @Option(
      names = "--size",
      paramLabel = "N",
      description = "About the most relations in a plan; 8 if none is given.")
  private @Nullable Integer size;

  @Option(
      names = "--invalid",
      description = "Break one rule in each plan, and list the codes in " + INDEX + ".")
  private boolean invalid;

  @Option(
      names = "--out-dir",
      required = true,
      paramLabel = "DIR",
      description = "The folder for the plans.")
  private String folder = "";

  FuzzCommand(Console console) {
    this.console = console;
  }

  @Override
  public Integer call() {
    if (count < 1) {
      throw badUsage("--count must be at least 1, not " + count);
    } else if (folder.isEmpty()) {
      throw badUsage("--out-dir needs the name of a folder");
    }
    Profile profile = profile();
    PlanWriter writer = PlanWriter.standard().withFormat(format);
    Random seeds = new Random(seed);
    Coverage coverage = new Coverage();
    StringBuilder index = new StringBuilder();
    try {
      for (int i = 1; i <= count; i++) {
        String name = String.format(Locale.ROOT, "plan-%06d%s", i, OutputFile.suffixOf(format));
        Mutant mutant = invalid ? profile.mutant(seeds.nextLong()) : null;
        Plan plan = mutant == null ? profile.plan(seeds.nextLong()) : mutant.plan();
        OutputFile.write(folder + File.separator + name, out -> writer.write(plan, out));
        coverage.add(plan);
        if (mutant != null) {
          index.append(JsonLine.ofMutant(name, mutant)).append('\n');
        }
        if (i % 25 == 0) {
          console.showProgress(i + " of " + count + " plans");
        }
      }
    } finally {
      console.showProgress("");
    }
    if (invalid) {
      OutputFile.write(folder + File.separator + INDEX, index.toString());
    }
    console.print("wrote " + coverage + " to " + Console.visible(folder));
    return Main.FINE;
  }

  private Profile profile() {
    Profile profile = runnable ? Profile.runnable() : Profile.standard();
    profile = profile.withCatalog(extensions.catalog(console, profile.catalog()));
    if (dialectFile != null) {
      profile = profile.withDialect(ExtensionFiles.dialect(dialectFile, console));
    }
    try {
      return size == null ? profile : profile.withSize(size);
    } catch (IllegalArgumentException e) {
      throw badUsage("--size: " + e.getMessage());
    }
  }

  private ParameterException badUsage(String message) {
    return new ParameterException(requireNonNull(spec).commandLine(), message);
  }
}
