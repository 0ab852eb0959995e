package dev.strait.yaml;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.strait.diagnostic.Diagnostic;
import dev.strait.extension.ArgumentDeclaration;
import dev.strait.extension.Candidate;
import dev.strait.extension.Catalog;
import dev.strait.extension.Deprecation;
import dev.strait.extension.Derivation;
import dev.strait.extension.Extension;
import dev.strait.extension.Overload;
import dev.strait.extension.ParameterDeclaration;
import dev.strait.extension.ParameterKind;
import dev.strait.extension.TypeDeclaration;
import dev.strait.extension.Variadic;
import dev.strait.extension.VariationDeclaration;
import java.io.IOException;
import java.math.BigInteger;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ExtensionFileTest {
  private static final Path FILE = Path.of("src/test/resources/everything.yaml");
  private static final ExtensionReader READER = ExtensionReader.standard();
  private static final Extension EVERYTHING = READER.read(ExtensionSource.of(FILE));

  private static Overload overload(int function, int index) {
    return EVERYTHING.functions().get(function).overloads().get(index);
  }

  private static Extension rewritten(Extension extension) {
    return READER.read(
        ExtensionSource.of("written.yaml", ExtensionWriter.standard().toYaml(extension)));
  }

  @Test
  void keepsAllThatTheSchemaAllowsOfTypes() {
    TypeDeclaration pair = EVERYTHING.type("pair");

    assertThat(pair.fieldNames()).containsExactly("z", "a b", "inner");
    assertThat(pair.structure().toText(urn -> urn))
        .contains("\"extension:io.substrait:unsigned_integers\".u!u8?", "inner:nstruct<x:i8>");
    assertThat(pair.deprecation())
        .isEqualTo(new Deprecation("1.2.0", "- use a list", Map.of("instead", "list")));
    assertThat(pair.parameters().get(1))
        .isEqualTo(
            ParameterDeclaration.builder(ParameterKind.INTEGER, "N")
                .range(-1, 5)
                .optional(true)
                .build());
    assertThat(pair.variadic()).isTrue();
    assertThat(EVERYTHING.type("opaque").structure()).isNull();
    assertThat(EVERYTHING.variations())
        .extracting(VariationDeclaration::functions)
        .containsExactly(
            VariationDeclaration.Functions.SEPARATE, VariationDeclaration.Functions.INHERITS);
  }

  @Test
  void keepsAllThatTheSchemaAllowsOfFunctions() {
    Overload ranking =
        Overload.builder()
            .nullability(Overload.Nullability.DECLARED_OUTPUT)
            .decomposable(Overload.Decomposable.ONE)
            .intermediate(Derivation.parse("i64"))
            .ordered(true)
            .maxSet(10L)
            .windowType(Overload.WindowType.STREAMING)
            .returns("i64?")
            .build();

    assertThat(EVERYTHING.candidates())
        .extracting(candidate -> candidate.id().signature())
        .containsExactly("null:u!ip_dec_req", "null:i8", "rank:", "rank:date");
    assertThat(overload(1, 0)).isEqualTo(ranking);
    assertThat(overload(1, 1))
        .isEqualTo(ranking.toBuilder().value("", "date").returns("i32").build());
    assertThat(overload(0, 0).variadic()).isEqualTo(new Variadic(1, 2, false));
    assertThat(List.of(overload(0, 0).sessionDependent(), overload(0, 0).deterministic()))
        .containsExactly(true, false);
    assertThat(overload(0, 0).implementations()).containsEntry("jar", "acme:1.0");
  }

  @Test
  void optionsAreTextAndMetadataHasTheMeaningsOfYaml12() {
    assertThat(overload(0, 0).option("MODE").values())
        .containsExactly("NO", "ON", "NULL", "1.0")
        .isEqualTo(EVERYTHING.type("pair").parameters().get(2).options());
    assertThat(EVERYTHING.metadata())
        .containsEntry("version", 2.0)
        .containsEntry("text", "2.0")
        .containsEntry("country", "NO")
        .containsEntry(
            "list",
            Arrays.asList(
                1L,
                16L,
                new BigInteger("99999999999999999999"),
                Double.NEGATIVE_INFINITY,
                true,
                null,
                null,
                "null",
                ""));
  }

  @Test
  void overloadsInheritFromTheirFunctionAndTheWriterSpellsThatOut() {
    String written = ExtensionWriter.standard().toYaml(EVERYTHING);

    assertThat(overload(0, 0).arguments())
        .extracting(ArgumentDeclaration::description)
        .containsExactly("inherited", "own", "");
    assertThat(overload(0, 1).option("mode").values()).containsExactly("A");
    assertThat(READER.lint(List.of(ExtensionSource.of(FILE))))
        .extracting(Diagnostic::code)
        .containsExactly("yaml.inherited", "yaml.inherited");
    assertThat(READER.lint(List.of(ExtensionSource.of("written.yaml", written)))).isEmpty();
    assertThat(written).contains("[\"NO\", \"ON\", \"NULL\", \"1.0\"]", "std.u!u8?");
    assertThat(rewritten(EVERYTHING)).isEqualTo(EVERYTHING);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "",
        " ",
        "~",
        "null",
        "no",
        "1e3",
        "0x1F",
        "2001-01-01",
        "a: b",
        "a #b",
        "a, b]",
        "- x",
        "*x",
        "&x",
        "!x",
        "'\"",
        "%",
        "---",
        "x\n",
        "x \ny\n\n",
        "\n x",
        "\r\t\0\u0085\u2028\ufeff",
        "😀",
        "x:",
        "x "
      })
  void usersTextStaysText(String text) {
    Extension extension =
        Extension.builder("extension:acme:x")
            .metadata(Map.of(text, text, "list", List.of(text)))
            .type(TypeDeclaration.builder("t").description(text).build())
            .build();

    assertThat(rewritten(extension)).isEqualTo(extension);
  }

  @ParameterizedTest
  @ValueSource(strings = {"UTF-8", "UTF-16LE", "UTF-16BE", "UTF-32LE"})
  void encodingsMarksAndLineEndsChangeNothing(String encoding) throws IOException {
    for (String mark : List.of("", "\ufeff")) {
      for (String lineEnd : List.of("\n", "\r\n", "\r")) {
        assertThat(
                READER.read(
                    ExtensionSource.of(
                        "saved.yaml",
                        (mark + Files.readString(FILE))
                            .replace("\n", lineEnd)
                            .getBytes(Charset.forName(encoding)))))
            .isEqualTo(EVERYTHING);
      }
    }
  }

  @Test
  void olderSpellingsLoadWithWarnings() {
    String old =
        """
        types:
          - {name: unit}
          - name: vec
            parameters: [{name: T, type: type}, {name: E, type: enum, options: [A]}]
        scalar_functions:
          - {name: f, impls: [{args: [{value: "vec<unit, A>"}], return: unit}]}
        """;
    String current =
        "urn: extension:acme:old\n"
            + old.replace("type: type", "type: dataType")
                .replace("enum,", "enumeration,")
                .replace("vec<unit", "u!vec<u!unit")
                .replace("return: ", "return: u!");
    List<Diagnostic> warnings = new ArrayList<>();

    assertThat(
            READER
                .onWarning(warnings::add)
                .read(ExtensionSource.of("old.yaml", old).withUrn("extension:acme:old")))
        .isEqualTo(READER.read(ExtensionSource.of("new.yaml", current)));
    assertThat(warnings).hasSize(6).allMatch(warning -> warning.code().equals("yaml.old-spelling"));
    assertThatThrownBy(() -> READER.read(ExtensionSource.of("old.yaml", old)))
        .hasMessageContaining("'urn' is missing");
  }

  @Test
  void twoFilesMayDeclareOneSignature() {
    String file =
        "urn: extension:acme:ID\nscalar_functions: [{name: ltrim, impls: [{args: [{value: string}, {value: string}], return: i8}]}]";
    Catalog catalog =
        READER.load(
            ExtensionSource.of("a", file.replace("ID", "a")),
            ExtensionSource.of("b", file.replace("ID", "b")));

    assertThat(catalog.candidates("ltrim:str_str"))
        .extracting(Candidate::extension)
        .containsExactly(
            "extension:acme:a", "extension:acme:b", "extension:io.substrait:functions_string");
  }
}
