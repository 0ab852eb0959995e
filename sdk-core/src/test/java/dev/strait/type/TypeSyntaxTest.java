package dev.strait.type;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowableOfType;

import dev.strait.diagnostic.Diagnostic;
import dev.strait.diagnostic.StraitException;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class TypeSyntaxTest {
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
      BOOL                                  | boolean
      vArChAr?<10>                          | varchar?<10>
      dec? < 10 , 2 >                       | decimal?<10,2>
      LIST<STRUCT<i32, str?>>               | list<struct<i32,string?>>
      map?<fchar<1>, fbin<2>>               | map?<fixedchar<1>,fixedbinary<2>>
      struct<pt<0>,pts<6>,ptstz?<12>>       | struct<precision_time<0>,precision_timestamp<6>,precision_timestamp_tz?<12>>
      struct<iyear,iday<3>,icompound<9>>    | struct<interval_year,interval_day<3>,interval_compound<9>>
      struct<ts,tstz?,time,vbin,uuid>       | struct<timestamp,timestamp_tz?,time,binary,uuid>
      struct<>                              | struct<>
      Unbound                               | unbound
      func<(i32) -> i64?>                   | func<i32->i64?>
      func?<(i32, str) -> func<() -> bool>> | func?<(i32,string)->func<()->boolean>>
      i32?[0]                               | i32?
      i32?[2]                               | i32?[2]
      list[large]<string[dict]>             | list[large]<string[dict]>
      U!grid<I8, 3>                         | u!grid<i8,3>
      u!tuple<>                             | u!tuple
      u!all?<-1, TRUE, null, UTC, "a\\"b">  | u!all?<-1,true,null,UTC,"a\\"b">
      u!unit<date::enum, date>              | u!unit<date::enum,date>
      u!"two words"<u!inner?>               | u!"two words"<u!inner?>
      """)
  void printsCanonicalText(String text, String canonical) {
    assertThat(Type.parse(text)).hasToString(canonical).isEqualTo(Type.parse(canonical));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
      ``                    | 1  | type.syntax          | expected a type but found the end
      list<int>             | 6  | type.unknown         | unknown type 'int'
      list<i32              | 9  | type.syntax          | expected ',' or '>'
      i32 i64               | 5  | type.syntax          | expected the end
      i32<1>                | 4  | type.syntax          | takes no parameters
      decimal<10>           | 1  | type.syntax          | a precision and a scale
      varchar               | 1  | type.syntax          | a length
      struct                | 7  | type.syntax          | expected '<'
      varchar<x>            | 9  | type.syntax          | expected an integer
      varchar<5>?           | 11 | type.syntax          | varchar?<5>
      func<i32,i32->i32>    | 9  | type.syntax          | expected '->'
      unbound?              | 8  | type.syntax          | expected the end
      nstruct<a:i32>        | 1  | type.syntax          | no field names
      u!x<"open>            | 5  | type.syntax          | no closing quote
      map<i32;i32>          | 8  | type.syntax          | unexpected character ';'
      decimal<39,0>         | 1  | type.parameter-range | from 1 to 38
      list<decimal<2,5>>    | 6  | type.parameter-range | from 0 to 2
      decimal<5,-1>         | 1  | type.parameter-range | from 0 to 5
      fixedchar<0>          | 1  | type.parameter-range | from 1 to 2147483647
      pts<13>               | 1  | type.parameter-range | from 0 to 12
      varchar<2147483648>   | 9  | type.parameter-range | 32 bits
      """)
  void namesTheColumnOfAFault(String text, int column, String code, String message) {
    Diagnostic fault =
        catchThrowableOfType(StraitException.class, () -> Type.parse(text)).diagnostics().get(0);

    assertThat(fault.code()).isEqualTo(code);
    assertThat(fault.location().column()).isEqualTo(column);
    assertThat(fault.message()).contains(message);
  }

  @Test
  void putsPrecisionBeforeScale() {
    assertThat(Type.parse("decimal<10,2>")).isEqualTo(new DecimalType(10, 2, false, null));
  }

  @Test
  void givesEveryKindOfParameter() {
    assertThat(Type.parse("u!x<i8, 3, false, Red, \"text\", null>").parameters())
        .containsExactly(
            TypeParameter.of(Types.I8),
            TypeParameter.of(3),
            new TypeParameter.BooleanValue(false),
            new TypeParameter.EnumValue("RED"),
            new TypeParameter.StringValue("text"),
            new TypeParameter.Skipped());
  }

  @Test
  void knowsAUserTypeByExtensionNameAndParameters() {
    Type point = Type.parse("u!point<i32>", TypeScope.ofExtension("extension:acme:geo"));

    assertThat(point)
        .isEqualTo(Type.parse("\"extension:acme:geo\".u!POINT<i32>"))
        .isNotEqualTo(Type.parse("\"extension:other:geo\".u!point<i32>"))
        .isNotEqualTo(Type.parse("\"extension:acme:geo\".u!point<i64>"));
  }

  @Test
  void refusesWhatTheScopeDoesNotKnow() {
    TypeScope empty =
        new TypeScope() {
          @Override
          public UserClass userClass(String qualifier, String name) {
            return null;
          }

          @Override
          public Variation variation(String qualifier, String name) {
            return null;
          }
        };

    assertThatThrownBy(() -> Type.parse("geo.u!point", empty))
        .hasMessageContaining("'point' at column 7");
    assertThatThrownBy(() -> Type.parse("i8[dict]", empty))
        .hasMessageContaining("unknown variation 'dict'");
  }

  @Test
  void namesFieldsDepthFirst() {
    String text =
        "nstruct<s:nstruct<x:i8,y:i8>,l:list<nstruct?<z:i8>>,\"a \\\"map\\\"\":map<nstruct<k:i8>,nstruct<v:i8>>>";
    NamedStruct schema = NamedStruct.parse(text);

    assertThat(schema.names()).containsExactly("s", "x", "y", "l", "z", "a \"map\"", "k", "v");
    assertThat(schema.struct().nameCount()).isEqualTo(8);
    assertThat(schema.fields())
        .extracting(NamedStruct.Field::name)
        .containsExactly("s", "l", "a \"map\"");
    assertThat(schema.fields().get(2).nestedNames()).containsExactly("k", "v");
    assertThat(schema).hasToString(text);
  }

  @Test
  void givesNoNamesToStructsInsideUserTypesAndFunctions() {
    assertThat(
            NamedStruct.parse("nstruct<a: u!box<struct<i8>>, f: func<struct<i8> -> i8>>")
                .struct()
                .nameCount())
        .isEqualTo(2);
  }

  @Test
  void holdsTooFewNames() {
    NamedStruct schema = new NamedStruct(List.of("a"), Types.struct(Types.I8, Types.I16));

    assertThat(schema.fields()).extracting(NamedStruct.Field::name).containsExactly("a", "$1");
    assertThat(schema).hasToString("nstruct<a:i8,i16>");
  }

  @Test
  void refusesANamedStructWithUnnamedFields() {
    assertThatThrownBy(() -> NamedStruct.parse("nstruct<a: struct<i8>>"))
        .hasMessageContaining("needs a name");
    assertThatThrownBy(() -> NamedStruct.parse("struct<i8>"))
        .hasMessageContaining("expected nstruct");
  }

  @Test
  void holdsATypeOutOfRangeAndSaysSo() {
    Type wrong = Types.list(new DecimalType(39, 0, false, null));

    assertThat(wrong.check()).singleElement().asString().contains("decimal<39,0>");
    assertThatThrownBy(() -> Types.decimal(39, 0)).isInstanceOf(StraitException.class);
    assertThatThrownBy(() -> Type.of(BuiltinClass.LIST, false, null, List.of(TypeParameter.of(1))))
        .hasMessageContaining("an element type");
  }

  @Test
  void aQualifierCalledNstructStartsNoSchema() {
    assertThatThrownBy(
            () -> NamedStruct.parse("nstruct.u!p", TypeScope.ofExtension("extension:a:b")))
        .isInstanceOf(StraitException.class)
        .hasMessageContaining("expected '<' after nstruct");
  }
}
