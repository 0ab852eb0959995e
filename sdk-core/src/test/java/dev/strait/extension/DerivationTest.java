package dev.strait.extension;

import static dev.strait.extension.Calls.call;
import static dev.strait.extension.Calls.catalog;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class DerivationTest {
  /** L is 3, T is i32, and the argument n is a value that is no literal. */
  private static String derive(String program) {
    return call(
        catalog(
            Overload.builder()
                .value("text", "varchar<L>")
                .value("n", "T")
                .nullability(Overload.Nullability.DECLARED_OUTPUT)
                .returns(program)),
        "varchar<3>; i32");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '#',
      quoteCharacter = '`',
      textBlock =
          """
      varchar<2 + 3 * 4>                                           # varchar<14>
      varchar<(2 + 3) * 4>                                         # varchar<20>
      varchar<20 - L - 2>                                          # varchar<15>
      varchar<100 / 7 / 2>                                         # varchar<7>
      varchar<10 + -7 / 2>                                         # varchar<7>
      varchar<-L*-2-1>                                             # varchar<5>
      varchar<add(L,1)>                                            # varchar<4>
      varchar<subtract(multiply(L, 4), divide(L, 2))>              # varchar<11>
      VARCHAR<MAX(1, l, min(9, 7))>                                # varchar<7>
      varchar<L > 2 ? 10 : 20>                                     # varchar<10>
      list<varchar<if L >= 4 then 1 else L<3 ? 2 : 3>>             # list<varchar<3>>
      L<10 ? i8? : i16                                             # i8?
      L = 3 ? T? : T                                               # i32?
      if L == 3 && !(L != 3) || false then date else uuid          # date
      if true or false and false then i8 else i16                  # i8
      if and(less_than(L, 4), not(greater_than(L, 3))) then i8 else i16 # i8
      if or(equal(L, 2), L <= 2) then i8 else i16                  # i16
      T == i32 ? fp32 : fp64                                       # fp32
      a = L * 2; a = a + 1; small = a < 8; small ? decimal<a,L> : T # decimal<7,3>
      t = list<T>; map<t, type_parameter(text)>                    # map<list<i32>,varchar<3>>
      varchar<integer_parameter("L")>                              # varchar<3>
      covers(list<struct<i8>>, list<struct<>>) ? i8 : i16          # i8
      covers(type_parameter(text), varchar<N>) ? i8 : i16          # i8
      covers(T, varchar<N>) ? i8 : i16                             # i16
      L > 0 ? i8 : varchar<1 / 0>                                  # i8
      nstruct<a: T, b: func<(T, T) -> T?>>                         # struct<i32,func<(i32,i32)->i32?>>
      """)
  void evaluatesAndPrintsBack(String program, String expected) {
    assertThat(derive(program)).isEqualTo(expected);
    assertThat(Derivation.parse(Derivation.parse(program).toString()))
        .isEqualTo(Derivation.parse(program));
  }

  @Test
  void aProgramHasAStatementALine() {
    assertThat(
            derive(
                """
        wide = L > 2 // a comment
        kind = T?
        n = wide ? 9 : 1
        struct<kind, varchar<n>>
        """))
        .isEqualTo("struct<i32?,varchar<9>>");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '#',
      textBlock =
          """
      varchar<L / (L - 3)>                     # divides by zero
      varchar<9223372036854775807 + L>         # overflows 64 bits
      varchar<-9223372036854775808 / (2 - L)>  # overflows 64 bits
      decimal<L * 13, 0>                       # must be from 1 to 38
      varchar<L - 3>                           # must be from 1 to 2147483647
      varchar<L * 1000000000>                  # there is no type varchar<3000000000>
      varchar<integer_parameter(n)>            # must be an integer literal
      """)
  void aFailedDerivationIsAnError(String program, String reason) {
    assertThat(derive(program)).contains(reason, "[function.derivation]");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '#',
      textBlock =
          """
      varchar<L +>        # column 12
      varchar<mx(L, 1)>   # did you mean 'max'
      decimal(10, 2)      # between < and >
      min(1)              # does not take 1 operands
      if L then i8        # expected 'else'
      a = 1               # found the end
      varchar<5>?         # right after the name
      """)
  void aFaultOfSyntaxIsNamed(String program, String message) {
    assertThatThrownBy(() -> Derivation.parse(program)).hasMessageContaining(message);
  }

  @Test
  @Timeout(60)
  void patternsNestToTheLimitAndNoFurther() {
    String deep = "list<".repeat(1000) + "T" + ">".repeat(1000);

    assertThat(call(catalog(Calls.overload(deep, deep)), deep.replace("T", "i8")))
        .isEqualTo(deep.replace("T", "i8"));
    for (String endless :
        List.of(
            "list<".repeat(100_000),
            "(".repeat(100_000),
            "1+".repeat(100_000) + "1",
            "!".repeat(100_000),
            "a<".repeat(100_000))) {
      assertThatThrownBy(() -> Derivation.parse(endless)).hasMessageContaining("limit of 1000");
    }
  }
}
