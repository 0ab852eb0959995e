package dev.strait.cli;

import dev.strait.diagnostic.Diagnostic;
import dev.strait.diagnostic.Severity;
import dev.strait.diagnostic.StraitException;
import dev.strait.eval.Evaluator;
import dev.strait.eval.Result;
import dev.strait.plan.ExtendedExpression;
import dev.strait.plan.Plan;
import dev.strait.rewrite.Nodes;
import dev.strait.validate.Validator;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.Callable;
import java.util.function.Function;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code strait run}. */
@Command(name = "run", description = "Print the rows that plans give on tables in CSV files.")
final class RunCommand implements Callable<Integer> {
  private static final Pattern LIMIT_ON_ROWS = Pattern.compile("(more than|limit of) \\d+ rows");

  private final Console console;
  private final Set<Diagnostic> warned = new HashSet<>();

  @Mixin private Inputs inputs = new Inputs();
  @Mixin private OwnNames ownNames = new OwnNames();

  @Option(names = "--json", description = "One line of JSON for each root.")
  private boolean json;

  @Option(
      names = "--tables",
      paramLabel = "DIR",
      description = "DIR/NAME.csv holds the table whose last name is NAME, in any letter case.")
  private @Nullable String folder;

  @Option(
      names = "--table",
      paramLabel = "NAME=FILE",
      description = "The CSV file of one table; may be repeated.")
  private List<String> tableFiles = new ArrayList<>();

  @Option(
      names = "--param",
      paramLabel = "ID=VALUE",
      description = "The value of a dynamic parameter; may be repeated.")
  private List<String> parameterTexts = new ArrayList<>();

  @Option(
      names = "--max-rows",
      paramLabel = "N",
      description = "How many rows a table or a relation may have (default: ${DEFAULT-VALUE}).")
  private long maxRows = 1_000_000;

  @Parameters(
      arity = "1..*",
      paramLabel = "FILE",
      description = "A plan in binary, JSON or text; - is standard input.")
  private List<String> files = new ArrayList<>();

  RunCommand(Console console) {
    this.console = console;
  }

  @Override
  public Integer call() {
    if (maxRows < 1) {
      throw inputs.badUsage("a limit must be at least 1");
    }
    Map<String, String> given = pairs("--table NAME=FILE", tableFiles, name -> name);
    if (given.containsValue("")) {
      throw inputs.badUsage("--table NAME=FILE needs a file");
    } else if (given.containsValue(Inputs.STANDARD_STREAM)
        && files.contains(Inputs.STANDARD_STREAM)) {
      throw inputs.badUsage("standard input cannot hold both a plan and a table");
    }
    ParameterValues parameters =
        new ParameterValues(pairs("--param ID=VALUE", parameterTexts, this::parameterId));
    ownNames.prepare(inputs.catalogs(console), console);
    CsvTables tables = new CsvTables(given, folder, this::open);
    int status =
        inputs.forEach(
            files,
            console,
            (file, document) ->
                print(
                    file,
                    evaluate(
                        ownNames.restore(document, inputs.catalogs(console)), tables, parameters)),
            (file, faults) ->
                report(file, faults.stream().map(fault -> withAdvice(fault, tables)).toList()));
    // A misspelled name would leave the folder's table, or the plan's own value, in use.
    if (status == Main.SUCCESS) {
      tables.unused().forEach(name -> console.warn("warning: no plan uses --table " + name));
      parameters
          .unused()
          .forEach(
              id -> console.warn("warning: no plan uses --param " + Integer.toUnsignedString(id)));
    }
    return status;
  }

  private List<Result> evaluate(Document document, CsvTables tables, ParameterValues parameters) {
    Validator validator = Validator.byVersion(inputs.catalogs(console));
    Evaluator evaluator =
        Evaluator.byVersion(inputs.catalogs(console)).withMaxRows(maxRows).withTables(tables);
    if (document instanceof Document.OfPlan whole) {
      Plan plan = whole.plan();
      requireValid(validator.validate(plan));
      return parameters.bind(evaluator, () -> Nodes.walk(plan)).runAll(plan);
    }
    ExtendedExpression expression = ((Document.OfExpression) document).expression();
    requireValid(validator.validate(expression));
    return List.of(
        parameters
            .bind(evaluator, () -> Nodes.walk(expression))
            .run(expression, tables.only(expression.baseSchema())));
  }

  /** The faults that the reader tolerated count too, as they do for {@code validate}. */
  private void requireValid(List<Diagnostic> findings) {
    List<Diagnostic> errors =
        Stream.concat(inputs.tolerated().stream(), findings.stream())
            .filter(finding -> finding.severity() == Severity.ERROR)
            .toList();
    if (!errors.isEmpty()) {
      if (!json) {
        console.warn(Inputs.REPAIR_HINT);
      }
      throw new StraitException(errors);
    }
  }

  private void print(String file, List<Result> results) {
    RunOutput output = new RunOutput(console, file, results);
    if (json) {
      output.printJson();
    } else {
      output.printTables(files.size() > 1);
    }
  }

  private void report(String file, List<Diagnostic> faults) {
    if (json) {
      console.print(JsonLine.ofDiagnostics(file, faults));
    } else {
      faults.forEach(fault -> Console.linesOf(fault).forEach(console::warn));
    }
  }

  private static Diagnostic withAdvice(Diagnostic fault, CsvTables tables) {
    String advice = tables.adviceOn(fault);
    if (fault.code().equals("run.limit") && LIMIT_ON_ROWS.matcher(fault.message()).find()) {
      advice = " (see --max-rows)";
    } else if (fault.message().startsWith("no value was given for the dynamic parameter")) {
      advice = " (see --param)";
    }
    return new Diagnostic(
        fault.code(), fault.severity(), fault.message() + advice, fault.location());
  }

  private CsvFile open(String file) {
    try {
      return new CsvFile(
          new CsvText(Inputs.nameOf(file), inputs.bytesOf(file, console)), maxRows, this::warnOnce);
    } catch (StraitException refusal) {
      throw new StraitException(
          refusal.diagnostics().stream().map(fault -> Inputs.inFile(fault, file)).toList());
    }
  }

  private void warnOnce(Diagnostic warning) {
    if (warned.add(warning)) {
      console.warn(warning);
    }
  }

  private <K> Map<K, String> pairs(
      String usage, List<String> arguments, Function<String, K> keyOf) {
    Map<K, String> pairs = new LinkedHashMap<>();
    for (String argument : arguments) {
      String[] parts = argument.split("=", 2);
      if (parts.length < 2 || parts[0].isEmpty()) {
        throw inputs.badUsage("expected " + usage + ", but found '" + argument + "'");
      } else if (pairs.put(keyOf.apply(parts[0]), parts[1]) != null) {
        throw inputs.badUsage(usage + " is given twice for '" + parts[0] + "'");
      }
    }
    return pairs;
  }

  private int parameterId(String text) {
    try {
      return Integer.parseUnsignedInt(text);
    } catch (NumberFormatException e) {
      throw inputs.badUsage("the ID of a dynamic parameter is a number, not '" + text + "'");
    }
  }
}
