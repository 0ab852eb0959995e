package dev.strait.engines;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;

/** The manual gives each {@link KnownFault} once, under its engine, and no other. */
class EngineFaultsPageTest {
  private static final Path PAGE = Path.of("../../docs/engine-faults.md");
  private static final Pattern WRONG_ANSWER =
      Pattern.compile(
          "### \\w+ (.+)\n\n```sql\n([^`]+)\n```\n\n- Expected `(.+)`, actual `(.+)`\\.\n- Plan: .+\n- Spec: .+");
  private static final Pattern ERROR =
      Pattern.compile("(?m)^\\| (.+) \\| `(.+)` \\| `(.+)` \\| `(.+)` \\|$");

  @Test
  void thePageHasTheSameSqlAndRows() throws IOException {
    String page = Files.readString(PAGE).replace("\r", "");
    List<List<String>> listed = new ArrayList<>();
    for (String section : page.split("\n## ", -1)) {
      String engine = section.substring(0, section.indexOf(' ')).toUpperCase(Locale.ROOT);
      Matcher entry = (section.contains(": errors\n") ? ERROR : WRONG_ANSWER).matcher(section);
      while (entry.find()) {
        listed.add(
            List.of(
                engine + " " + entry.group(1).replace("`", ""),
                entry.group(2).replace("\n  ", " "),
                entry.group(3),
                entry.group(4)));
      }
    }

    assertThat(listed)
        .containsExactlyInAnyOrderElementsOf(
            KnownFault.all().stream()
                .map(fault -> List.of(fault.toString(), fault.sql(), fault.right(), fault.wrong()))
                .toList());
    assertThat(page.lines().filter(line -> line.startsWith("### ")).count())
        .isEqualTo(KnownFault.all().stream().filter(KnownFault::givesWrongRows).count());
  }
}
