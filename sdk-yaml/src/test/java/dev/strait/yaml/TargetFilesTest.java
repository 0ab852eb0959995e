package dev.strait.yaml;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowableOfType;

import dev.strait.diagnostic.Diagnostic;
import dev.strait.diagnostic.StraitException;
import dev.strait.plan.literal.Literals;
import dev.strait.target.OwnFunction;
import dev.strait.target.Target;
import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class TargetFilesTest {
  private static final String HEAD = "format: 1\nname: t\nspec: 0.62.0\n";

  private static Target read(String text) {
    return TargetReader.standard().read("t.yaml", text.getBytes(UTF_8));
  }

  @Test
  void theShippedTargetsHaveNoFindingAndAreReadBackEqual() throws IOException {
    for (String name : StandardTargets.names()) {
      List<Diagnostic> warnings = new ArrayList<>();
      try (InputStream in =
          StandardTargets.class.getResourceAsStream("targets/" + name + ".yaml")) {
        TargetReader.standard().onWarning(warnings::add).read(name, in.readAllBytes());
      }
      Target target = StandardTargets.named(name);

      assertThat(warnings).isEmpty();
      assertThat(target.name()).isEqualTo(name);
      assertThat(target.measuredOn()).isNotEmpty();
      assertThat(read(TargetWriter.standard().toYaml(target))).isEqualTo(target);
    }
  }

  @Test
  void constantsKeepTheirKindsWhenWritten() {
    Target target =
        read(
            HEAD
                + "own_functions: [{names: [strpos], extension: 'urn:x', arguments: [$2, $1, 1, 2::i8, true, year, {text: $1}, {text: ''}]}]");

    assertThat(target.ownFunctions().get(0).arguments().subList(2, 8))
        .extracting(slot -> ((OwnFunction.Constant) slot).value())
        .containsExactly(
            Literals.i64(1),
            Literals.i8(2),
            Literals.bool(true),
            Literals.string("year"),
            Literals.string("$1"),
            Literals.string(""));
    assertThat(read(TargetWriter.standard().toYaml(target))).isEqualTo(target);
  }

  @Test
  void anOptionGoesOnlyToTheOverloadsThatDeclareIt() {
    Target target =
        read(
            HEAD
                + "functions: [{names: [add], types: [i8, fp32], options: {overflow: [SILENT, ERROR], rounding: TIE_TO_EVEN}}]");

    assertThat(target.dialect().functions())
        .extracting(entry -> entry.overloads() + " " + entry.options())
        .containsExactly(
            "[i8_i8] {overflow=SILENT}",
            "[i8_i8] {overflow=ERROR}",
            "[fp32_fp32] {rounding=TIE_TO_EVEN}");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      textBlock =
          """
      misread: [outer_reference]                                          | 4:1  | yaml.                | 'misreads'
      misreads: [outer_referenc]                                          | 4:12 | target.unknown-form  | 'outer_reference'
      functions: [{names: [equall]}]                                      | 4:22 | target.unknown-name  | 'equal'
      functions: [{names: [add], source: aritmetic}]                      | 4:36 | target.unknown-name  | 'arithmetic'
      functions: [{names: [add], types: [i33]}]                           | 4:36 | target.unknown-name  | short name
      functions: [{names: [add], impls: [i32_i33]}]                       | 4:36 | target.unknown-name  | 'i32_i32'
      functions: [{names: [add], options: {overflow: SILNT}}]             | 4:48 | target.unknown-name  | 'SILENT'
      functions: [{names: add}]                                           | 4:21 | yaml.schema          | a list
      functions: [{names: [and], max_arguments: 0}]                       | 4:43 | yaml.schema          | at least 1
      approximates: [{option: overflw, values: [ERROR]}]                  | 4:25 | target.unknown-name  | 'overflow'
      dialect: {supported_relations: [FILTR]}                             | 4:33 | yaml.schema          | 'FILTER'
      dialect: small.yaml                                                 | 4:10 | yaml.schema          | a map
      own_functions: [{names: [abs]}]                                     | 4:17 | yaml.schema          | own_extension
      own_functions: [{names: [add], extension: x, arguments: [$1]}]      | 4:17 | target.own-function  | 2 arguments
      own_functions: [{names: [add], extension: x, arguments: [$1, $b]}]  | 4:62 | yaml.schema          | such as $1
      own_functions: [{names: [extract], extension: x, words: {YAER: y}}] | 4:58 | target.unknown-name  | 'YEAR'
      own_functions: [{names: [extract], extension: x, when: {1: YAER}}]  | 4:17 | target.own-function  | YEAR
      """)
  void aFaultIsReportedOnceAtItsPlace(String line, String place, String code, String words) {
    assertThat(catchThrowableOfType(StraitException.class, () -> read(HEAD + line)).diagnostics())
        .singleElement()
        .satisfies(
            fault -> {
              assertThat(fault.location()).hasToString("t.yaml:" + place);
              assertThat(fault.code()).startsWith(code);
              assertThat(fault.message()).contains(words);
            });
  }

  @Test
  void anotherFormatOrKindOfFileIsNamed() {
    assertThatThrownBy(() -> read("format: 2\nnew_key: 1"))
        .hasMessage(
            "t.yaml:1:9: error: this release reads target files of format 1, not '2' [target.format]");
    assertThatThrownBy(() -> read("name: d\nsupported_types: [I32]"))
        .hasMessageContaining("expected a target but the file is a dialect");
    assertThatThrownBy(() -> read("name: t"))
        .hasMessageContaining("'format' is missing")
        .hasMessageContaining("'spec' is missing");
    assertThatThrownBy(() -> read(HEAD.replace("0.62.0", "0.999.0")))
        .hasMessageContaining("t.yaml:3:7");
  }
}
