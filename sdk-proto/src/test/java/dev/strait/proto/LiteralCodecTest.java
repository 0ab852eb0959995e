package dev.strait.proto;

import static dev.strait.proto.Plans.READER;
import static dev.strait.proto.Plans.WRITER;
import static dev.strait.proto.Plans.expression;
import static dev.strait.proto.Plans.hex;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.strait.diagnostic.Diagnostic;
import dev.strait.plan.Payload;
import dev.strait.plan.literal.DecimalLiteral;
import dev.strait.plan.literal.IntegerLiteral;
import dev.strait.plan.literal.Literal;
import dev.strait.plan.literal.Literals;
import dev.strait.plan.literal.TimestampLiteral;
import dev.strait.plan.literal.UserLiteral;
import dev.strait.plan.literal.UuidLiteral;
import dev.strait.type.TypeParameter;
import dev.strait.type.Types;
import dev.strait.type.UserClass;
import java.math.BigDecimal;
import java.util.Base64;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class LiteralCodecTest {
  private static final UserClass BOX = new UserClass("extension:acme:types", "box");
  private static final Anchors ANCHORS = Anchors.none().withType(0, BOX);

  private static String json(Literal literal) {
    return new String(WRITER.withFormat(Format.JSON).toBytes(literal, ANCHORS), UTF_8)
        .replaceAll("\\s", "");
  }

  private static Literal fromJson(String json) {
    return READER.withFormat(Format.JSON).readLiteral(json.getBytes(UTF_8), ANCHORS);
  }

  private static Payload payload(String json) {
    return ((UserLiteral) fromJson("{\"userDefined\": {\"value\": " + json + "}}")).payload();
  }

  private static void assertSurvivesEveryFormat(Literal literal) {
    for (Format format : Format.values()) {
      Literal again =
          READER
              .withFormat(format)
              .readLiteral(WRITER.withFormat(format).toBytes(literal, ANCHORS), ANCHORS);

      assertThat(again).as(format.name()).isEqualTo(literal);
      assertThat(WRITER.toBytes(again, ANCHORS)).isEqualTo(WRITER.toBytes(literal, ANCHORS));
    }
  }

  @Test
  void aUserDefinedInt64ValueSurvivesBinaryAndJson() {
    byte[] bytes =
        hex(
            "8a023612340a2e747970652e676f6f676c65617069732e636f6d2f676f6f676c652e70726f746f6275662e496e74363456616c75651202082a");
    Literal literal = READER.readLiteral(bytes, ANCHORS);

    assertThat(literal)
        .isEqualTo(
            UserLiteral.of(
                Types.user(BOX),
                Payload.of("type.googleapis.com/google.protobuf.Int64Value", new byte[] {8, 42})));
    assertThat(WRITER.toBytes(literal, ANCHORS)).isEqualTo(bytes);
    assertThat(json(literal))
        .isEqualTo(
            "{\"userDefined\":{\"value\":{\"@type\":\"type.googleapis.com/google.protobuf.Int64Value\",\"value\":\"42\"}}}");
    assertSurvivesEveryFormat(literal);
  }

  @ParameterizedTest
  @CsvSource({
    "acme.example/acme.NeverSeen, ff00fe",
    "acme.example/acme.NeverSeen, ''",
    "'', 01",
    "'', ''",
    "no-slash, ''",
    "type.googleapis.com/google.protobuf.Empty, ''",
    "type.googleapis.com/google.protobuf.Duration, ''",
    "type.googleapis.com/google.protobuf.BoolValue, ''",
    "type.googleapis.com/google.protobuf.DoubleValue, ''",
    "type.googleapis.com/google.protobuf.FloatValue, 0d00000080",
    "type.googleapis.com/google.protobuf.FloatValue, 0d0100c07f",
    "type.googleapis.com/google.protobuf.Int64Value, 0800",
    "type.googleapis.com/google.protobuf.Int64Value, 1001",
    "type.googleapis.com/google.protobuf.StringValue, 0a01ff"
  })
  void anyPayloadSurvivesByteForByte(String typeUrl, String bytes) {
    assertSurvivesEveryFormat(UserLiteral.of(Types.user(BOX), Payload.of(typeUrl, hex(bytes))));
  }

  @Test
  void aPayloadIsReadInTheSpellingsOfOtherLibraries() {
    assertThat(payload("{\"value\": 42, \"@type\": \"t/google.protobuf.Int32Value\"}").bytes())
        .containsExactly(8, 42);
    assertThat(payload("{\"@type\": \"t/google.protobuf.Empty\", \"value\": {}}").bytes())
        .isEmpty();
    assertThat(payload("{\"type_url\": \"t/acme.X\", \"value\": \"_wA\"}"))
        .isEqualTo(Payload.of("t/acme.X", hex("ff00")));
  }

  @Test
  void theFieldsOfAnUnknownPayloadAreNotGuessedAt() {
    Diagnostic fault =
        Plans.refusal(() -> payload("{\"@type\": \"t/acme.X\", \"value\": \"abcd\"}"));

    assertThat(fault.code()).isEqualTo("read.unknown-payload");
    assertThat(fault.toString()).contains("userDefined.value", "t/acme.X", "typeUrl");
  }

  @Test
  void userDefinedLiteralsKeepTheirParametersAndNest() {
    UserLiteral inner =
        UserLiteral.of(
            Types.user(BOX, TypeParameter.of(Types.I8)), Payload.of("t/acme.X", hex("01")));

    assertSurvivesEveryFormat(
        UserLiteral.of(
                Types.user(BOX, TypeParameter.of(inner.type()), new TypeParameter.Skipped()),
                List.of(Literals.list(inner), Literals.string("200")))
            .withNullable(true));
  }

  @ParameterizedTest
  @CsvSource({
    "-0.1, 2, 1, ffffffffffffffffffffffffffffffff",
    "0.000001, 7, 6, 01000000000000000000000000000000",
    "128, 3, 0, 80000000000000000000000000000000",
    "-99999999999999999999999999999999999999, 38, 0, 01000000c0dd75f6853b79a557b3c4b4"
  })
  void aDecimalIsSixteenBytesLittleEndian(
      BigDecimal value, int precision, int scale, String bytes) {
    Literal literal = Literals.decimal(value, precision, scale);

    assertThat(json(literal))
        .contains(Base64.getEncoder().encodeToString(hex(bytes)), "\"precision\":" + precision);
    assertSurvivesEveryFormat(literal);
  }

  @Test
  void aDecimalOfAnotherWidthIsReadAndReported() {
    String narrow = "literal { decimal { value: '\\377' precision: 2 scale: 1 } }";

    assertThat(((DecimalLiteral) expression("", narrow)).value()).isEqualTo(new BigDecimal("-0.1"));
    assertThat(Plans.tolerated(Plans.root(Plans.project(narrow))))
        .containsExactly("read.decimal-width");
  }

  @Test
  void aDecimalTypeHasItsScaleInFieldOne() {
    assertThat(WRITER.toBytes(Types.decimal(10, 2), Anchors.none()))
        .isEqualTo(hex("c201060802100a2002"));
  }

  @Test
  void valuesAreExactInJava() {
    assertThat(((UuidLiteral) fromJson("{\"uuid\": \"AAECAwQFBgcICQoLDA0ODw==\"}")).value())
        .hasToString("00010203-0405-0607-0809-0a0b0c0d0e0f");
    assertThat(
            ((TimestampLiteral)
                    fromJson("{\"precisionTimestamp\": {\"precision\": 3, \"value\": \"-1\"}}"))
                .toLocalDateTime())
        .isEqualTo("1969-12-31T23:59:59.999");
    assertThat(fromJson("{\"fixedChar\": \"\\ud83d\\ude00\"}").type()).hasToString("fixedchar<1>");
  }

  @Test
  void edgeValuesSurvive() {
    Stream.of(
            Literals.fp64(-0.0),
            Literals.fp32(-0.0f),
            Literals.fp32(Float.MIN_VALUE),
            Literals.fp32(Float.MAX_VALUE),
            Literals.fp64(Double.MIN_VALUE),
            Literals.fp64(Double.MAX_VALUE),
            Literals.fp64(Double.NEGATIVE_INFINITY),
            Literals.i64(Long.MAX_VALUE),
            Literals.i32(Integer.MIN_VALUE),
            Literals.string(""),
            Literals.string("\0\"\\\r\n// \ufffd"),
            Literals.string("x".repeat(70_000)),
            Literals.binary(new byte[0]),
            IntegerLiteral.of(Types.I8, 300))
        .forEach(LiteralCodecTest::assertSurvivesEveryFormat);
  }

  @Test
  void nullsAndEmptyCollectionsHaveTheNullabilityOfTheirTypes() {
    assertThat(
            expression(
                    "",
                    "literal { nullable: true null { i32 { nullability: NULLABILITY_REQUIRED } } }")
                .type())
        .hasToString("i32");
    assertThat(
            expression(
                    "",
                    "literal { empty_list { type { "
                        + Plans.type("i32")
                        + " } nullability: NULLABILITY_NULLABLE } }")
                .type())
        .hasToString("list?<i32>");
  }

  @Test
  void halfASurrogatePairIsRefusedRatherThanReplaced() {
    assertThat(
            Plans.refusal(
                    () -> WRITER.toBytes(Literals.string(String.valueOf((char) 0xd83d)), ANCHORS))
                .code())
        .isEqualTo("write.unwritable");
    assertThat(Plans.refusal(() -> fromJson("{\"string\": \"\\ud83d\"}")).code())
        .isEqualTo("read.encoding");
  }
}
