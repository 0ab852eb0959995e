package dev.strait.cli;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.joining;

import dev.strait.target.Target;
import dev.strait.testkit.EngineReport;
import dev.strait.testkit.Laws;
import dev.strait.testkit.Profile;
import dev.strait.testkit.SavedFindings;
import dev.strait.testkit.internal.json.FindingFolder;
import dev.strait.yaml.StandardCatalog;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.concurrent.Callable;
import java.util.function.Predicate;
import java.util.logging.Logger;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

@Command(
    name = "test-engine",
    showEndOfOptionsDelimiterInUsageHelp = true,
    description = "Hold an engine's rows against the evaluator's, and save what it gets wrong.")
final class TestEngineCommand implements Callable<Integer> {
  private static final int LONGEST_TIMEOUT = 86_400;
  private static final int MOST_LINES_OF_STDERR = 20;

  private final Console console;

  // Kept, since a logger that nothing refers to loses its settings.
  private final Logger profileLog = Logger.getLogger(Profile.class.getName());

  @Spec private @Nullable CommandSpec spec;
  @Mixin private ExtensionFiles extensions = new ExtensionFiles();
  @Mixin private TargetOption targetOption = new TargetOption();

  @Option(names = "--seed", paramLabel = "N", description = "The same seed gives the same plans.")
  private long seed;

  @Option(
      names = "--avoid-faults",
      description = "Keeps the known bugs of the target's engine out of the plans.")
  private boolean avoidsFaults;

  @Option(names = "--count", paramLabel = "N", description = "How many plans to try.")
  private int count;

  @Option(names = "--out-dir", paramLabel = "DIR", description = "The folder for the findings.")
  private String folder = "";

  @Option(
      names = "--dialect",
      paramLabel = "YAML",
      description = "Use only what this dialect supports.")
  private @Nullable String dialectFile;

  @Option(names = "--narrow", description = "Keep to the types and functions of fuzz --runnable.")
  private boolean narrow;

  @Option(names = "--failures", description = "Also try plans that must fail.")
  private boolean failures;

  @Option(
      names = "--sweep",
      description = "First call each overload and option value on edge operands.")
  private boolean sweep;

  @Option(
      names = "--timeout",
      paramLabel = "SECONDS",
      description = "How long to wait for an answer; 10 if none is given.")
  private double timeout = 10;

  @Option(
      names = "--replay",
      paramLabel = "DIR",
      description = "Run the findings that are saved there, instead of new plans.")
  private @Nullable String replayed;

  @Parameters(
      arity = "1..*",
      paramLabel = "COMMAND",
      description = "The runner, which speaks lines of JSON on its standard input and output.")
  private List<String> command = new ArrayList<>();

  TestEngineCommand(Console console) {
    this.console = console;
  }

  @Override
  public Integer call() {
    requireSoundOptions();
    Profile profile = profile();
    SavedFindings saved =
        SavedFindings.at(Path.of(replayed != null ? replayed : folder)).withProfile(profile);
    EngineReport report;
    Runner runner = new Runner(command, Duration.ofMillis((long) Math.ceil(timeout * 1000)));
    try (runner) {
      if (replayed == null) {
        report = survey(profile, saved, runner);
      } else {
        report = saved.replay(runner);
        console.print(EngineSummary.ofReplay(report));
      }
    }
    if (report.gaveUp()) {
      console.warn("strait: stopped early, since the runner fails on even the simplest plans");
      if (!runner.errors().isEmpty()) {
        console.warn("The end of its standard error:");
        List<String> lines = runner.errors().lines().toList();
        lines.stream()
            .skip(Math.max(0, lines.size() - MOST_LINES_OF_STDERR))
            .forEach(line -> console.warn("  " + line));
      }
    } else if (report.compared() + report.comparedParts() == 0) {
      console.warn("strait: nothing was compared");
    }
    return report.passed() ? Main.SUCCESS : Main.BAD_INPUT;
  }

  /** Saves each finding at once, so that Ctrl-C loses none. */
  private EngineReport survey(Profile profile, SavedFindings saved, Runner runner) {
    Set<String> earlier = new HashSet<>(new FindingFolder(Path.of(folder)).create().files());
    List<String> files = new ArrayList<>();
    Laws laws = Laws.over(profile).withSeed(seed).withTries(count);
    EngineReport report;
    try {
      console.showProgress(sweep ? "making the sweep" : "starting");
      report =
          (sweep ? laws.withSweep() : laws)
              .survey(
                  runner,
                  soFar -> {
                    while (files.size() < soFar.findings().size()) {
                      files.add(saved.save(soFar.findings().get(files.size())));
                    }
                    console.showProgress(progressOf(soFar));
                  });
    } finally {
      console.showProgress("");
    }
    files.forEach(earlier::remove);
    if (!earlier.isEmpty()) {
      console.warn(
          "warning: " + folder + " also holds findings of earlier runs: " + earlier.size());
    }
    if (!report.gaveUp()) {
      report.coverage().leftOut(profile).forEach(console::warn);
    }
    console.print(EngineSummary.ofSurvey(report, files));
    return report;
  }

  private String progressOf(EngineReport soFar) {
    return (soFar.compared() + soFar.unsupported() + soFar.avoided())
        + (sweep ? "" : " of " + count)
        + " plans, "
        + soFar.unsupported()
        + " unsupported, findings: "
        + soFar.findings().size();
  }

  private void requireSoundOptions() {
    Predicate<String> given = requireNonNull(spec).commandLine().getParseResult()::hasMatchedOption;
    List<String> required = List.of("--seed", "--count", "--out-dir");
    if (!(timeout > 0 && timeout <= LONGEST_TIMEOUT)) {
      throw badUsage("--timeout must be above 0 and at most " + LONGEST_TIMEOUT + " seconds");
    } else if (replayed != null) {
      Stream.concat(required.stream(), Stream.of("--dialect", "--narrow", "--failures", "--sweep"))
          .filter(given)
          .findFirst()
          .ifPresent(
              option -> {
                throw badUsage(option + " is for new plans, and does not go with --replay");
              });
    } else if (!required.stream().allMatch(given)) {
      throw badUsage("missing " + required.stream().filter(given.negate()).collect(joining(", ")));
    } else if (count < 1) {
      throw badUsage("--count must be at least 1, not " + count);
    } else if (folder.isEmpty()) {
      throw badUsage("--out-dir needs the name of a folder");
    } else if (sweep && narrow) {
      throw badUsage("--sweep covers the wide range, and does not go with --narrow");
    }
  }

  private Profile profile() {
    // The command gives the same warnings itself.
    profileLog.setUseParentHandlers(false);
    Profile profile = narrow ? Profile.runnable() : Profile.wide();
    profile = profile.withCatalog(extensions.catalog(console, profile.catalog()));
    Target target =
        targetOption.read(() -> extensions.catalog(console, StandardCatalog.anyVersion()), console);
    if (target != null) {
      profile = profile.withTarget(avoidsFaults ? target : target.withFaults());
    } else if (dialectFile != null) {
      profile = profile.withDialect(extensions.dialect(dialectFile, console));
    }
    return failures ? profile.withFailures() : profile;
  }

  private ParameterException badUsage(String message) {
    return new ParameterException(requireNonNull(spec).commandLine(), message);
  }
}
