package dev.strait.cli;

import static java.util.Objects.requireNonNull;

import dev.strait.calcite.CalciteBridge;
import dev.strait.calcite.SqlReader;
import dev.strait.plan.Plan;
import dev.strait.proto.Format;
import dev.strait.proto.PlanWriter;
import dev.strait.yaml.StandardCatalog;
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

@Command(name = "sql", description = "Turn SQL into plans.")
final class SqlCommand implements Callable<Integer> {
  private final Console console;

  @Mixin private ExtensionFiles extensions = new ExtensionFiles();
  @Mixin private OutputOptions outputs = new OutputOptions();
  @Mixin private AdaptedOutput adapted = new AdaptedOutput();

  @Option(
      names = "--ddl",
      paramLabel = "FILE",
      description = "CREATE TABLE and CREATE VIEW statements; may be repeated.")
  private List<String> definitions = new ArrayList<>();

  @Option(
      names = "--to",
      paramLabel = "binary|json|text",
      description = "The format to write; otherwise the suffix after -o decides, or it is binary.")
  private @Nullable Format requestedFormat;

  @Parameters(
      arity = "1..*",
      paramLabel = "QUERY_FILE",
      description = "A file of SQL; - is standard input.")
  private List<String> files = new ArrayList<>();

  SqlCommand(Console console) {
    this.console = console;
  }

  @Override
  public Integer call() {
    Format format = requestedFormat != null ? requestedFormat : outputs.formatByName();
    Map<String, String> targets = outputs.targets(files, format);
    List<String> inputs =
        Stream.of(files, definitions, extensions.files()).flatMap(List::stream).toList();
    outputs.requireNoOverwrite(targets.values(), inputs);
    adapted.prepare(extensions.catalogs(console), targets.values(), inputs, console);
    SqlReader reader = reader();
    PlanWriter writer = PlanWriter.standard().withFormat(format);
    return Inputs.each(
        files,
        console,
        file -> {
          Plan plan = reader.read(file, ExtensionFiles.bytesOf(file, console));
          if (adapted.isAsked()) {
            adapted.write(
                file,
                plan,
                format,
                requireNonNull(targets.get(file)),
                outputs.tableFolder(file),
                console);
            return;
          }
          OutputFile.write(
              requireNonNull(targets.get(file)),
              console,
              PlanFormats.escaped(format, out -> writer.write(plan, out)));
        },
        (file, faults) -> adapted.report(file, faults, console));
  }

  private SqlReader reader() {
    SqlReader reader =
        SqlReader.using(
            CalciteBridge.using(extensions.catalog(console, StandardCatalog.latest()))
                .withCatalogOperators());
    for (String file : definitions) {
      reader = reader.withTables(file, ExtensionFiles.bytesOf(file, console));
    }
    return reader;
  }
}
