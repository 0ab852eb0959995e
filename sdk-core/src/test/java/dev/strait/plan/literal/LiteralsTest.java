package dev.strait.plan.literal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.strait.diagnostic.Diagnostic;
import dev.strait.diagnostic.StraitException;
import dev.strait.type.Type;
import dev.strait.type.Types;
import java.math.BigDecimal;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.Period;
import java.util.List;
import java.util.function.Supplier;
import org.junit.jupiter.api.Test;

class LiteralsTest {
  private static void assertRefused(Supplier<Literal> literal, String message) {
    assertThatThrownBy(literal::get)
        .isInstanceOf(StraitException.class)
        .hasMessageContaining(message);
  }

  @Test
  void aDecimalIsExactOrRefused() {
    assertThat(Literals.decimal(new BigDecimal("1.5"), 5, 2).value())
        .isEqualTo(new BigDecimal("1.50"));
    assertRefused(() -> Literals.decimal(new BigDecimal("1.005"), 5, 2), "cannot hold 1.005");
    assertRefused(() -> Literals.decimal(new BigDecimal("1000"), 5, 2), "from 1 to 5, not 6");
  }

  @Test
  void aTimestampIsSignedAndInItsOwnPrecision() {
    assertThat(TimestampLiteral.of(Types.precisionTimestamp(3), -1).toLocalDateTime())
        .isEqualTo("1969-12-31T23:59:59.999");
    assertThat(Literals.timestampTz(Instant.parse("1969-12-31T23:59:59.999Z"), 3).ticks())
        .isEqualTo(-1);
  }

  @Test
  void year9999FitsMicrosecondsAnd2020OverflowsPicoseconds() {
    LocalDateTime last = LocalDateTime.parse("9999-12-31T23:59:59.999999");

    assertThat(Literals.timestamp(last, 6).ticks()).isEqualTo(253_402_300_799_999_999L);
    assertThat(Literals.timestamp(last, 6).toLocalDateTime()).isEqualTo(last);
    assertRefused(
        () -> Literals.timestamp(LocalDateTime.parse("2020-01-01T00:00"), 12),
        "precision_timestamp<12> cannot hold");
    assertRefused(() -> Literals.timestamp(last, 3), "exactly");
  }

  @Test
  void javaTimeIsOfferedOnlyWhereItLosesNothing() {
    assertThat(TimeLiteral.of(Types.precisionTime(12), 1_000).toLocalTime())
        .isEqualTo(LocalTime.ofNanoOfDay(1));
    assertThat(TimeLiteral.of(Type.parse("time"), 1).toLocalTime())
        .isEqualTo(LocalTime.ofNanoOfDay(1_000));
    assertThat(Literals.intervalDay(1, 2, 500, 3).toDuration())
        .isEqualTo(Duration.parse("P1DT2.5S"));
    assertThatThrownBy(TimeLiteral.of(Types.precisionTime(12), 1)::toLocalTime)
        .isInstanceOf(ArithmeticException.class);
    assertThatThrownBy(TimestampLiteral.of(Types.precisionTimestamp(0), Long.MAX_VALUE)::toInstant)
        .isInstanceOf(ArithmeticException.class);
  }

  @Test
  void intervalPartsAreBoundedOneByOne() {
    assertThat(Literals.intervalYear(10_000, -12).toPeriod()).isEqualTo(Period.of(10_000, -12, 0));
    assertRefused(() -> Literals.intervalYear(10_001, -12), "years");
    assertRefused(() -> Literals.intervalYear(10_000, 1), "length in months");
    assertRefused(() -> Literals.intervalDay(0, 0, 1000, 3), "subseconds must be from -999 to 999");
    assertRefused(() -> Literals.intervalDay(3_650_001, -86_400, 0, 0), "days");
  }

  @Test
  void lengthsCountCodePoints() {
    assertThat(Literals.fixedChar(Character.toString(0x1F600)).type()).hasToString("fixedchar<1>");
    assertThat(Literals.fixedChar("x   ").type()).hasToString("fixedchar<4>");
    assertThatThrownBy(() -> StringLiteral.of(Types.fixedChar(4), "x")).hasMessageContaining("pad");
    assertRefused(() -> Literals.varChar("hello", 4), "varchar<4>");
  }

  @Test
  void aNullNeedsANullableType() {
    assertRefused(() -> Literals.nullOf(Types.I32), "nullable");
  }

  @Test
  void aMapMayRepeatKeysButNotHaveNullOnes() {
    MapLiteral map =
        Literals.map(
            new MapLiteral.Entry(Literals.i32(1), Literals.string("a")),
            new MapLiteral.Entry(Literals.i32(1), Literals.string("b")));

    assertThat(map.entries()).hasSize(2);
    assertRefused(
        () ->
            Literals.map(new MapLiteral.Entry(Literals.nullOf(Type.parse("i32?")), Literals.i8(1))),
        "key may not be null");
  }

  @Test
  void aListHasOneElementType() {
    assertThat(Literals.list(Literals.i8(1), Literals.nullOf(Type.parse("i8?"))).type())
        .hasToString("list<i8?>");
    assertRefused(() -> Literals.list(Literals.i8(1), Literals.i16(1)), "i8 and i16");
    assertRefused(Literals::list, "need a type");
  }

  @Test
  void aWrongValueCanBeHeldAndIsReportedOnce() {
    Literal wrong = StructLiteral.of(List.of(IntegerLiteral.of(Types.I8, 300)));

    assertThat(wrong.check())
        .singleElement()
        .extracting(Diagnostic::code)
        .isEqualTo("literal.range");
    assertRefused(() -> Literals.i16(40_000), "32767");
    assertRefused(() -> Literals.date(LocalDate.of(999, 12, 31)), "1000-01-01");
  }

  @Test
  void floatsAndBytesCompareByTheirBits() {
    byte[] bytes = {1, 2};
    BinaryLiteral literal = Literals.binary(bytes);
    bytes[0] = 9;

    assertThat(literal).isEqualTo(Literals.binary(new byte[] {1, 2}));
    assertThat(Literals.fp64(Double.NaN)).isEqualTo(Literals.fp64(Double.NaN));
    assertThat(Literals.fp32(0f)).isNotEqualTo(Literals.fp32(-0f));
  }
}
