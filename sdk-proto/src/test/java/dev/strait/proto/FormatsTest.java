package dev.strait.proto;

import static dev.strait.proto.Plans.READER;
import static dev.strait.proto.Plans.WRITER;
import static org.assertj.core.api.Assertions.assertThat;

import dev.strait.diagnostic.Diagnostic;
import dev.strait.plan.Plan;
import dev.strait.plan.literal.Literals;
import dev.strait.plan.rel.ExtensionRel;
import dev.strait.plan.rel.FetchRel;
import dev.strait.plan.rel.NamedTable;
import dev.strait.plan.rel.ReadRel;
import dev.strait.plan.rel.Rel;
import dev.strait.type.NamedStruct;
import java.io.ByteArrayInputStream;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** A file as people save it gives the same plan as a clean one. */
class FormatsTest {
  private static final Plan PLAN =
      Plan.of(
          FetchRel.of(
              ReadRel.of(NamedTable.of("café // 😀"), NamedStruct.parse("nstruct<a: i8>")),
              null,
              Literals.i64(10)),
          List.of("a"));

  @ParameterizedTest
  @ValueSource(strings = {"UTF-8", "UTF-16LE", "UTF-16BE", "UTF-32LE", "UTF-32BE"})
  void anyUnicodeEncodingLineEndAndCommentsAreRead(String encoding) {
    for (String text : List.of(WRITER.toJson(PLAN), WRITER.toText(PLAN))) {
      for (String start :
          List.of("", "\ufeff", "\n\n  ", "// query 1\n// {\n", "\ufeff# a note\n")) {
        for (String lineEnd : List.of("\n", "\r\n", "\r")) {
          assertThat(
                  READER.read(
                      (start + text).replace("\n", lineEnd).getBytes(Charset.forName(encoding))))
              .isEqualTo(PLAN);
        }
      }
    }
  }

  @Test
  void aLegacyCodePageIsRefusedWithItsLine() {
    Diagnostic fault =
        Plans.refusal(
            () ->
                READER.read(
                    "{\n  \"expectedTypeUrls\": [\"café\"]}"
                        .getBytes(StandardCharsets.ISO_8859_1)));

    assertThat(fault.toString())
        .isEqualTo("2:28: error: the text is not valid UTF-8; save it as UTF-8 [read.encoding]");
  }

  @Test
  void jsonMayHaveEitherSpellingNullsAndNumbersInAnyForm() {
    Plan plan =
        READER.read(
            """
        {"execution_behavior": {"variable_eval_mode": 1}, "version": {"minor_number": "101", "producer": "strait", "gitHash": null},
         "futureList": [], "futureMessage": null,
         "relations": [{"root": {"names": ["a"], "input": {"fetch": {"count_expr": {"literal": {"i64": 1e1}}, "input": {"read": {
           "named_table": {"names": ["café // 😀"]},
           "baseSchema": {"names": ["a"], "struct": {"types": [{"i8": {"nullability": "NULLABILITY_REQUIRED"}}]}}}}}}}}]}""");

    assertThat(plan).isEqualTo(PLAN);
  }

  @Test
  void aBinaryPlanThatStartsWithALineFeedAndABraceIsBinary() {
    Plan plan =
        READER.read(
            "extension_uris { uri: '" + "x".repeat('{' - 2) + "' }" + Plans.root(Plans.ABC));
    byte[] bytes = WRITER.toBytes(plan);

    assertThat(bytes).startsWith('\n', '{');
    assertThat(READER.read(new ByteArrayInputStream(bytes))).isEqualTo(plan);
  }

  @Test
  void textMaySpellOutAWrapperPayload() {
    Rel leaf =
        Plans.rel(
            Plans.root(
                "extension_leaf { detail { [type.googleapis.com/google.protobuf.Int64Value] { value: 42 } } }"));

    assertThat(((ExtensionRel) leaf).detail().bytes()).containsExactly(8, 42);
  }

  @Test
  void oneReaderAndWriterServeManyThreads() {
    String json = WRITER.toJson(PLAN);

    assertThat(IntStream.range(0, 200).parallel().mapToObj(i -> WRITER.toJson(READER.read(json))))
        .containsOnly(json);
  }
}
