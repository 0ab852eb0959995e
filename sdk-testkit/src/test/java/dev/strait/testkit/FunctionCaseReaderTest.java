package dev.strait.testkit;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowableOfType;

import dev.strait.diagnostic.Diagnostic;
import dev.strait.diagnostic.StraitException;
import dev.strait.plan.expr.FunctionOption;
import dev.strait.plan.literal.Literals;
import dev.strait.plan.rel.VirtualTable;
import dev.strait.yaml.ExtensionReader;
import dev.strait.yaml.ExtensionSource;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class FunctionCaseReaderTest {
  private static final String SHAPES =
      """
      urn: extension:acme:shapes
      types:
        - {name: point, structure: {x: i32, y: i32}}
        - {name: line, structure: {a: u!point, b: u!point}}
      scalar_functions:
        - {name: same, impls: [{args: [{value: any1}], return: any1}]}
      """;
  private static final FunctionCaseReader READER =
      FunctionCaseReader.using(
          ExtensionReader.standard().load(ExtensionSource.of("shapes.yaml", SHAPES)));

  private static String header(String kind, String... extensions) {
    return "### SUBSTRAIT_"
        + kind
        + "_TEST: v1.0\n"
        + IntStream.range(0, extensions.length)
            .mapToObj(
                i ->
                    "### SUBSTRAIT_"
                        + (i == 0 ? "INCLUDE" : "DEPENDENCY")
                        + ": extension:"
                        + (extensions[i].equals("shapes") ? "acme:" : "io.substrait:")
                        + extensions[i]
                        + "\n")
            .collect(joining());
  }

  private static FunctionCase only(String text) {
    List<FunctionCase> cases = READER.read("x.test", text);
    assertThat(cases).hasSize(1);
    return cases.get(0);
  }

  @Test
  void aCaseHasItsCallOptionsOutcomeAndPlace() {
    String text =
        header("SCALAR", "functions_arithmetic")
            + """

        # overflow: at the edge
        add(127::i8, 1::i8) [overflow:ERROR] = <!ERROR> # too large
        add(127::i8, 1::i8?) [overflow:SILENT] = <!UNDEFINED>
        # nested
        add(add(1::i8, 1::i8), 1::i8) = 3::i8
        """;
    List<FunctionCase> cases =
        READER.read(
            "add.test",
            ("\ufeff" + text).replace("\n", "\r\n").getBytes(StandardCharsets.UTF_16LE));
    FunctionCase first = cases.get(0);

    assertThat(first).hasToString("add.test:5: add(127::i8, 1::i8) [overflow:ERROR] = <!ERROR>");
    assertThat(first.description()).isEqualTo("too large");
    assertThat(first.call().function().signature()).isEqualTo("add:i8_i8");
    assertThat(first.call().options())
        .containsExactly(new FunctionOption("overflow", List.of("ERROR")));
    assertThat(cases)
        .extracting(FunctionCase::group)
        .containsExactly("overflow: at the edge", "overflow: at the edge", "nested");
    assertThat(cases)
        .extracting(FunctionCase::outcome)
        .containsExactly(
            new Outcome.Failure(), new Outcome.Undefined(), new Outcome.Value(Literals.i8(3)));
    assertThat(cases.get(1).toPlan().roots().get(0).namedSchema())
        .hasToString("nstruct<result:i8?>");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
      -inf::f64                                    | -Infinity
      -0::fp32                                     | -0.0::fp32
      1.5::dec<5, 2>                               | 1.50::decimal<5,2>
      'it''s \\' \\\\ \\d # )'::str                | 'it\\'s \\' \\\\ \\\\d # )'
      'a'::fchar<3>                                | 'a  '::fixedchar<3>
      Null::list?<i8>                              | null::list?<i8>
      1969-12-31T23:59:59.999::pts<3>              | '1969-12-31T23:59:59.999'::precision_timestamp<3>
      2000-01-01T00:00:00-08:00::ptstz<0>          | '2000-01-01T08:00:00Z'::precision_timestamp_tz<0>
      00:00:00.000000000001::pt<12>                | 1::precision_time<12>
      P1DT1H2M3.5S::iday<3>                        | 'P1DT3723.5S'::interval_day<3>
      P1Y2M3D::icompound<0>                        | 'P1Y2M3D'::interval_compound<0>
      {'a': [1, null], 'a': []}::map<str,list<i32?>> | {'a': [1::i32?, null::i32?], 'a': []::list<i32?>}
      (true, 2020-02-29)::struct<bool, date>       | (true, '2020-02-29'::date)
      ((4, 2), (1, 1))::u!line                     | ((4, 2)::u!point, (1, 1)::u!point)::u!line
      """)
  void readsEveryKindOfLiteral(String written, String value) {
    FunctionCase same = only(header("SCALAR", "shapes") + "same(" + written + ") = " + written);

    assertThat(((Outcome.Value) same.outcome()).value())
        .hasToString(value)
        .isEqualTo(same.call().arguments().get(0));
    assertThat(same.contradictions()).isEmpty();
  }

  @Test
  void aLambdaFindsItsFunctionsInTheDependencies() {
    FunctionCase transform =
        only(
            header("SCALAR", "functions_list", "functions_arithmetic")
                + "transform([1]::list<i32>, (x -> multiply(x, 2::i32))::func<i32 -> i32>) = [2]::list<i32>");

    assertThat(transform.call()).hasToString("transform([1], (x: i32) -> x * 2)");
    assertThat(transform.contradictions()).isEmpty();
  }

  @Test
  void theThreeFormsOfAnAggregateGiveTables() {
    String header = header("AGGREGATE", "functions_arithmetic");
    FunctionCase compact =
        only(header + "((1, 2), (3, 4)) corr(col0::fp32, col1::fp32) = 1::fp32?");
    FunctionCase column = only(header + "sum((1, Null)::i8) = 1::i64?");

    assertThat(
            only(header
                    + "DEFINE t1(fp32, fp32) = ((1, 2), (3, 4))\ncorr(t1.col0, t1.col1) = 1::fp32?")
                .toPlan())
        .isEqualTo(compact.toPlan());
    assertThat(((VirtualTable) compact.table().source()).rows().get(1))
        .containsExactly(Literals.fp32(3), Literals.fp32(4));
    assertThat(column.table().baseSchema()).hasToString("nstruct<col0:i8?>");
    assertThat(column.toPlan().explain()).contains("result: i64? = sum(col0)");
    assertThat(((VirtualTable) only(header + "sum(()::i8) = null::i64?").table().source()).rows())
        .isEmpty();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      add(1::i8, 1::i8) = 2::i16                                  | test.result-type
      add(1::i8, 1::i16) = 2::i16                                 | function.no-overload
      plus(1::i8) = 1::i8                                         | function.unknown
      add(1::i8, 300::i8) = <!ERROR>                              | literal.range
      add(1::i8, 1::i8) [overflow:WRAP] = 2::i8                   | test.undeclared-option
      modulus(1::i8, 0::i8) [on_domain_error:NULL] = null::i8?    | test.null-by-option
      """)
  void aCaseThatContradictsTheSpecIsReadAndSaysSo(String line, String code) {
    assertThat(only(header("SCALAR", "functions_arithmetic") + line).contradictions())
        .extracting(Diagnostic::code)
        .containsExactly(code);
  }

  @Test
  void everyBrokenCaseIsReportedAtItsPlace() {
    String text =
        header("SCALAR", "functions_arithmetic")
            + "add(1::i8 1::i8) = 2::i8\nabs(1::i8) = 1::i8\nabs(1.5::i8) = 1::i8\nabs(1::i9) = 1::i8\nabs(1::i8) = 1::i8 more\nabs("
            + "[".repeat(100_000);

    assertThat(
            catchThrowableOfType(StraitException.class, () -> READER.read("x.test", text))
                .diagnostics())
        .extracting(fault -> fault.location() + " " + fault.code())
        .containsExactly(
            "x.test:3:11 test.syntax",
            "x.test:5:5 test.value",
            "x.test:6:8 type.unknown",
            "x.test:7:19 test.syntax",
            "x.test:8:1006 limit.depth");
    assertThatThrownBy(() -> READER.read("x.test", "add(1::i8) = 1::i8"))
        .hasMessageContaining("SUBSTRAIT_SCALAR_TEST");
    assertThatThrownBy(() -> READER.read("x.test", header("SCALAR", "functions_aritmetic")))
        .hasMessageContaining("did you mean");
  }
}
