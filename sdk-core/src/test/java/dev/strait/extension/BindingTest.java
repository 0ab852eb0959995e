package dev.strait.extension;

import static dev.strait.extension.Calls.URN;
import static dev.strait.extension.Calls.call;
import static dev.strait.extension.Calls.catalog;
import static dev.strait.extension.Calls.extension;
import static dev.strait.extension.Calls.operands;
import static dev.strait.extension.Calls.overload;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.strait.plan.expr.FunctionOption;
import dev.strait.plan.literal.Literals;
import dev.strait.type.Type;
import dev.strait.type.Types;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class BindingTest {
  private static void assertGives(String actual, String expected) {
    assertThat(actual.startsWith("no: ") ? "no" : actual).as(actual).isEqualTo(expected);
  }

  /** Each row of the table under "any Type Binding" in scalar_functions.md of spec 0.101. */
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      any1; any1             | any1       | MIRROR          | i32; i32               | i32
      any1; any1             | any1       | MIRROR          | i32?; i32              | i32?
      any1; any1             | any1       | MIRROR          | i32; i32?              | i32?
      any1; any1             | any1       | MIRROR          | i32?; i32?             | i32?
      list<any1>; list<any1> | list<any1> | MIRROR          | list<i32>; list<i32>   | list<i32>
      list<any1>; list<any1> | list<any1> | MIRROR          | list?<i32>; list<i32>  | list?<i32>
      list<any1>; list<any1> | list<any1> | MIRROR          | list<i32?>; list<i32?> | list<i32?>
      list<any1>; list<any1> | list<any1> | MIRROR          | list<i32>; list<i32?>  | no
      any1; list<any1?>      | any1       | MIRROR          | i32; list<i32?>        | i32
      any1; list<any1?>      | any1       | MIRROR          | i32; list<i32>         | no
      any1; list<any1?>      | any1       | MIRROR          | i32; list<fp64?>       | no
      any1; any1             | any1?      | DECLARED_OUTPUT | i32; i32               | i32?
      any1; any1             | any1?      | DECLARED_OUTPUT | i32?; i32              | i32?
      any1; any1             | any1?      | DECLARED_OUTPUT | i32?; i32?             | i32?
      any1; any1             | any1       | DISCRETE        | i32; i32               | i32
      any1; any1             | any1       | DISCRETE        | i32?; i32?             | no
      any1; any1             | any1       | DISCRETE        | i32; i32?              | no
      any1; any1?            | any1?      | DISCRETE        | i32; i32?              | i32?
      any1; any1?            | any1?      | DISCRETE        | i32; i32               | no
      any1; any1?            | any1?      | DISCRETE        | i32?; i32?             | no
      """)
  void followsTheSpecsTableForAny(
      String arguments,
      String returns,
      Overload.Nullability nullability,
      String given,
      String expected) {
    assertGives(
        call(catalog(overload(arguments, returns).nullability(nullability)), given), expected);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      any1; any1                       | any1         | MIRROR          | i32; i64                              | no
      any; any                         | i8           | MIRROR          | i32; string                           | i8
      any                              | list<any>    | MIRROR          | date?                                 | list?<date>
      any                              | i8           | MIRROR          | unbound                               | no
      i64                              | i64          | MIRROR          | i32                                   | no
      i32                              | i32?         | MIRROR          | i32                                   | i32
      i64?                             | boolean      | DISCRETE        | i64                                   | no
      i64                              | boolean      | DECLARED_OUTPUT | i64?                                  | boolean
      varchar<N>; varchar<N>           | varchar<N>   | MIRROR          | varchar<3>; varchar<4>                | no
      DECIMAL<P1,0>                    | i8           | MIRROR          | decimal<5,1>                          | no
      map<K,V>; K                      | list<V>      | MIRROR          | map<i8,date?>; i8?                    | list?<date?>
      varchar<N + 1>; varchar<N>       | i8           | MIRROR          | varchar<4>; varchar<3>                | i8
      varchar<N + 1>; varchar<N>       | i8           | MIRROR          | varchar<3>; varchar<3>                | no
      struct<T,T>                      | T            | MIRROR          | struct<i8,i8,i8>                      | no
      list<any1>; func<any1->any2>     | list<any2>   | MIRROR          | list<i8>; func<i8->date?>             | list<date?>
      list<any1>; func<any1->any2>     | list<any2>   | MIRROR          | list<i8?>; func<i8->date>             | no
      func<(T,T)->boolean?>            | T            | MIRROR          | func<(i8,i8)->boolean>                | i8
      func<T->boolean>                 | T            | MIRROR          | func<i8->boolean?>                    | no
      """)
  void matchesPatterns(
      String arguments,
      String returns,
      Overload.Nullability nullability,
      String given,
      String expected) {
    assertGives(
        call(catalog(overload(arguments, returns).nullability(nullability)), given), expected);
  }

  @Test
  void aVariadicArgumentIsCountedAndMayBeInconsistent() {
    Catalog consistent =
        catalog(overload("i8; varchar<N>", "varchar<N>").variadic(new Variadic(1, 2, true)));
    Catalog inconsistent =
        catalog(overload("T; map<T,V>", "T").variadic(new Variadic(0, null, false)));

    assertThat(call(consistent, "i8; varchar<3>; varchar?<3>")).isEqualTo("varchar?<3>");
    assertThat(call(consistent, "i8")).contains("at least 2 arguments, not 1");
    assertThat(call(consistent, "i8; varchar<3>; varchar<3>; varchar<3>"))
        .contains("at most 3 arguments, not 4");
    assertThat(call(consistent, "i8; varchar<3>; varchar<4>"))
        .contains("argument 3 is varchar<4>, but N is 3 already");
    assertThat(call(inconsistent, "i8; map<i8,date>; map<i8,string>")).isEqualTo("i8");
    assertThat(call(inconsistent, "i8")).isEqualTo("i8");
    assertThat(call(inconsistent, "i8; map<i8,date>; map<i16,date>")).contains("T is i8 already");
  }

  @Test
  void eachKindOfArgumentTakesOnlyItsKind() {
    Catalog catalog =
        catalog(
            Overload.builder()
                .enumeration("unit", "DAY", "YEAR")
                .type("as", "decimal<P,S>")
                .constant("n", "i8")
                .returns("decimal<P,integer_parameter(n)>"));
    Operand unit = new Operand.OfEnum("year");
    Operand type = new Operand.OfType(Type.parse("decimal?<9,0>"));
    Operand three = Literals.i8(3).operand();

    assertThat(call(catalog, List.of(unit, type, three))).isEqualTo("decimal<9,3>");
    assertThat(call(catalog, List.of(new Operand.OfEnum("WEEK"), type, three)))
        .contains("DAY|YEAR", "not one of its enumeration values");
    assertThat(call(catalog, List.of(unit, Operand.of(Types.decimal(9, 0)), three)))
        .contains("not a type argument");
    assertThat(call(catalog, List.of(unit, type, new Operand.OfType(Types.I8))))
        .contains("not a value");
    assertThat(call(catalog, List.of(unit, type, Operand.of(Types.I8))))
        .contains("must be a constant");
    assertThat(call(catalog, List.of(type, three))).contains("takes 3 arguments");
    assertThat(catalog.candidates("f").get(0).id().signature()).isEqualTo("f:req_dec_i8");
  }

  @Test
  void aVariationBindsToItsParentsOverloadsUnlessItIsSeparate() {
    Catalog catalog =
        Catalog.of(
            extension(
                    overload("string", "i8"),
                    overload("any1; any1", "any1"),
                    overload("string[large]; i8", "i16"))
                .variation(
                    VariationDeclaration.builder("dict", TypePattern.parse("string")).build())
                .variation(
                    VariationDeclaration.builder("large", TypePattern.parse("string"))
                        .functions(VariationDeclaration.Functions.SEPARATE)
                        .build())
                .build());

    assertThat(call(catalog, "string[dict]")).isEqualTo("i8");
    assertThat(call(catalog, "string[large]")).contains("functions of its own");
    assertThat(call(catalog, "string[large]; i8")).isEqualTo("i16");
    assertThat(call(catalog, "string[dict]; i8")).startsWith("no");
    assertThat(call(catalog, "string[dict]; string[dict]")).isEqualTo("string[dict]");
    assertThat(call(catalog, "list<string[dict]>; list<string>")).isEqualTo("list<string>");
    assertThat(call(catalog, "string[large]; string")).startsWith("no");
    assertThatThrownBy(() -> catalog.parseType("i8[dict]"))
        .hasMessageContaining("no variation 'dict' of i8");
  }

  @Test
  void theMostExactOverloadWins() {
    Catalog catalog = catalog(overload("any1; any1", "i8"), overload("date; date", "i16"));

    assertThat(call(catalog, "date; date")).isEqualTo("i16");
    assertThat(
            Binder.using(catalog).bindAll(catalog.candidates("f"), operands(catalog, "date; date")))
        .hasSize(2);
    assertThat(
            Binder.using(catalog)
                .bind(new FunctionId(URN, "f:any_any"), operands(catalog, "date; date"))
                .type())
        .isEqualTo(Types.I8);
  }

  @Test
  void aFailureListsTheNearestOverloadsFirst() {
    assertThat(
            call(
                catalog(
                    overload("date", "i8"), overload("i8; i8", "i8"), overload("i32; i32", "i8")),
                "i32; i64"))
        .isEqualTo(
            """
        no: error: no overload of f takes (i32, i64):
          f(i32, i32) -> i8: argument 2 is i64, not i32
          f(i8, i8) -> i8: argument 1 is i32, not i8
          f(date) -> i8: it takes 1 argument, not 2 [function.no-overload]""");
  }

  @Test
  void letterCaseMattersInAFunctionsName() {
    assertThatThrownBy(() -> Binder.using(catalog(overload("", "i8"))).bind("F"))
        .hasMessageContaining("no function 'F' in 'extension:acme:test'; did you mean 'f'?");
  }

  @ParameterizedTest
  @CsvSource({
    "count:, 0",
    "equal:any_any, 2",
    "extract:req_req_date, 3",
    "add:u!u8_u!u8, 2",
    "f:u!my_own_type_i32_u!x, 3",
    "my_function:vbin_fbin, 2"
  })
  void aSignatureGoesBothWays(String text, int arguments) {
    assertThat(Signature.parse(text)).hasToString(text);
    assertThat(Signature.parse(text).arguments()).hasSize(arguments);
  }

  @Test
  void aConsumerHonoursTheFirstPreferenceThatItSupports() {
    FunctionOption overflow = new FunctionOption("overflow", List.of("error", "SATURATE"));

    assertThat(overflow.choose(List.of("SATURATE", "ERROR"))).isEqualTo("ERROR");
    assertThat(overflow.choose(List.of("SILENT", "SATURATE"))).isEqualTo("SATURATE");
    assertThat(overflow.choose(List.of("SILENT"))).isNull();
  }
}
