package dev.strait.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import dev.strait.diagnostic.Diagnostic;
import dev.strait.diagnostic.Location;
import dev.strait.diagnostic.StraitException;
import dev.strait.eval.value.Table;
import dev.strait.plan.Plan;
import dev.strait.proto.Format;
import dev.strait.proto.PlanWriter;
import dev.strait.target.AdaptedPlan;
import dev.strait.target.Adapter;
import dev.strait.target.Target;
import dev.strait.testkit.Coverage;
import dev.strait.testkit.Mutant;
import dev.strait.testkit.Profile;
import dev.strait.testkit.Sweep;
import dev.strait.testkit.TestCase;
import dev.strait.yaml.StandardCatalog;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;
import java.util.concurrent.Callable;
import java.util.logging.Logger;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.Spec;

@Command(name = "fuzz", description = "Write generated plans, one a file.")
final class FuzzCommand implements Callable<Integer> {

  private final Console console;

  // Kept, since a logger that nothing refers to loses its settings.
  @SuppressWarnings("FieldCanBeLocal")
  private @Nullable Logger profileLog;

  @Spec private @Nullable CommandSpec spec;
  @Mixin private ExtensionFiles extensions = new ExtensionFiles();
  @Mixin private TargetOption targetOption = new TargetOption();

  @Option(
      names = "--seed",
      required = true,
      paramLabel = "N",
      description = "The same seed gives the same files.")
  private long seed;

  @Option(
      names = "--count",
      paramLabel = "N",
      description = "How many plans to write. Required, except with --sweep.")
  private @Nullable Integer wantedCount;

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

  @Option(names = "--runnable", description = "Only queries with determined rows.")
  private boolean runnable;

  @Option(
      names = "--wide",
      description = "Runnable, with every type, function and option value that the evaluator has.")
  private boolean wide;

  @Option(
      names = "--failures",
      description = "Runnable, and with plans that every engine must end with an error.")
  private boolean failures;

  @Option(
      names = "--sweep",
      description = "Wide, with a plan for each overload and option value, over edge operands.")
  private boolean sweep;

  @Option(
      names = "--size",
      paramLabel = "N",
      description = "About the most relations in a plan; 8 if none is given, or 12 if wide.")
  private @Nullable Integer size;

