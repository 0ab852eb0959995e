package dev.strait.proto;

import static dev.strait.proto.Plans.ABC;
import static dev.strait.proto.Plans.READER;
import static dev.strait.proto.Plans.WRITER;
import static dev.strait.proto.Plans.col;
import static dev.strait.proto.Plans.hex;
import static dev.strait.proto.Plans.project;
import static dev.strait.proto.Plans.refusal;
import static dev.strait.proto.Plans.root;
import static dev.strait.proto.Plans.tolerated;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.params.provider.Arguments.arguments;

import dev.strait.diagnostic.Diagnostic;
import dev.strait.diagnostic.StraitException;
import dev.strait.extension.FunctionId;
import dev.strait.plan.Plan;
import dev.strait.plan.expr.EnumArgument;
import dev.strait.plan.expr.Expression;
import dev.strait.plan.expr.ScalarCall;
import dev.strait.plan.literal.Literals;
import dev.strait.plan.rel.ProjectRel;
import dev.strait.type.Types;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.MethodSource;

class BadInputTest {
  private static final String EXPRESSION = "relations[0].root.input.project.expressions[0]";
  private static final Plan PLAN =
      READER.read(
          "extensions { extension_function { name: 'f' } }"
              + root(
                  "filter { condition { scalar_function { arguments { value { "
                      + col(1)
                      + " } } } } input { "
                      + project("literal { decimal { value: 'x' } }")
                      + " } }"));

  static Stream<Arguments> refusals() {
    return Stream.of(
        arguments("", "read.empty", "empty"),
        arguments(" \n// only a comment\n", "read.empty", "empty"),
        arguments("SELECT 1", "read.not-a-plan", "not a Substrait Plan"),
        arguments("[1]", "read.not-a-plan", "found an array"),
        arguments("{}", "read.not-a-plan", "no relations"),
        arguments(
            "{\"name\": \"x\"}",
            "read.unknown-field",
            "1:2: name: error: no version of the specification has a field 'name' in Plan"),
        arguments("{\"relations\": [{\"root\": {", "read.truncated", "1:26: relations[0].root"),
        arguments("{\"relations\": [,]}", "read.malformed", "not valid JSON"),
        arguments("{\"relations\": {}}", "read.malformed", "expected an array"),
        arguments(
            "{\"relations\": [null]}", "read.malformed", "relations[0]: error: expected an object"),
        arguments("{\"relations\": [], \"relations\": []}", "read.malformed", "given twice"),
        arguments(
            "{\"relations\": [{\"rel\": {}, \"root\": {}}]}", "read.malformed", "excludes it"),
        arguments("{} {}", "read.malformed", "more follows"),
        arguments("{\"version\": {\"minorNumber\": -1}}", "read.malformed", "range of uint32"),
        arguments("{\"version\": {\"minorNumber\": 1.5}}", "read.malformed", "expected an integer"),
        arguments(
            "{\"version\": {\"minorNumber\": \"1e999999999\"}}",
            "read.malformed",
            "expected an integer"),
        arguments("{\"version\": {\"producer\": 1}}", "read.malformed", "expected a string"),
        arguments(
            "{\"executionBehavior\": {\"variableEvalMode\": \"SOON\"}}",
            "read.unknown-field",
            "the value \"SOON\""),
        arguments("relations { root {", "read.truncated", "cut short"),
        arguments(
            "relations { rooot {} }\n",
            "read.unknown-field",
            "1:13: error: no version of the specification has a field 'rooot' in PlanRel"),
        arguments(
            root("filter { condition { " + col(0) + " } }"),
            "read.missing-field",
            "input.filter: error: FilterRel has no 'input'"),
        arguments(root(project("")), "read.missing-field", EXPRESSION),
        arguments(root(project("literal { uuid: 'short' }")), "read.malformed", "16 bytes, not 5"),
        arguments(
            root(project("scalar_function { function_reference: 4294967295 }")),
            "read.dangling-anchor",
            EXPRESSION + ".scalar_function: error: no function has the anchor 4294967295"),
        arguments(
            root(
                project(
                    "cast { input { "
                        + col(0)
                        + " } type { user_defined { type_reference: 3 } } }")),
            "read.dangling-anchor",
            "no type has the anchor 3"),
        arguments(
            root(project("literal { null { alias { type_alias_reference: 3 } } }")),
            "read.dangling-anchor",
            "no type alias has the anchor 3"),
        arguments(
            root(
                project(
                    "selection { "
                        + Plans.field(0, "outer_reference { rel_reference: 3 }")
                        + " }")),
            "read.dangling-anchor",
            "no relation has the anchor 3"),
        arguments(root("reference {}"), "read.cycle", "0 -> 0"),
        arguments(
            root("reference { subtree_ordinal: 1 }")
                + "relations { rel { reference { subtree_ordinal: 2 } } } relations { rel { reference { subtree_ordinal: 1 } } }",
            "read.cycle",
            "relations[2].rel.reference: error: the plan's relations refer to each other in a cycle: 1 -> 2 -> 1"),
        arguments(
            root(ABC) + "type_aliases { type { list { type { alias {} } } } }",
            "read.cycle",
            "type_aliases[0].type.list.type.alias"));
  }

