package dev.strait.cli;

import static java.util.Objects.requireNonNull;

import dev.strait.diagnostic.Diagnostic;
import dev.strait.diagnostic.Location;
import dev.strait.diagnostic.Severity;
import dev.strait.diagnostic.StraitException;
import dev.strait.migrate.Migrator;
import dev.strait.plan.Plan;
import dev.strait.plan.SpecVersion;
import dev.strait.proto.Format;
import dev.strait.proto.PlanWriter;
import dev.strait.repair.Repair;
import dev.strait.repair.Repairer;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code strait convert}. */
@Command(
    name = "convert",
    description =
        "Write plans in another format or spec version or for a consumer, or repair them.")
final class ConvertCommand implements Callable<Integer> {
  private final Console console;

  @Mixin private Inputs inputs = new Inputs();

  @Option(
      names = "--to",
      required = true,
      paramLabel = "binary|json|text",
      description = "The format to write.")
  private Format format = Format.BINARY;

  @Mixin private OutputOptions outputs = new OutputOptions();
  @Mixin private AdaptedOutput adapted = new AdaptedOutput();

  @Option(
      names = "--spec",
      paramLabel = "V",
      description = "Write for this spec version, such as 0.87.0, instead of each plan's own.")
  private @Nullable String spec;

  @Option(
      names = "--repair",
      description = "Mend what can be mended, and list each change and what remains.")
  private boolean repairs;

  @Option(
      names = "--trim-projects",
      description =
          "With --repair: take a project to give only its expressions, as older DuckDB and DataFusion mean it.")
  private boolean trimsProjects;

  private boolean allMended = true;

  @Parameters(
      arity = "1..*",
      paramLabel = "FILE",
      description = "A plan in binary, JSON or text; - is standard input.")
  private List<String> files = new ArrayList<>();

  ConvertCommand(Console console) {
    this.console = console;
  }

  @Override
  public Integer call() {
    Map<String, String> targets = outputs.targets(files, format);
    outputs.requireNoOverwrite(targets.values(), inputsToKeep(targets));
    if (trimsProjects && !repairs) {
      throw inputs.badUsage("--trim-projects needs --repair");
    }
    adapted.prepare(
        inputs.catalogs(console),
        targets.values(),
        Stream.concat(files.stream(), inputs.extensionFiles().stream()).toList(),
        console);
    Migrator migrator = migrator();
    int status =
        inputs.forEach(
            files,
            console,
            (file, given) -> {
              Document document = repairs ? repaired(file, given) : given;
              if (adapted.isAsked()) {
                adapted.write(
                    file,
                    planOf(document),
                    format,
                    requireNonNull(targets.get(file)),
                    outputs.tableFolder(file),
                    console);
                return;
              }
              PlanWriter plain = PlanWriter.standard().withFormat(format);
              PlanWriter writer =
                  migrator == null
                      ? plain
                      : plain.migrating(
                          migrator.onWarning(
                              warning -> console.warn(Inputs.inFile(warning, file))));
              OutputFile.write(
                  requireNonNull(targets.get(file)),
                  console,
                  PlanFormats.escaped(format, out -> document.write(writer, out)));
            },
            (file, faults) -> {
              if (adapted.isAsked()) {
                adapted.report(file, faults, console);
              } else {
                faults.forEach(console::warn);
              }
            });
    return allMended ? status : Main.BAD_INPUT;
  }

  /** What the reader tolerated makes a plan invalid too, unless it was repaired. */
  private Plan planOf(Document document) {
    List<Diagnostic> errors =
        inputs.tolerated().stream().filter(fault -> fault.severity() == Severity.ERROR).toList();
    if (!repairs && !errors.isEmpty()) {
      throw new StraitException(errors);
    } else if (document instanceof Document.OfPlan whole) {
      return whole.plan();
    }
    throw new StraitException(
        Diagnostic.error(
            "target.not-a-plan",
            "--for adapts plans, and this is an extended expression",
            Location.NOWHERE));
  }

  /** A plan may be converted in place, since its new form takes the place of the old. */
  private List<String> inputsToKeep(Map<String, String> targets) {
    return Stream.concat(
            inputs.extensionFiles().stream(),
            files.stream()
                .filter(
                    file -> !OverwriteGuard.isSameFile(file, requireNonNull(targets.get(file)))))
        .toList();
  }

  private @Nullable Migrator migrator() {
    try {
      return spec == null ? null : Migrator.to(SpecVersion.parse(spec), inputs.catalogs(console));
    } catch (IllegalArgumentException e) {
      throw inputs.badUsage("--spec: " + e.getMessage());
    }
  }

  private Document repaired(String file, Document document) {
    Repairer repairer = Repairer.byVersion(inputs.catalogs(console));
    Repair<Document> repair =
        document.repair(trimsProjects ? repairer.trimmingProjects() : repairer);
    Stream.concat(
            repair.changes().stream(),
            repair.remaining().stream()
                .filter(
                    finding ->
                        finding.severity() == Severity.ERROR
                            || finding.code().equals("extension.not-supplied")))
        .flatMap(
            finding -> Console.linesOf(Inputs.inFile(Inputs.withAdvice(finding), file)).stream())
        .forEach(console::warn);
    allMended &= repair.isValid();
    return repair.result();
  }
}
