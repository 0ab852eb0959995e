package dev.strait.yaml;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowableOfType;

import dev.strait.diagnostic.StraitException;
import dev.strait.dialect.Dialect;
import dev.strait.dialect.Feature;
import dev.strait.dialect.SupportedFeature;
import dev.strait.dialect.SupportedFunction;
import dev.strait.dialect.SupportedType;
import dev.strait.extension.FunctionKind;
import dev.strait.plan.ExecutionBehavior;
import dev.strait.type.BuiltinClass;
import dev.strait.type.UserClass;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Map;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class DialectFileTest {
  private static final String FILE =
      """
      name: "NO: 1.0"
      metadata: {release: 3}
      dependencies: {acme: "extension:acme:x", spare: "extension:acme:y"}
      supported_types:
      - BOOL
      - INTERVAL_DAY
      - {type: FIXED_CHAR, max_length: 8, system_metadata: {name: CHAR, supported_as_column: false}}
      - {type: DECIMAL, max_scale: 4, metadata: {exact: true}}
      - {type: USER_DEFINED, source: acme, name: point}
      supported_expressions:
      - {expression: NESTED, nested_types: []}
      supported_relations:
      - FILTER
      - {relation: EXTENSION_LEAF}
      - {relation: JOIN, join_types: [LEFT], metadata: {note: hashed}}
      supported_window_functions:
      - {source: acme, name: rank, supported_impls: [""]}
      supported_scalar_functions:
      - source: acme
        name: glue
        supported_impls: [str, vchar]
        required_options: {nulls: NULL}
        variadic: {min: 2, max: 9}
        system_metadata: {name: "||", notation: INFIX}
      supported_execution_behavior: {supported_variable_evaluation_mode: [PER_RECORD]}
      """;

  private static final Dialect DIALECT =
      new Dialect(
          "NO: 1.0",
          Map.of("acme", "extension:acme:x", "spare", "extension:acme:y"),
          List.of(
              SupportedType.of(BuiltinClass.BOOLEAN),
              SupportedType.of(BuiltinClass.INTERVAL_DAY),
              new SupportedType(BuiltinClass.FIXEDCHAR, List.of(8), "CHAR", false, Map.of()),
              new SupportedType(
                  BuiltinClass.DECIMAL, List.of(38, 4), "", null, Map.of("exact", true)),
              SupportedType.of(new UserClass("extension:acme:x", "point"))),
          List.of(
              new SupportedFeature(Feature.NESTED, List.of(), Map.of()),
              SupportedFeature.of(Feature.FILTER),
              SupportedFeature.of(Feature.EXTENSION_LEAF),
              new SupportedFeature(Feature.JOIN, List.of("LEFT"), Map.of("note", "hashed"))),
          List.of(
              SupportedFunction.of(
                  FunctionKind.WINDOW, "extension:acme:x", "rank", List.of(""), Map.of()),
              new SupportedFunction(
                  FunctionKind.SCALAR,
                  "extension:acme:x",
                  "glue",
                  List.of("str", "vchar"),
                  Map.of("nulls", "NULL"),
                  2,
                  9,
                  "||",
                  SupportedFunction.Notation.INFIX,
                  Map.of())),
          List.of(ExecutionBehavior.VariableEvaluation.PER_RECORD),
          Map.of("release", 3L));

  private static Dialect read(String text) {
    return DialectReader.standard().read("d.yaml", text.getBytes(UTF_8));
  }

  @Test
  void everyKeyIsReadAndWritten() {
    String written = DialectWriter.standard().toYaml(DIALECT);

    assertThat(read(FILE)).isEqualTo(DIALECT);
    assertThat(read(written)).isEqualTo(DIALECT);
    assertThat(written).contains("- FILTER", "- relation: EXTENSION_LEAF");
  }

  @Test
  void aFileFromWindowsIsTheSame() {
    byte[] saved = ("\uFEFF" + FILE.replace("\n", "\r\n")).getBytes(StandardCharsets.UTF_16LE);

    assertThat(DialectReader.standard().read("d.yaml", saved)).isEqualTo(DIALECT);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          - BOOL          | - BOOLL             | 5:3: error: unknown 'BOOLL'; did you mean 'BOOL'? [yaml.schema]
          - INTERVAL_DAY  | - {type: INTERVAL_DAY} | 6:3: error: 'max_precision' is missing [yaml.schema]
          max_scale: 4    | max_scale: 39       | 8:30: error: expected 0 to 38 but found 39 [yaml.schema]
          type: DECIMAL,  | ``                  | 8:3: error: 'type' is missing [yaml.schema]
          acme, name: poi | acne, name: poi     | 9:32: error: 'acne' is not among the dependencies; did you mean 'acme'? [dialect.unknown-source]
          join_types      | join_type           | 15:20: error: unknown key 'join_type'; did you mean 'join_types'? [yaml.unknown-key]
          [""]            | []                  | 17:47: error: expected at least one signature, such as i32_i32 [yaml.schema]
          max: 9          | max: 1              | 23:27: error: expected 2 to 2147483647 but found 1 [yaml.schema]
          [PER_RECORD]    | [ONCE]              | 25:69: error: expected one of PER_PLAN, PER_RECORD but found 'ONCE' [yaml.schema]
          """)
  void aFaultIsReportedOnceAtItsPlace(String right, String wrong, String finding) {
    assertThat(
            catchThrowableOfType(StraitException.class, () -> read(FILE.replace(right, wrong)))
                .diagnostics())
        .singleElement()
        .hasToString("d.yaml:" + finding);
  }

  @Test
  void aDamagedFileIsReadOrRefusedWithAPlace() {
    Random random = new Random(1);
    int refused = 0;
    for (int i = 0; i < 1500; i++) {
      int at = random.nextInt(FILE.length() - 4);
      String damaged =
          FILE.substring(0, at)
              + " \n:-[]{},\"x0".charAt(random.nextInt(12))
              + FILE.substring(at + random.nextInt(4));
      try {
        read(damaged);
      } catch (StraitException refusal) {
        assertThat(refusal.diagnostics()).allMatch(finding -> finding.location().line() > 0);
        refused++;
      }
    }
    assertThat(refused).isBetween(500, 1450);
  }
}
