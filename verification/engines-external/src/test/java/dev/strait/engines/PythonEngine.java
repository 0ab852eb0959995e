package dev.strait.engines;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.strait.eval.value.Table;
import dev.strait.plan.Plan;
import dev.strait.proto.PlanWriter;
import dev.strait.testkit.Engine;
import dev.strait.testkit.internal.json.JsonObject;
import dev.strait.testkit.internal.json.JsonRows;
import dev.strait.testkit.internal.json.JsonTables;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Path;
import java.util.Base64;
import java.util.List;
import java.util.Map;

/** A Python program that speaks the protocol of {@code strait test-engine}. */
final class PythonEngine implements Engine, AutoCloseable {
  static final Path ROOT = Path.of(System.getProperty("strait.root"));

  private final ProcessBuilder command;
  private Process process;
  private BufferedReader answers;

  /** The program can import the runners of the examples. */
  PythonEngine(String environment, Path program) throws IOException, InterruptedException {
    command =
        new ProcessBuilder(
                CondaEnvironment.python(environment).toString(), "-B", program.toString())
            .redirectError(ProcessBuilder.Redirect.DISCARD);
    command.environment().put("PYTHONPATH", ROOT.resolve("examples/runners").toString());
  }

  @Override
  public List<List<?>> run(Plan plan, Map<String, Table> tables) throws IOException, Crash {
    JsonObject answer =
        ask(
            JsonObject.empty()
                .with("id", 1)
                .with(
                    "plan", Base64.getEncoder().encodeToString(PlanWriter.standard().toBytes(plan)))
                .with("tables", JsonTables.write(plan, tables)));
    if (answer.get("unsupported") != null) {
      throw new UnsupportedOperationException(answer.get("unsupported").toString());
    } else if (answer.get("error") != null) {
      throw new IOException(answer.get("error").toString());
    }
    return JsonRows.read(answer.get("rows"), plan.roots().get(0).namedSchema());
  }

  JsonObject ask(JsonObject request) throws IOException, Crash {
    if (process == null) {
      process = command.start();
      answers = process.inputReader(UTF_8);
    }
    OutputStream requests = process.getOutputStream();
    requests.write((request + "\n").getBytes(UTF_8));
    requests.flush();
    String line = answers.readLine();
    if (line == null) {
      close();
      throw new Crash(command.command() + " ended");
    }
    return JsonObject.parse(line.getBytes(UTF_8));
  }

  @Override
  public void close() {
    if (process != null) {
      process.destroyForcibly();
      process = null;
    }
  }
}
