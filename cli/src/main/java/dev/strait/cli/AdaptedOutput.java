package dev.strait.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import dev.strait.diagnostic.Diagnostic;
import dev.strait.diagnostic.Location;
import dev.strait.diagnostic.StraitException;
import dev.strait.eval.Evaluator;
import dev.strait.eval.value.Table;
import dev.strait.extension.Catalog;
import dev.strait.plan.Plan;
import dev.strait.plan.PlanVersion;
import dev.strait.proto.Format;
import dev.strait.proto.PlanWriter;
import dev.strait.target.AdaptedPlan;
import dev.strait.target.Adapter;
import dev.strait.target.Target;
import dev.strait.testkit.TestCase;
import dev.strait.yaml.StandardCatalog;
import java.io.File;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.Spec;

/** The option {@code --for} of a command that writes one plan for each file, and its report. */
final class AdaptedOutput {
  @Spec(Spec.Target.MIXEE)
  private @Nullable CommandSpec command;

  @Mixin private TargetOption option = new TargetOption();

  @Option(
      names = "--json",
      description = "With --for: one line of JSON for each file, with its rewrites and findings.")
  private boolean json;

  private @Nullable Adapter adapter;
  private @Nullable OverwriteGuard guard;

  /** Called before any work. {@code outputs} are the names that the plans get. */
  void prepare(
      Function<@Nullable PlanVersion, Catalog> catalogs,
      Collection<String> outputs,
      List<String> inputs,
      Console console) {
    Target target = option.read(() -> catalogs.apply(null), console);
    if (json && (target == null || outputs.contains(Inputs.STANDARD_STREAM))) {
      throw new ParameterException(
          requireNonNull(command).commandLine(),
          target == null ? "--json needs --for" : "--json and -o - would share standard output");
    }
    adapter = target == null ? null : Adapter.to(target, catalogs);
    outputs.forEach(
        new OverwriteGuard(requireNonNull(command).commandLine(), option.files())::check);
    guard =
        new OverwriteGuard(
            requireNonNull(command).commandLine(),
            Stream.concat(inputs.stream(), option.files().stream()).toList());
  }

  boolean isAsked() {
    return adapter != null;
  }

  /**
   * @param tableFolder for the rows of virtual tables that become named ones; null if there is none
   */
  void write(
      String file,
      Plan plan,
      Format format,
      String output,
      @Nullable String tableFolder,
      Console console) {
    AdaptedPlan adapted = requireNonNull(adapter).adapt(plan);
    if (!adapted.tables().isEmpty() && tableFolder == null) {
      throw new StraitException(
          Diagnostic.error(
              "target.tables",
              adapter.target().name()
                  + " reads no virtual tables, so their rows must go into files beside the plan; use --out-dir",
              Location.NOWHERE));
    }
    Map<String, Table> tables =
        TestCase.of(adapted, Map.of(), Evaluator.using(StandardCatalog.anyVersion())).tables();
    tables.forEach(
        (name, table) -> {
          String path = tableFolder + File.separator + name + ".csv";
          requireNonNull(guard).check(path);
          OutputFile.write(path, console, CsvWriter.format(table).getBytes(UTF_8));
        });
    OutputFile.write(
        output,
        console,
        PlanFormats.escaped(
            format, out -> PlanWriter.standard().withFormat(format).write(adapted.plan(), out)));
    List<Diagnostic> warnings =
        adapted.warnings().stream().map(warning -> Inputs.inFile(warning, file)).toList();
    if (json) {
      console.print(JsonLine.ofAdapted(file, adapted.rewrites(), warnings));
      return;
    }
    adapted
        .rewrites()
        .forEach(rewrite -> console.warn(Inputs.nameOf(file) + ": rewrote " + rewrite));
    warnings.forEach(console::warn);
    if (!tables.isEmpty()) {
      console.warn(Inputs.nameOf(file) + ": the plan reads the tables in " + tableFolder);
    }
  }

  /** Reports a file that was refused. */
  void report(String file, List<Diagnostic> faults, Console console) {
    if (json) {
      console.print(JsonLine.ofDiagnostics(file, faults));
    } else {
      faults.forEach(fault -> Console.linesOf(fault).forEach(console::warn));
    }
  }
}
