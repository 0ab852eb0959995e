package dev.strait.extension;

import static dev.strait.extension.Calls.URN;
import static dev.strait.extension.Calls.call;
import static dev.strait.extension.Calls.overload;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.strait.diagnostic.Diagnostic;
import dev.strait.diagnostic.Severity;
import dev.strait.plan.Payload;
import dev.strait.plan.literal.Literal;
import dev.strait.plan.literal.Literals;
import dev.strait.plan.literal.UnsignedLiterals;
import dev.strait.plan.literal.UserLiteral;
import dev.strait.type.Type;
import dev.strait.type.UserType;
import java.math.BigInteger;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class UserTypesTest {
  private static final ParameterDeclaration T =
      ParameterDeclaration.builder(ParameterKind.DATA_TYPE, "T").build();
  private static final Extension GEO =
      Extension.builder("extension:acme:geo")
          .type(
              TypeDeclaration.builder("point").field("x", "i32").field("label", "string?").build())
          .build();
  private static final Extension OWN =
      Calls.extension(
              overload("u!vector<T,N>", "u!vector<T,N + 1>"),
              overload("geo.u!point", "i8"),
              overload("u!all<B,date>", "B ? u!all<false,utc> : i8"))
          .dependency("geo", GEO.urn())
          .type(TypeDeclaration.builder("point").build())
          .type(
              TypeDeclaration.builder("line")
                  .field("start", "geo.u!point")
                  .field("end", "geo.u!point")
                  .build())
          .type(
              TypeDeclaration.builder("ip").structure(TypePattern.parse("FIXEDBINARY<4>")).build())
          .type(
              TypeDeclaration.builder("maybe")
                  .structure(TypePattern.parse("nstruct?<a: i8>"))
                  .build())
          .type(TypeDeclaration.builder("box").parameter(T).field("item", "T").build())
          .type(
              TypeDeclaration.builder("vector")
                  .parameter(T)
                  .parameter(
                      ParameterDeclaration.builder(ParameterKind.INTEGER, "N").range(2, 3).build())
                  .build())
          .type(TypeDeclaration.builder("union").parameter(T).variadic(true).build())
          .type(
              TypeDeclaration.builder("tuple")
                  .parameter(T.toBuilder().optional(true).build())
                  .variadic(true)
                  .build())
          .type(
              TypeDeclaration.builder("all")
                  .parameter(
                      ParameterDeclaration.builder(ParameterKind.BOOLEAN, "flag")
                          .optional(true)
                          .build())
                  .parameter(
                      ParameterDeclaration.builder(ParameterKind.ENUMERATION, "unit")
                          .options(List.of("UTC", "date"))
                          .build())
                  .parameter(
                      ParameterDeclaration.builder(ParameterKind.STRING, "note")
                          .optional(true)
                          .build())
                  .build())
          .build();
  private static final Catalog CATALOG = Catalog.of(OWN, GEO);

  private static UserLiteral literal(String type, Literal... fields) {
    return UserLiteral.of((UserType) CATALOG.parseType(type, URN), List.of(fields));
  }

  private static String faults(Literal literal) {
    return literal.check(CATALOG).toString();
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "u!vector<i32,2>",
        "u!union<i32,i64>",
        "u!tuple<>",
        "u!tuple<i8,u!ip>",
        "u!all<true,utc,\"x\">",
        "u!all<null,date>",
        "geo.u!point",
        "list<U!LINE?>"
      })
  void acceptsParametersThatFollowTheDeclaration(String type) {
    assertThat(CATALOG.check(CATALOG.parseType(type))).isEmpty();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      list<u!vector<i32,4>> | parameter 'N' of u!vector<i32,4> must be from 2 to 3
      u!vector<2,2>         | must be a type
      u!vector<i32,null>    | may not be skipped
      u!vector<i32>         | takes 2 parameters, not 1
      u!union<>             | takes at least 1 parameter, not 0
      u!ip<1>               | takes 0 parameters
      u!all<1,utc>          | must be a boolean
      u!all<null,cet>       | must be one of UTC, date
      u!all<null,utc,word>  | must be a string
      u!nothing             | unknown user-defined type 'nothing'
      u!point               | several extensions declare u!point
      """)
  void refusesParametersThatDoNot(String type, String message) {
    assertThatThrownBy(() -> CATALOG.parseType(type)).hasMessageContaining(message);
  }

  @Test
  void aNameOfTwoExtensionsNeedsItsQualifier() {
    assertThat(CATALOG.check(CATALOG.parseType("geo.u!point"))).isEmpty();
    assertThatThrownBy(() -> CATALOG.parseType("u!point")).hasMessageEndingWith("[type.ambiguous]");
  }

  @Test
  void aTypeOfAnExtensionThatIsNotSuppliedIsOnlyAWarning() {
    assertThat(CATALOG.check(Type.parse("\"extension:other:x\".u!thing")))
        .extracting(Diagnostic::severity)
        .containsExactly(Severity.WARNING);
    assertThat(CATALOG.check(Type.parse("\"" + URN + "\".u!thing")))
        .extracting(Diagnostic::severity)
        .containsExactly(Severity.ERROR);
  }

  @Test
  void functionsBindParametersAndTellExtensionsApart() {
    assertThat(call(CATALOG, "u!vector<fp32,2>")).isEqualTo("u!vector<fp32,3>");
    assertThat(call(CATALOG, "u!vector<fp32,3>")).contains("u!vector<fp32,4> must be from 2 to 3");
    assertThat(call(CATALOG, "geo.u!point")).isEqualTo("i8");
    assertThat(call(CATALOG, "test.u!point")).contains("must be the one of 'extension:acme:geo'");
    assertThat(call(CATALOG, "u!all<true,DATE>")).isEqualTo("u!all<false,UTC>");
    assertThat(call(CATALOG, "u!all<true,utc>")).startsWith("no");
  }

  @Test
  void aStructLiteralIsCheckedFieldByFieldAndReadByName() {
    UserLiteral point = literal("geo.u!point", Literals.i32(1), Literals.string("home"));
    UserLiteral wrong =
        literal("geo.u!point", Literals.i32(1).withNullable(true), Literals.string("home"));

    assertThat(literal("u!line", point, point).check(CATALOG)).isEmpty();
    assertThat(point.field("label", CATALOG)).isEqualTo(Literals.string("home"));
    assertThatThrownBy(() -> point.field("y", CATALOG)).hasMessageContaining("[x, label]");
    assertThat(faults(literal("u!line", point, wrong)))
        .contains("field 'x' of u!point must be i32, not i32?");
    assertThat(wrong.check(CATALOG)).map(Diagnostic::code).containsExactly("literal.structure");
    assertThat(faults(literal("u!line", point))).contains("has 2 fields, not 1");
    assertThat(faults(literal("u!box<date>", Literals.i8(1))))
        .contains("field 'item' of u!box<date> must be date, not i8");
  }

  @ParameterizedTest
  @ValueSource(strings = {"u!point", "u!ip", "u!maybe"})
  void anyOtherStructureTakesAPayload(String type) {
    assertThat(faults(literal(type, Literals.i8(1)))).contains("take a payload");
    assertThat(
            UserLiteral.of(literal(type).type(), Payload.of("t/acme.X", new byte[1]))
                .check(CATALOG))
        .isEmpty();
  }

  @Test
  void aStructureMayReferToItselfButNotNeedItself() {
    Extension tree =
        Extension.builder(URN)
            .type(
                TypeDeclaration.builder("tree")
                    .field("left", "u!tree?")
                    .field("rest", "list<u!tree>")
                    .build())
            .build();
    Extension loop =
        Extension.builder(URN)
            .type(TypeDeclaration.builder("a").field("b", "struct<u!b>").build())
            .type(TypeDeclaration.builder("b").structure(TypePattern.parse("u!a")).build())
            .build();

    assertThat(Catalog.empty().check(List.of(tree))).isEmpty();
    assertThatThrownBy(() -> Catalog.of(loop))
        .hasMessageContaining(
            "types[0].structure: error: a value of u!a would have to contain itself, by way of u!b -> u!a");
  }

  @Test
  void anUnsignedLiteralIsOneStringInItsRange() {
    BigInteger largest = new BigInteger("18446744073709551615");

    assertThat(UnsignedLiterals.u8(200).fields()).containsExactly(Literals.string("200"));
    assertThat(UnsignedLiterals.valueOf(UnsignedLiterals.u64(largest))).isEqualTo(largest);
    for (Runnable outside :
        List.<Runnable>of(
            () -> UnsignedLiterals.u8(256),
            () -> UnsignedLiterals.u8(-1),
            () -> UnsignedLiterals.u16(65_536),
            () -> UnsignedLiterals.u32(1L << 32),
            () -> UnsignedLiterals.u64(largest.add(BigInteger.ONE)))) {
      assertThatThrownBy(outside::run).hasMessageContaining("must be from 0 to");
    }
  }
}
