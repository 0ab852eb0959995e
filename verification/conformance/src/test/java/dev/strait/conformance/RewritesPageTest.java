package dev.strait.conformance;

import static org.assertj.core.api.Assertions.assertThat;

import dev.strait.target.Target;
import dev.strait.target.internal.Lowering;
import dev.strait.target.internal.LoweringGroup;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;

/** The manual names each rewrite and each form that there is. */
class RewritesPageTest {
  @Test
  void listsEveryRewriteAndForm() throws IOException {
    String page =
        Files.readString(Path.of(System.getProperty("strait.root"), "docs/target-rewrites.md"));

    assertThat(
            LoweringGroup.all().stream()
                .flatMap(group -> group.lowerings().stream())
                .map(Lowering::name))
        .allMatch(name -> page.contains("`" + name + "`"));
    assertThat(page.substring(page.indexOf("| Form | Is |")).lines().skip(2))
        .containsExactlyElementsOf(
            Target.forms().entrySet().stream()
                .map(form -> "| `" + form.getKey() + "` | " + form.getValue() + " |")
                .toList());
  }
}
