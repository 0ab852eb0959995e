package dev.strait.proto;

import static dev.strait.proto.Plans.READER;
import static dev.strait.proto.Plans.WRITER;
import static dev.strait.proto.Plans.expression;
import static dev.strait.proto.Plans.project;
import static dev.strait.proto.Plans.rewritten;
import static dev.strait.proto.Plans.root;
import static dev.strait.proto.Plans.version;
import static dev.strait.proto.Plans.written;
import static dev.strait.proto.Plans.writtenFor;
import static org.assertj.core.api.Assertions.assertThat;

import dev.strait.extension.FunctionId;
import dev.strait.plan.Plan;
import dev.strait.plan.expr.ScalarCall;
import dev.strait.plan.rel.NamedTable;
import dev.strait.plan.rel.ReadRel;
import dev.strait.type.NamedStruct;
import dev.strait.type.Type;
import dev.strait.type.Types;
import dev.strait.type.UserClass;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class AnchorsTest {
  private static final String CALL = "scalar_function { function_reference: 1 }";
  private static final String BOOLEAN = "extension:io.substrait:functions_boolean";

  private static String byUri(String uri, String name) {
    return "extension_uris { extension_uri_anchor: 3 uri: '"
        + uri
        + "' } extensions { extension_function { extension_uri_reference: 3 function_anchor: 1 name: '"
        + name
        + "' } }";
  }

  private static FunctionId function(String declarations) {
    return ((ScalarCall) expression(declarations, CALL)).function();
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "/functions_boolean.yaml",
        "functions_boolean.yaml",
        "https://github.com/substrait-io/substrait/blob/main/extensions/functions_boolean.yaml",
        "https://raw.githubusercontent.com/substrait-io/substrait/v0.20.0/extensions/functions_boolean.yaml"
      })
  void aStandardFilesUriMeansItsUrnAndIsKept(String uri) {
    String plan = version(53) + byUri(uri, "and:bool") + root(project(CALL));

    assertThat(function(byUri(uri, "and:bool"))).isEqualTo(new FunctionId(BOOLEAN, "and:bool"));
    assertThat(rewritten(plan)).contains(uri).doesNotContain("urn");
    assertThat(writtenFor(80, plan)).contains(uri, BOOLEAN);
    assertThat(writtenFor(85, plan)).contains(BOOLEAN).doesNotContain("uri");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "https://acme.example/functions_boolean.yaml",
        "/functions_acme.yaml",
        "https://github.com/substrait-io/substrait/blob/main/extensions/"
      })
  void anyOtherUriIsTheExtensionsName(String uri) {
    assertThat(function(byUri(uri, "f")).extension()).isEqualTo(uri);
    assertThat(writtenFor(101, byUri(uri, "f") + root(project(CALL))))
        .contains("urn: \"" + uri + "\"");
  }

  @Test
  void theUrnWinsOverTheUri() {
    assertThat(
            function(
                    byUri("/functions_boolean.yaml", "f")
                        + "extension_urns { urn: 'extension:acme:own' }")
                .extension())
        .isEqualTo("extension:acme:own");
  }

  @Test
  void anOldVersionGetsAUriForAStandardUrn() {
    String plan =
        "extension_urns { urn: '"
            + BOOLEAN
            + "' } extensions { extension_function { function_anchor: 1 name: 'and:bool' } }"
            + root(project(CALL));

    assertThat(writtenFor(53, plan))
        .contains("uri: \"/functions_boolean.yaml\"")
        .doesNotContain("urn");
  }

  @Test
  void zeroIsAValidAnchor() {
    String plan =
        "extension_urns { urn: 'extension:acme:own' } extensions { extension_function { name: 'f' } }"
            + root(project("scalar_function {}"));

    assertThat(rewritten(plan)).doesNotContain("anchor", "function_reference");
  }

  @Test
  void combiningPlansRenumbersAClashingAnchor() {
    Plan first =
        READER.read(
            version(53) + byUri("/functions_boolean.yaml", "and:bool") + root(project(CALL)));
    Plan second =
        READER.read(
            version(53) + byUri("/functions_string.yaml", "upper:str") + root(project(CALL)));
    Plan both = first.withEntries(List.of(first.entries().get(0), second.entries().get(0)));

    assertThat(written(both)).contains("/functions_string.yaml");
    assertThat(Anchors.of(both).function(1).signature()).isEqualTo("and:bool");
    assertThat(Anchors.of(both).function(2).signature()).isEqualTo("upper:str");
  }

  @Test
  void aUserTypeIsTheSameUnderAnyAnchor() {
    assertThat(point("extension:acme:geo", 1))
        .isEqualTo(point("extension:acme:geo", 7))
        .isNotEqualTo(point("extension:other:geo", 1));
  }

  private static Type point(String urn, int anchor) {
    return expression(
            "extension_urns { urn: '"
                + urn
                + "' } extensions { extension_type { type_anchor: "
                + anchor
                + " name: 'point' } }",
            "literal { null { user_defined { type_reference: " + anchor + " } } }")
        .type();
  }

  @Test
  void anUnusedDeclarationStaysUnlessTheLayoutGoes() {
    Plan plan = READER.read(byUri("/functions_boolean.yaml", "and:bool") + root(Plans.ABC));

    assertThat(written(plan)).contains("and:bool");
    assertThat(written(plan.withLayout(null))).doesNotContain("and:bool");
  }

  @Test
  void aVariationThatWasNeverDeclaredKeepsItsNumber() {
    String plan = root(project("literal { i32: 1 type_variation_reference: 2 }"));

    assertThat(expression("", "literal { i32: 1 type_variation_reference: 2 }").type())
        .hasToString("i32[2]");
    assertThat(rewritten(plan))
        .contains("type_variation_reference: 2")
        .doesNotContain("extension_type_variation");
    assertThat(Plans.tolerated(plan)).containsExactly("read.undeclared-variation");
  }

  @Test
  void aPlanMadeInCodeGetsAnchorsFromOneAndUsesItsAliases() {
    Type vector =
        Type.parse("\"extension:acme:geo\".u!vector[\"extension:acme:forms\".dense]<fp32,3>");
    Plan plan =
        Plan.of(
                ReadRel.of(
                    NamedTable.of("t"),
                    new NamedStruct(
                        List.of("a", "b"), Types.struct(vector, vector.withNullable(true)))),
                List.of("a", "b"))
            .withTypeAliases(List.of(vector));

    assertThat(written(plan))
        .containsOnlyOnce("user_defined")
        .contains(
            "type_anchor: 1",
            "type_variation_anchor: 1",
            "type_alias_anchor: 1",
            "extension_urn_anchor: 2");
    assertThat(READER.readType(WRITER.toBytes(vector, Anchors.of(plan)), Anchors.of(plan)))
        .isEqualTo(vector);
  }

  @Test
  void aLoneTypeNeedsItsAnchors() {
    UserClass point = new UserClass("extension:acme:geo", "point");
    byte[] bytes = WRITER.toBytes(Types.user(point), Anchors.none().withType(9, point));

    assertThat(READER.readType(bytes, Anchors.none().withType(9, point)))
        .isEqualTo(Types.user(point));
    assertThat(Plans.refusal(() -> READER.readType(bytes, Anchors.none())).code())
        .isEqualTo("read.dangling-anchor");
    assertThat(Plans.refusal(() -> WRITER.toBytes(Types.user(point), Anchors.none())).message())
        .contains("the type 'point'");
  }
}
