package dev.strait.cli;

import dev.strait.plan.ExplainFormat;
import java.util.List;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code strait explain}. */
@Command(
    name = "explain",
    description = "Print a plan as a tree or a graph, with column names and types.")
final class ExplainCommand implements Callable<Integer> {
  private final Console console;

  @Mixin private Inputs inputs = new Inputs();

  @Option(
      names = "--format",
      paramLabel = "FORMAT",
      description = "text (the default), dot for Graphviz, or mermaid.")
  private ExplainFormat format = ExplainFormat.TEXT;

  @Parameters(
      paramLabel = "FILE",
      description = "A plan in binary, JSON or text; - is standard input.")
  private String file = "";

  ExplainCommand(Console console) {
    this.console = console;
  }

  @Override
  public Integer call() {
    return inputs.forEach(
        List.of(file), console, (unused, document) -> console.print(document.explain(format)));
  }
}
