package dev.strait.cli;

import static dev.strait.cli.CommandTest.strait;
import static org.assertj.core.api.Assertions.assertThat;

import dev.strait.cli.CommandTest.Run;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class TargetOptionTest {
  private static final Path SAMPLES =
      Path.of(System.getProperty("strait.root"), "examples/samples");
  private static final String TARGET = SAMPLES.resolve("small-target.yaml").toString();
  private static final String PLAN = SAMPLES.resolve("revenue.json").toString();

  @TempDir Path folder;

  private String path(String name) {
    return folder.resolve(name).toString();
  }

  @Test
  void whatSqlWritesForATargetIsValidAndRuns() throws IOException {
    Files.writeString(
        folder.resolve("q.sql"),
        "SELECT EXTRACT(YEAR FROM d) AS y FROM (VALUES (DATE '2024-02-29'), (DATE '1999-01-01')) AS t(d)");

    assertThat(strait("sql", "--for", TARGET, "-o", path("q.bin"), path("q.sql")).err())
        .contains("use --out-dir [target.tables]");
    assertThat(folder.resolve("q.bin")).doesNotExist();
    assertThat(strait("sql", "--for", TARGET, "--json", "--out-dir", path(""), path("q.sql")).out())
        .contains(
            "\"rewrites\":[\"extract as the target's own date_part\",\"virtual tables as named tables\"],\"diagnostics\":[]");
    assertThat(strait("explain", path("q.bin")).out()).contains("date_part");
    assertThat(strait("validate", "--json", "--for", TARGET, path("q.bin")).out())
        .contains("\"valid\":true")
        .doesNotContain("extension.not-supplied");
    assertThat(
            strait("run", "--json", "--for", TARGET, "--tables", path("q.tables"), path("q.bin"))
                .out())
        .contains("\"rows\":[[2024],[1999]]");
  }

  @ParameterizedTest
  @ValueSource(strings = {"datafusion", "acero"})
  void runTakesWhatFuzzWritesForAShippedTarget(String name) {
    assertThat(
            strait(
                    "fuzz",
                    "--runnable",
                    "--size",
                    "3",
                    "--for",
                    name,
                    "--seed",
                    "1",
                    "--count",
                    "3",
                    "--out-dir",
                    path(""))
                .status())
        .isZero();
    for (int i = 1; i <= 3; i++) {
      String tables = path("plan-00000" + i + ".tables");
      Run run =
          strait(
              "run",
              "--json",
              "--tables",
              Files.exists(Path.of(tables)) ? tables : path(""),
              path("plan-00000" + i + ".bin"));
      assertThat(run.out()).contains("\"determined\":true");
    }
  }

  @Test
  void badUsageNamesTheChoices() {
    assertThat(strait("convert", "--to", "json", "-o", "-", "--for", "datafuson", PLAN).err())
        .contains("datafusion, acero or a target's file");
    assertThat(
            List.of(
                strait(
                    "convert", "--to", "json", "-o", "-", "--for", "acero", "--spec", "0.87.0",
                    PLAN),
                strait("convert", "--to", "json", "-o", "-", "--for", "acero", "--json", PLAN),
                strait(
                    "convert", "--to", "json", "-o", TARGET, "--for", TARGET, path("absent.bin")),
                strait(
                    "fuzz",
                    "--seed",
                    "1",
                    "--count",
                    "1",
                    "--out-dir",
                    path(""),
                    "--for",
                    "acero",
                    "--dialect",
                    TARGET),
                strait(
                    "fuzz",
                    "--seed",
                    "1",
                    "--count",
                    "1",
                    "--out-dir",
                    path(""),
                    "--for",
                    "acero",
                    "--invalid")))
        .allMatch(run -> run.status() == 2);
  }

  @Test
  void lintKnowsATarget() throws IOException {
    Files.writeString(
        folder.resolve("t.yaml"), Files.readString(Path.of(TARGET)).replace("coalesce", "coalesc"));

    assertThat(strait("lint", TARGET)).isEqualTo(new Run(0, "", ""));
    assertThat(strait("lint", path("t.yaml")).out()).contains("t.yaml:20:", "'coalesce'");
  }
}