  @ParameterizedTest
  @MethodSource("refusals")
  void isRefusedWithItsCauseAndPlace(String input, String code, String message) {
    assertThat(refusal(input).toString()).contains(message).endsWith("[" + code + "]");
  }

  @ParameterizedTest
  @CsvSource({
    "89504e470d0a1a0a, read.truncated",
    "1affffffff07, read.truncated",
    "00000000, read.not-a-plan",
    "0f01, read.not-a-plan",
    "1a021205, read.malformed",
    "1801, read.malformed",
    "1a021200, read.missing-field",
    "1a0b1209, read.truncated"
  })
  void bytesThatAreNoPlanAreRefused(String bytes, String code) {
    assertThat(refusal(() -> READER.read(hex(bytes))).code()).isEqualTo(code);
  }

  @Test
  void aStringThatIsNotUtf8IsRefused() {
    assertThat(refusal(() -> READER.readLiteral(hex("6201ff"), Anchors.none())).toString())
        .contains("'string' is not valid UTF-8");
  }

  @ParameterizedTest
  @EnumSource(Format.class)
  void everyCutIsRefused(Format format) {
    byte[] whole = WRITER.withFormat(format).toBytes(PLAN);
    int last = format == Format.BINARY ? whole.length : whole.length - 1;

    for (int length = 0; length < last; length += format == Format.TEXT ? 17 : 1) {
      byte[] cut = Arrays.copyOf(whole, length);
      assertThatThrownBy(() -> READER.read(cut)).isInstanceOf(StraitException.class);
    }
  }

  @Test
  void aDamagedPlanIsReadWholeOrRefused() {
    Random random = new Random(1);
    int read = 0;
    for (int i = 0; i < 5_000; i++) {
      byte[] bytes = WRITER.toBytes(PLAN);
      bytes[random.nextInt(bytes.length)] = (byte) random.nextInt(i % 2 == 0 ? 32 : 256);
      Plan plan;
      try {
        plan = READER.read(bytes);
      } catch (StraitException refused) {
        continue;
      }
      read++;
      assertThat(READER.read(WRITER.toBytes(plan))).isEqualTo(plan).hasToString(plan.explain());
    }
    assertThat(read).isBetween(100, 4_900);
  }

  @Test
  void anUnknownFieldIsRefusedByNumberUnlessTheCallerOptsOut() {
    byte[] plan = WRITER.toBytes(PLAN);
    byte[] extended = ByteBuffer.allocate(plan.length + 3).put(plan).put(hex("a00601")).array();
    List<Diagnostic> dropped = new ArrayList<>();

    assertThat(refusal(() -> READER.read(extended)).message()).contains("a field 100 in Plan");
    assertThat(READER.ignoringUnknownFields().onTolerated(dropped::add).read(extended))
        .isEqualTo(PLAN);
    assertThat(dropped).extracting(Diagnostic::code).containsOnlyOnce("read.unknown-field");
  }

  @Test
  void anUnknownKindOfRelationIsNamedAsSuch() {
    assertThat(refusal(() -> READER.read(hex("1a050a03f20100"))).toString())
        .contains("relations[0].rel", "a field 30 in Rel");
  }

