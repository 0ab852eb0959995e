package dev.strait.yaml;

import static org.assertj.core.api.Assertions.assertThat;

import dev.strait.diagnostic.Diagnostic;
import dev.strait.diagnostic.Severity;
import dev.strait.extension.Extension;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class LintTest {
  private static final ExtensionReader READER = ExtensionReader.standard();
  private static final String HEADER = "urn: extension:acme:x\n";

  private static List<String> lint(String... texts) {
    return READER
        .lint(
            IntStream.range(0, texts.length)
                .mapToObj(i -> ExtensionSource.of(i + ".yaml", texts[i]))
                .toList())
        .stream()
        .map(Diagnostic::toString)
        .toList();
  }

  /** A comment gives the codes that its line must get. No other line may get any. */
  @ParameterizedTest
  @ValueSource(strings = {"types.yaml", "functions.yaml"})
  void reportsAllFaultsAtOnceEachAtItsLine(String name) throws IOException {
    List<String> lines = Files.readAllLines(Path.of("src/test/resources/lint", name));
    List<String> expected = new ArrayList<>();
    for (int i = 0; i < lines.size(); i++) {
      String[] parts = lines.get(i).split(" # ", 2);
      lines.set(i, parts[0]);
      for (String code : parts.length > 1 ? parts[1].split(" ", -1) : new String[0]) {
        expected.add(i + 1 + " " + code);
      }
    }
    List<Diagnostic> findings =
        READER.lint(List.of(ExtensionSource.of(name, String.join("\n", lines))));

    assertThat(findings.stream().map(finding -> finding.location().line() + " " + finding.code()))
        .containsExactlyInAnyOrderElementsOf(expected);
  }

  @Test
  void aMessageHasTheColumnAndTheLikelyName() {
    assertThat(
            lint(
                HEADER
                    + "scalar_functions:\n- name: f\n  impls:\n  - retrun: i8\n    args: [{value: 'list<strng>'}]\n"))
        .containsExactly(
            "0.yaml:5:5: error: unknown key 'retrun'; did you mean 'return'? [yaml.unknown-key]",
            "0.yaml:6:26: error: unknown type 'strng'; did you mean 'string'? [type.unknown]");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
      ``                          | 0.yaml:1:1 | read.empty
      # nothing                   | 0.yaml:1:1 | read.empty
      - a list                    | 0.yaml:1:1 | yaml.schema
      types: []                   | 0.yaml:1:1 | yaml.schema
      urn: x\\ntypes: [           | 0.yaml:2:9 | yaml.syntax
      urn: x\\ntypes:\\n\\t- a    | 0.yaml:3:1 | yaml.syntax
      urn: *nowhere               | 0.yaml:1:6 | yaml.syntax
      urn: &a [*a]                | 0.yaml:1:10 | yaml.syntax
      urn: x\\n---\\nurn: y       | 0.yaml:3:1 | yaml.syntax
      urn: x\\nb: \\0             | 0.yaml:2:4 | yaml.syntax
      """)
  void aFileThatIsNoExtensionGetsOneError(String text, String place, String code) {
    assertThat(lint(text.translateEscapes()))
        .singleElement()
        .asString()
        .startsWith(place + ": error")
        .endsWith("[" + code + "]");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "urn:_ extension:acme:x\ntypes: []",
        "urn: extension:acme:x\ntypes:\n__- name: a\n____structure: i8",
        "urn: extension:acme:x\ntypes:\n-_name: a",
        "urn: extension:acme:x\ntypes:\n- name:_a",
        "urn: extension:acme:x\ntypes:\n- name: _a",
        "urn: extension:acme:x\ntypes:\n- name: a_",
        "urn: extension:acme:x\ntypes:\n- name_: a",
        "urn: 'extension:acme:x'_\ntypes: []"
      })
  void aNoBreakSpaceInPlaceOfASpaceIsNamed(String text) {
    assertThat(lint(text.replace('_', ' '))).isEmpty();
    assertThat(lint(text.replace('_', '\u00a0')))
        .anyMatch(finding -> finding.contains("U+00A0 (no-break space)"));
  }

  @Test
  void aNoBreakSpaceAtTheEdgeOfTextIsAWarning() {
    String text = HEADER + "types:\n- name: a\n  description: far";

    assertThat(lint(text)).isEmpty();
    assertThat(lint(text + "\u00a0")).singleElement().asString().endsWith("[yaml.odd-space]");
  }

  @Test
  void aNoBreakSpaceInsideTextIsText() {
    assertThat(lint(HEADER + "types:\n- name: a\n  description: 10\u00a0km")).isEmpty();
  }

  @Test
  void dependenciesAreFoundInAnyOrderAndMayNotBeCircular() {
    String user =
        "urn: extension:acme:user\ndependencies: {geo: 'extension:acme:geo'}\ntypes: [{name: line, structure: geo.u!point}]\n";
    String geo = "urn: extension:acme:geo\ntypes: [{name: point}]\n";

    assertThat(lint(user, geo)).isEmpty();
    assertThat(lint(user.replace("u!point", "u!circle"), geo))
        .singleElement()
        .asString()
        .contains("0.yaml:3:39", "u!circle");
    assertThat(lint(user, geo + "dependencies: {back: 'extension:acme:user'}"))
        .hasSize(2)
        .allMatch(finding -> finding.contains("[extension.circular-dependency]"));
    assertThat(lint(geo, geo.replace("point", "circle")))
        .singleElement()
        .asString()
        .startsWith("1.yaml:1:6")
        .contains("0.yaml has the URN");
  }

  @Test
  @Timeout(60)
  void nestingAndAliasesAreBounded() {
    StringBuilder laughs = new StringBuilder(HEADER + "metadata:\n  a0: &a0 [x, x]\n");
    IntStream.range(1, 60)
        .forEach(
            i ->
                laughs.append(
                    "  a" + i + ": &a" + i + " [*a" + (i - 1) + ", *a" + (i - 1) + "]\n"));
    Extension deep =
        READER.read(
            ExtensionSource.of(
                "deep.yaml", HEADER + "metadata: " + "{a: ".repeat(999) + "1" + "}".repeat(999)));

    assertThat(lint(laughs.toString())).singleElement().asString().contains("limit of 1000000");
    assertThat(lint(HEADER + "metadata: " + "[".repeat(100_000)))
        .singleElement()
        .asString()
        .contains("limit of 1000");
    assertThat(
            READER
                .read(ExtensionSource.of("again.yaml", ExtensionWriter.standard().toYaml(deep)))
                .equals(deep))
        .isTrue();
  }

  @Test
  void aDamagedFileGetsFindingsAndNeverAnException() throws IOException {
    String whole = Files.readString(Path.of("src/test/resources/everything.yaml"));
    Random random = new Random(1);
    int faulty = 0;
    for (int i = 0; i < 1500; i++) {
      StringBuilder damaged = new StringBuilder(whole);
      int at = random.nextInt(whole.length() - 4);
      damaged.replace(
          at,
          at + random.nextInt(4),
          String.valueOf(" \n:-[]{}<>?,\"*&!#x1".charAt(random.nextInt(19))));
      List<Diagnostic> findings = READER.lint(List.of(ExtensionSource.of("x", damaged.toString())));

      assertThat(findings).allMatch(finding -> finding.location().line() > 0);
      faulty += findings.stream().anyMatch(finding -> finding.severity() == Severity.ERROR) ? 1 : 0;
    }
    assertThat(faulty).isBetween(500, 1450);
  }
}
