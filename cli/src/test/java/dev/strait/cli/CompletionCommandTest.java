package dev.strait.cli;

import static dev.strait.cli.CommandTest.strait;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

@DisabledOnOs(value = OS.WINDOWS, disabledReason = "the script is run in bash")
class CompletionCommandTest {
  @ParameterizedTest
  @CsvSource({
    "strait va, validate",
    "strait explain --f, --format",
    "strait explain --format m, mermaid",
    "strait to-sql --for du, duckdb"
  })
  void bashCompletes(String typed, String expected, @TempDir Path folder) throws IOException {
    Files.writeString(folder.resolve("script"), strait("completion").out());
    String complete =
        "source ./script; COMP_LINE=$1; COMP_WORDS=($1); COMP_CWORD=$((${#COMP_WORDS[@]} - 1)); _complete_strait; echo ${COMPREPLY[@]}";

    Process bash =
        new ProcessBuilder("bash", "-c", complete, "bash", typed)
            .directory(folder.toFile())
            .start();

    assertThat(new String(bash.getInputStream().readAllBytes(), UTF_8).strip()).isEqualTo(expected);
  }
}
