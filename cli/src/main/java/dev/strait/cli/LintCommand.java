package dev.strait.cli;

import dev.strait.diagnostic.Diagnostic;
import dev.strait.diagnostic.Severity;
import dev.strait.diagnostic.StraitException;
import dev.strait.yaml.ExtensionReader;
import dev.strait.yaml.ExtensionSource;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.stream.Stream;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;

/** {@code strait lint}. */
@Command(
    name = "lint",
    description =
        "Print every fault of extension, dialect and target files, which may depend on each other.")
final class LintCommand implements Callable<Integer> {
  private final Console console;

  @Mixin private ExtensionFiles extensions = new ExtensionFiles();

  @Parameters(
      arity = "1..*",
      paramLabel = "[URI=]YAML",
      description = "An extension, dialect or target file; - is standard input.")
  private List<String> files = new ArrayList<>();

  LintCommand(Console console) {
    this.console = console;
  }

  @Override
  public Integer call() {
    List<Diagnostic> findings = new ArrayList<>();
    List<ExtensionSource> sources = new ArrayList<>();
    for (String file :
        Stream.concat(files.stream(), extensions.arguments().stream()).distinct().toList()) {
      try {
        sources.add(ExtensionFiles.source(file, console));
      } catch (StraitException unreadable) {
        findings.addAll(unreadable.diagnostics());
      }
    }
    findings.addAll(ExtensionReader.standard().lint(sources));
    findings.forEach(finding -> console.print(Escaping.line(finding.toString())));
    return findings.stream().anyMatch(finding -> finding.severity() == Severity.ERROR)
        ? Main.BAD_INPUT
        : Main.SUCCESS;
  }
}
