package dev.strait.cli;

import static dev.strait.cli.CommandTest.strait;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.strait.cli.CommandTest.Run;
import dev.strait.proto.PlanWriter;
import dev.strait.testkit.Profile;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Base64;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

/** Whole runs of {@code test-engine}, with shell scripts for runners. */
@EnabledOnOs(OS.LINUX)
@Timeout(120)
class TestEngineRunTest {
  private static final String LEAVES_A_CHILD_AND_HANGS =
      "trap '' INT TERM; sleep 600 & echo $$ $! >> pids; : > started; wait";

  @TempDir Path folder;

  /** Keeps each request, and gives all the same answer. */
  private static String answering(String key) {
    return "i=0; while read -r line; do printf '%s\\n' \"$line\" >> requests; i=$((i+1));"
        + " echo '{\"id\":'$i',\""
        + key
        + "\":\"no\"}'; done";
  }

  private String[] arguments(String script, String... options) {
    return Stream.of(
            List.of("test-engine"),
            List.of(options),
            List.of("--", "sh", "-c", "cd \"$0\"; " + script, folder.toString()))
        .flatMap(List::stream)
        .toArray(String[]::new);
  }

  private String[] narrowRun(String script, String timeout) {
    return arguments(
        script, "--narrow", "--seed=1", "--count=3", "--timeout", timeout, "--out-dir", found());
  }

  private String found() {
    return folder.resolve("found").toString();
  }

  private String file(String name, String content) throws IOException {
    return Files.writeString(folder.resolve(name), content).toString();
  }

  /** The test's timeout ends the wait for one that lives on. */
  private void awaitEndOfRunners() throws IOException, InterruptedException {
    List<String> pids = List.of(Files.readString(folder.resolve("pids")).split("\\s+", 0));
    assertThat(pids).hasSizeGreaterThan(1);
    while (pids.stream().anyMatch(RunnerTest::isRunning)) {
      Thread.sleep(10);
    }
  }

  @Test
  void aUsersTypeComesInNamedTablesAndReplaysOnlyWithItsExtension() throws IOException {
    String extension =
        file(
            "shapes.yaml",
            """
            urn: extension:com.example:shapes
            types: [{name: point, structure: {x: i32, y: i32}}]
            """);
    String dialect =
        file(
            "dialect.yaml",
            """
            name: points
            dependencies: {own: "extension:com.example:shapes"}
            supported_types: [{type: USER_DEFINED, source: own, name: point}]
            supported_relations: [{relation: READ, read_types: [NAMED_TABLE]}]
            """);
    String failing = answering("error");

    Run run =
        strait(
            arguments(
                failing,
                "-e",
                extension,
                "--dialect",
                dialect,
                "--seed=1",
                "--count=1",
                "--out-dir",
                found()));
    Run replay = strait(arguments(failing, "-e", extension, "--replay", found()));
    Run without = strait(arguments(failing, "--replay", found()));

    assertThat(run.out()).as(run.err()).contains("1 finding");
    assertThat(Files.readAllLines(folder.resolve("requests")))
        .isNotEmpty()
        .allMatch(line -> line.matches(".*\"tables\":\\[\\{\"name\".*u!point.*\"rows\".*"));
    assertThat(replay.out())
        .as(replay.err())
        .endsWith("1 plan compared, 0 unsupported, 1 finding\n");
    assertThat(without.status()).isEqualTo(1);
    assertThat(without.err()).contains("needs extension:com.example:shapes; add it with -e");
  }

  @Test
  void aNarrowRunSendsRunnablePlansAndShowsItsProgressOnATerminal() throws IOException {
    ByteArrayOutputStream err = new ByteArrayOutputStream();

    Main.run(
        new Console(
            InputStream.nullInputStream(), OutputStream.nullOutputStream(), err, () -> true),
        narrowRun(answering("unsupported"), "60"));

    byte[] first = PlanWriter.standard().toBytes(Profile.runnable().plan(1));
    assertThat(Files.readAllLines(folder.resolve("requests")).get(0))
        .contains(Base64.getEncoder().encodeToString(first));
    assertThat(err.toString(UTF_8))
        .contains("\r\u001b[K3 of 3 plans, 3 unsupported, findings: 0\r\u001b[Kstrait: ");
  }

  @Test
  void onlyTheLastLinesOfAFloodOnStandardErrorAreShown() {
    Run run = strait(narrowRun("seq 20000 >&2; exit 1", "60"));

    assertThat(run.err()).contains("stopped early").endsWith("  20000\n").hasLineCount(22);
  }

  @Test
  void aRunnerThatHangsEndsTheRunAndLeavesNoChild() throws IOException, InterruptedException {
    Run run = strait(narrowRun(LEAVES_A_CHILD_AND_HANGS, "0.3"));

    assertThat(run.status()).isEqualTo(1);
    assertThat(run.out()).containsPattern("timeout +even the simplest plan");
    awaitEndOfRunners();
  }

  @Test
  void aSignalEndsTheRunnerAndIsNoFinding() throws IOException, InterruptedException {
    List<String> command =
        new ArrayList<>(
            List.of(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "-XX:TieredStopAtLevel=1",
                "-cp",
                System.getProperty("java.class.path"),
                Main.class.getName()));
    command.addAll(List.of(narrowRun(LEAVES_A_CHILD_AND_HANGS, "100")));
    Process strait = new ProcessBuilder(command).start();
    try {
      while (strait.isAlive() && !Files.exists(folder.resolve("started"))) {
        Thread.sleep(10);
      }
    } finally {
      strait.destroy();
    }

    assertThat(strait.waitFor()).as("the status after SIGTERM").isEqualTo(143);
    assertThat(Path.of(found(), "index.jsonl")).isEmptyFile();
    awaitEndOfRunners();
  }
}
