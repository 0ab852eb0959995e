package dev.strait.cli;

import dev.strait.diagnostic.Diagnostic;
import dev.strait.diagnostic.Severity;
import dev.strait.dialect.Dialect;
import dev.strait.plan.ExtendedExpression;
import dev.strait.plan.Node;
import dev.strait.validate.Validator;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.function.BiConsumer;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code strait validate}. */
@Command(name = "validate", description = "Print all that is wrong with plans.")
final class ValidateCommand implements Callable<Integer> {
  // Printing a node takes time in proportion to all below it.
  private static final int MAX_NODES_SHOWN = 100;
  private static final int MAX_NODE_TEXT = 160;

  private final Console console;

  private boolean allValid = true;

  @Mixin private Inputs inputs = new Inputs();
  @Mixin private OwnNames ownNames = new OwnNames();

  @Option(names = "--json", description = "One line of JSON for each file.")
  private boolean json;

  @Option(names = "--strict", description = "Count a plan with a warning as not valid.")
  private boolean strict;

  @Option(
      names = "--dialect",
      paramLabel = "YAML",
      description = "Also check against this dialect.")
  private @Nullable String dialectFile;

  @Parameters(
      arity = "1..*",
      paramLabel = "FILE",
      description = "A plan in binary, JSON or text; - is standard input.")
  private List<String> files = new ArrayList<>();

  private record Finding(Diagnostic diagnostic, @Nullable Node node) {}

  ValidateCommand(Console console) {
    this.console = console;
  }

  @Override
  public Integer call() {
    ownNames.prepare(inputs.catalogs(console), console);
    Dialect dialect = dialectFile == null ? null : inputs.dialect(dialectFile, console);
    inputs.forEach(
        files,
        console,
        (file, given) -> {
          Document document = ownNames.restore(given, inputs.catalogs(console));
          print(file, findings(document, dialect), document::excerpts);
        },
        (file, faults) ->
            print(
                file,
                faults.stream().map(fault -> new Finding(fault, null)).toList(),
                nodes -> List.of()));
    return allValid ? Main.SUCCESS : Main.BAD_INPUT;
  }

  private List<Finding> findings(Document document, @Nullable Dialect dialect) {
    List<Finding> findings = new ArrayList<>();
    BiConsumer<Diagnostic, @Nullable Node> add =
        (finding, node) -> findings.add(new Finding(Inputs.withAdvice(finding), node));
    Validator validator = Validator.byVersion(inputs.catalogs(console));
    inputs.tolerated().forEach(fault -> add.accept(fault, null));
    if (document instanceof Document.OfPlan whole) {
      validator.validate(whole.plan(), add);
      if (dialect != null) {
        dialect.check(whole.plan(), add);
      }
    } else {
      ExtendedExpression expression = ((Document.OfExpression) document).expression();
      validator.validate(expression, add);
      if (dialect != null) {
        dialect.check(expression, add);
      }
    }
    // The reader has reported the same fault once, at the declaration of the function.
    if (findings.stream()
        .anyMatch(finding -> finding.diagnostic.code().equals("read.undeclared-extension"))) {
      findings.removeIf(finding -> finding.diagnostic.code().equals("call.extension"));
    }
    return findings;
  }

  private void print(
      String file, List<Finding> findings, Function<List<Node>, List<String>> explain) {
    List<Diagnostic> diagnostics =
        findings.stream().map(finding -> Inputs.inFile(finding.diagnostic, file)).toList();
    boolean valid =
        strict
            ? diagnostics.isEmpty() && !inputs.droppedData()
            : diagnostics.stream().noneMatch(finding -> finding.severity() == Severity.ERROR);
    allValid &= valid;
    if (json) {
      console.print(JsonLine.ofVerdict(file, valid, diagnostics));
      return;
    }
    List<Node> nodes =
        findings.stream()
            .flatMap(finding -> Stream.ofNullable(finding.node))
            .limit(MAX_NODES_SHOWN)
            .toList();
    Iterator<String> texts =
        (nodes.isEmpty() ? List.<String>of() : explain.apply(nodes)).iterator();
    for (int i = 0; i < findings.size(); i++) {
      Console.linesOf(diagnostics.get(i)).forEach(line -> console.print(Escaping.line(line)));
      if (findings.get(i).node != null && texts.hasNext()) {
        String text = texts.next();
        console.print(
            "  in "
                + Escaping.line(
                    text.length() > MAX_NODE_TEXT
                        ? text.substring(0, MAX_NODE_TEXT) + "..."
                        : text));
      }
    }
    console.print(Escaping.line(file) + (valid ? ": valid" : ": not valid"));
  }
}