  @Test
  void unknownFieldsOfJsonAndTextCanBeDroppedToo() {
    List<Diagnostic> dropped = new ArrayList<>();
    PlanReader reader = READER.ignoringUnknownFields().onTolerated(dropped::add);

    assertThat(
            reader.read(
                WRITER
                    .toJson(PLAN)
                    .replaceFirst("\\{", "{\"x\": [{\"y\": [1]}, 2], \"z\": {\"y\": {}},")))
        .isEqualTo(PLAN);
    assertThat(reader.read(WRITER.toText(PLAN) + "x { y: 1 }")).isEqualTo(PLAN);
    assertThat(dropped).filteredOn(fault -> fault.code().equals("read.unknown-field")).hasSize(3);
  }

  @Test
  void whatIsToleratedIsHandedToACallerWhoAsks() {
    assertThat(tolerated(root(ABC))).isEmpty();
    assertThat(tolerated("extension_urns { urn: 'a' } extension_urns { urn: 'b' }" + root(ABC)))
        .containsExactly("read.repeated-anchor");
    assertThat(tolerated("extensions { extension_function { name: 'f' } }" + root(ABC)))
        .containsExactly("read.undeclared-extension");
    assertThat(tolerated(root(project("selection { " + Plans.field(0, "") + " }"))))
        .containsExactly("read.missing-root");
    assertThat(tolerated(root(project("literal { null { i8 {} } }"))))
        .containsExactly("read.unspecified-nullability");
    assertThat(
            tolerated(
                root(ABC)
                    + "type_aliases { type { i8 {} } } type_aliases { type_alias_anchor: 1 type { alias {} } }"))
        .containsExactly("read.alias-of-alias");
    assertThat(Plans.expression("", "literal { null { i8 {} } }").type()).hasToString("i8?");
  }

  @Test
  void aRepeatedFaultIsReportedEachTime() {
    assertThat(
            tolerated(
                root(
                    "read { named_table {} base_schema { struct { types { i8 {} } types { i8 {} } } } }")))
        .hasSize(2);
  }

  @Test
  void theLastOfTwoRivalFieldsCountsAndIsReported() {
    List<Diagnostic> faults = new ArrayList<>();

    assertThat(READER.onTolerated(faults::add).readLiteral(hex("38012802"), Anchors.none()))
        .isEqualTo(Literals.i32(2));
    assertThat(faults).extracting(Diagnostic::code).containsExactly("read.overridden-field");
  }

  @Test
  void aPlanThatIsMerelyWrongIsReadShownAndWritten() {
    Plan wrong =
        READER.read(
            "relations { root { names: 'only' input { project { common { emit { output_mapping: [3, 9, 0] } } expressions { "
                + col(7)
                + " }"
                + " expressions { if_then { ifs { if { "
                + col(0)
                + " } } } } input { set { inputs { "
                + ABC
                + " } inputs { "
                + Plans.table("i32")
                + " } inputs { reference { subtree_ordinal: 9 } } } } } } } }");

    assertThat(Plans.columns(wrong.roots().get(0).input())).isEqualTo("unbound,unbound,i64?");
    assertThat(wrong.explain()).contains("$7", "Reference to 9");
    assertThat(Plans.written(wrong)).contains("output_mapping: 9", "field: 7");
  }

  @Test
  void zerosInJsonAreNoOtherEncoding() {
    byte[] json = "{\0\0\0\0\0\0exte}".getBytes(UTF_8);

    assertThat(Plans.refusal(() -> Plans.READER.withFormat(Format.JSON).read(json)).code())
        .isEqualTo("read.malformed");
  }

  @Test
  void anEnumerationValueThatLooksLikeAMessageIsNotWritten() {
    Expression call =
        ScalarCall.of(
            new FunctionId("e", "f:req"),
            List.of(new EnumArgument("\u0012\u0002\u0008\u0001")),
            Types.I8);
    Plan plan = Plan.of(ProjectRel.of(Plans.rel(Plans.root(Plans.ABC)), List.of(call)), List.of());

    assertThat(Plans.refusal(() -> Plans.WRITER.toBytes(plan)).message())
        .contains("starts with a control character");
  }
}
