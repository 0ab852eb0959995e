package dev.strait.extension;

import static dev.strait.extension.Calls.catalog;
import static dev.strait.extension.Calls.operands;
import static dev.strait.extension.Calls.overload;
import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.strait.type.Type;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class CoercionTest {
  private static String casts(Catalog catalog, String types) {
    return Binder.using(catalog).coerce("f", operands(catalog, types)).casts().stream()
        .map(cast -> cast.argument() + ":" + cast.to())
        .collect(joining(" "));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      i8; i32?                          | i32?
      i64; decimal<5,2>                 | decimal<21,2>
      i16; fp32                         | fp32
      i32; fp32                         | fp64
      i64; fp64                         | null
      decimal<5,1>; fp64                | null
      decimal<38,0>; decimal<2,1>       | null
      decimal<10,2>; decimal<5,4>; i8   | decimal<12,4>
      fixedchar<5>; fixedchar<5>        | fixedchar<5>
      fixedchar<5>; fixedchar<9>        | varchar<9>
      fixedchar<60>; varchar<55>        | varchar<60>
      varchar<5>; string                | string
      fixedbinary<1>; fixedbinary<2>    | binary
      date; pts<3>; timestamp           | precision_timestamp<6>
      pts<3>; ptstz<3>                  | null
      iyear; iday<3>                    | interval_compound<3>
      list<i8?>; list?<i32>             | list?<i32?>
      struct<i8,i64>; struct<i16,i8>    | struct<i16,i64>
      struct<i8>; struct<i8,i8>         | null
      i32; string                       | null
      i32; unbound                      | null
      """)
  void findsTheCommonSupertypeInAnyOrder(String types, String expected) {
    List<Type> parsed = new ArrayList<>(Calls.split(types).map(Type::parse).toList());

    assertThat(String.valueOf(Binder.using(Catalog.empty()).commonSupertype(parsed)))
        .isEqualTo(expected);
    Collections.reverse(parsed);
    assertThat(String.valueOf(Binder.using(Catalog.empty()).commonSupertype(parsed)))
        .isEqualTo(expected);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      any1; any1                   | i32?; i64                       | 0:i64?
      any1; list<any1>             | i64; list<i8>                   | 1:list<i64>
      decimal<P,S>; decimal<P,S>   | decimal<10,2>; decimal<5,4>     | 0:decimal<12,4> 1:decimal<12,4>
      decimal<P,S>; decimal<Q,S>   | decimal<10,2>; decimal<5,4>     | 0:decimal<12,4>
      decimal<P,S>                 | i32                             | 0:decimal<10,0>
      pts<P>; iday<P>              | pts<6>; iday<0>                 | 1:interval_day<6>
      varchar<9>                   | fixedchar<3>                    | 0:varchar<9>
      list<i8?>                    | list<i8>                        | 0:list<i8?>
      i8                           | i8                              | ''
      """)
  void proposesTheNarrowestCasts(String patterns, String types, String expected) {
    assertThat(casts(catalog(overload(patterns, "i8")), types)).isEqualTo(expected);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "i32 | i64",
        "fp64 | i64",
        "varchar<2> | varchar<3>",
        "fixedchar<4> | fixedchar<3>",
        "list<i8> | list<i8?>",
        "decimal<P,0> | decimal<3,1>",
        "string | i8"
      })
  void neverProposesALossyCast(String pattern, String type) {
    assertThatThrownBy(() -> casts(catalog(overload(pattern, "i8")), type))
        .hasMessageContaining("even after lossless casts");
  }

  @Test
  void castsToNullableWhereThatIsDeclared() {
    assertThat(
            casts(
                catalog(overload("i64?", "i8").nullability(Overload.Nullability.DISCRETE)), "i64"))
        .isEqualTo("0:i64?");
  }

  @Test
  void takesTheCheapestAndReportsATie() {
    assertThat(
            casts(
                catalog(overload("fp64", "i8"), overload("i64", "i8"), overload("i32", "i8")),
                "i8"))
        .isEqualTo("0:i32");
    assertThatThrownBy(
            () ->
                casts(catalog(overload("i32; i64", "i8"), overload("i64; i32", "i8")), "i32; i32"))
        .hasMessageContainingAll("f(i32, i64)", "f(i64, i32)", "[function.ambiguous]");
  }
}