  @Option(
      names = "--invalid",
      description = "Break one rule in each plan, and list the codes in " + FuzzFolder.INDEX + ".")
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
    requireGoodUsage();
    Target target =
        targetOption.read(() -> extensions.catalog(console, StandardCatalog.anyVersion()), console);
    Adapter adapter = target == null ? null : Adapter.to(target, extensions.catalogs(console));
    Map<String, Integer> notes = new TreeMap<>();
    Profile profile = profile(target);
    Sweep swept = sweep ? sweepOf(profile) : null;
    List<TestCase> cases = swept == null ? List.of() : swept.cases();
    int count = swept == null ? requireNonNull(wantedCount) : cases.size();
    FuzzFolder files = new FuzzFolder(folder, count, format);
    OverwriteGuard guard = guardOf(files);
    PlanWriter writer = PlanWriter.standard().withFormat(format);
    Random seeds = new Random(seed);
    Coverage coverage = new Coverage();
    StringBuilder index = new StringBuilder();
    try {
      for (int i = 1; i <= count; i++) {
        String name = files.nameOf(i);
        Mutant mutant = invalid ? profile.mutant(seeds.nextLong()) : null;
        TestCase generated =
            mutant != null
                ? new TestCase(mutant.plan(), Map.of())
                : sweep ? cases.get(i - 1) : drawn(profile, seeds.nextLong());
        TestCase each = adapter == null ? generated : adapted(generated, adapter, profile, notes);
        Plan plan = each.plan();
        if (i == 1) {
          // Only after the first plan: a profile that generates nothing must not change the folder.
          files.dropStaleIndexLines(console);
        }
        OutputFile.write(
            files.pathOf(name),
            console,
            PlanFormats.escaped(format, out -> writer.write(plan, out)));
        for (Map.Entry<String, Table> table : each.tables().entrySet()) {
          String path = files.tableOf(i, table.getKey());
          guard.check(path);
          OutputFile.write(path, console, CsvWriter.format(table.getValue()).getBytes(UTF_8));
        }
        coverage.add(generated.plan());
        if (mutant != null) {
          index.append(Escaping.line(JsonLine.ofMutant(name, mutant))).append('\n');
        }
        if (i % 25 == 0) {
          console.showProgress(i + " of " + count + " plans");
        }
      }
    } finally {
      console.showProgress("");
    }
    if (invalid) {
      OutputFile.write(files.pathOf(FuzzFolder.INDEX), console, index.toString().getBytes(UTF_8));
    }
    long others = files.plansOfOtherRuns();
    if (others > 0) {
      console.warn("warning: " + folder + " also holds plans of an earlier run: " + others);
    }
    notes.forEach(
        (note, plans) -> console.warn(note + ", in " + plans + " of " + count + " plans"));
    coverage.leftOut(profile).forEach(console::warn);
    console.print("wrote " + coverage + " to " + Escaping.line(folder));
    if (swept != null) {
      swept.gaps().forEach(gap -> console.print(Escaping.line("not covered: " + gap)));
    }
    return Main.SUCCESS;
  }

  /** Counts the plans of each rewrite, and those with warnings, in {@code notes}. */
  private static TestCase adapted(
      TestCase given, Adapter adapter, Profile profile, Map<String, Integer> notes) {
    AdaptedPlan adapted = adapter.adapt(given.plan());
    adapted.rewrites().forEach(rewrite -> notes.merge("rewrote " + rewrite, 1, Integer::sum));
    adapted.warnings().stream()
        .map(warning -> "warning: " + warning.message())
        .distinct()
        .forEach(warning -> notes.merge(warning, 1, Integer::sum));
    return TestCase.of(adapted, given.tables(), profile.evaluator());
  }

  private void requireGoodUsage() {
    if (sweep && (wantedCount != null || size != null)) {
      throw badUsage(
          "--sweep writes as many plans as it needs, of one size; leave out --count and --size");
    } else if (!sweep && wantedCount == null) {
      throw badUsage("Missing required option: '--count=N'");
    } else if (wantedCount != null && wantedCount < 1) {
      throw badUsage("--count must be at least 1, not " + wantedCount);
    } else if (folder.isEmpty()) {
      throw badUsage("--out-dir needs the name of a folder");
    } else if (invalid && (sweep || failures)) {
      throw badUsage("--invalid cannot go with --sweep or --failures, whose plans are valid");
    } else if (invalid && targetOption.isGiven()) {
      throw badUsage("--invalid cannot go with --for, since only a valid plan is adapted");
    }
  }

  private Sweep sweepOf(Profile profile) {
    Sweep made;
    console.showProgress("working out the sweep");
    try {
      made = profile.sweep(seed);
    } finally {
      console.showProgress("");
    }
    if (made.cases().isEmpty()) {
      made.gaps().forEach(gap -> console.warn("not covered: " + gap));
      throw new StraitException(
          Diagnostic.error(
              "fuzz.impossible", "the sweep has no overload that it can call", Location.NOWHERE));
    }
    return made;
  }

  private TestCase drawn(Profile profile, long own) {
    return runnable || wide || failures
        ? profile.testCase(own)
        : new TestCase(profile.plan(own), Map.of());
  }

  private OverwriteGuard guardOf(FuzzFolder files) {
    OverwriteGuard guard =
        new OverwriteGuard(
            requireNonNull(spec).commandLine(),
            Stream.of(
                    extensions.files().stream(),
                    targetOption.files().stream(),
                    Stream.ofNullable(dialectFile))
                .flatMap(each -> each)
                .toList());
    if (invalid) {
      guard.check(files.pathOf(FuzzFolder.INDEX));
    }
    // Only a file that is there can be lost, and the count may be far larger than the folder.
    files.plansToReplace().forEach(name -> guard.check(files.pathOf(name)));
    return guard;
  }

  private Profile profile(@Nullable Target target) {
    Profile profile =
        wide || sweep
            ? Profile.wide()
            : runnable || failures ? Profile.runnable() : Profile.standard();
    profile = failures ? profile.withFailures() : profile;
    profile = profile.withCatalog(extensions.catalog(console, profile.catalog()));
    if (target != null) {
      profile = profile.withTarget(target);
    } else if (dialectFile != null) {
      profile = profile.withDialect(extensions.dialect(dialectFile, console));
    }
    // Reading the dialect has warned of its names, and the end of the run warns of all else.
    profileLog = Logger.getLogger(Profile.class.getName());
    profileLog.setUseParentHandlers(false);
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
