package dev.strait.yaml;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowableOfType;

import dev.strait.diagnostic.Diagnostic;
import dev.strait.diagnostic.Severity;
import dev.strait.diagnostic.StraitException;
import dev.strait.extension.ArgumentDeclaration;
import dev.strait.extension.Binder;
import dev.strait.extension.Binding;
import dev.strait.extension.Candidate;
import dev.strait.extension.Catalog;
import dev.strait.extension.Coercion;
import dev.strait.extension.Extension;
import dev.strait.extension.Operand;
import dev.strait.extension.Overload;
import dev.strait.extension.Signature;
import dev.strait.extension.TypePattern;
import dev.strait.plan.ExtendedExpression;
import dev.strait.plan.Node;
import dev.strait.plan.SpecVersion;
import dev.strait.plan.expr.AggregateCall;
import dev.strait.plan.expr.AggregationPhase;
import dev.strait.plan.expr.Argument;
import dev.strait.plan.expr.DynamicParameter;
import dev.strait.plan.expr.EnumArgument;
import dev.strait.plan.expr.ScalarCall;
import dev.strait.plan.expr.WindowCall;
import dev.strait.plan.literal.IntegerLiteral;
import dev.strait.plan.literal.Literals;
import dev.strait.plan.literal.UnsignedLiterals;
import dev.strait.plan.literal.UserLiteral;
import dev.strait.type.BuiltinClass;
import dev.strait.type.NamedStruct;
import dev.strait.type.Type;
import dev.strait.type.Types;
import dev.strait.validate.Validator;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

class StandardCatalogTest {
  private static final Binder BINDER = Binder.using(StandardCatalog.latest());

  static Stream<Catalog> catalogs() {
    return IntStream.of(87, 88, 91, 99, 100, 101).mapToObj(StandardCatalogTest::version);
  }

  private static Catalog version(int minor) {
    return StandardCatalog.forVersion(new SpecVersion(0, minor, 0));
  }

  private static List<Extension> extensions(Catalog catalog) {
    return catalog.urns().stream().map(catalog::extension).toList();
  }

  private static List<Operand> operands(String words) {
    return Stream.of(words.split(" ", -1))
        .filter(word -> !word.isEmpty())
        .map(
            word ->
                word.matches("[A-Z_]+")
                    ? new Operand.OfEnum(word)
                    : Operand.of(StandardCatalog.latest().parseType(word)))
        .toList();
  }

  @ParameterizedTest
  @MethodSource("catalogs")
  void hasNoErrorsAndIsEqualAfterBeingWritten(Catalog catalog) {
    assertThat(Catalog.empty().check(extensions(catalog)))
        .noneMatch(finding -> finding.severity() == Severity.ERROR);
    for (Extension extension : extensions(catalog)) {
      assertThat(
              ExtensionReader.using(catalog)
                  .read(ExtensionSource.of("x", ExtensionWriter.standard().toYaml(extension))))
          .isEqualTo(extension);
    }
  }

  @ParameterizedTest
  @MethodSource("catalogs")
  void everyOverloadBindsAndDerivesItsType(Catalog catalog) {
    List<Candidate> candidates =
        extensions(catalog).stream().flatMap(extension -> extension.candidates().stream()).toList();

    assertThat(candidates).hasSizeGreaterThan(450);
    for (Candidate candidate : candidates) {
      Overload overload = candidate.overload();
      int count =
          overload.arguments().size()
              + (overload.variadic() == null ? 0 : overload.variadic().min());
      Binding binding =
          Binder.using(catalog)
              .bind(
                  candidate.id(),
                  IntStream.range(0, count).mapToObj(i -> sample(overload.argument(i))).toList());

      assertThat(binding.candidate()).isEqualTo(candidate);
      assertThat(catalog.check(binding.type())).isEmpty();
      assertThat(binding.type().typeClass())
          .isEqualTo(
              overload.returns().result() instanceof TypePattern.Applied applied
                  ? applied.typeClass()
                  : BuiltinClass.DATE);
      assertThat(Signature.parse(binding.id().signature()))
          .isEqualTo(Signature.of(candidate.function().name(), overload));
    }
  }

  @ParameterizedTest
  @MethodSource("catalogs")
  void everyOverloadValidatesOnlyWithItsDerivedType(Catalog catalog) {
    Validator validator = Validator.using(catalog).silencing("plan.deprecated");
    for (Extension extension : extensions(catalog)) {
      for (Candidate candidate : extension.candidates()) {
        Overload overload = candidate.overload();
        int count =
            overload.arguments().size()
                + (overload.variadic() == null ? 0 : overload.variadic().min());
        List<Argument> arguments =
            IntStream.range(0, count)
                .mapToObj(i -> argument(sample(overload.argument(i)), i))
                .toList();
        Type type = Binder.using(catalog).bind(candidate.id(), Argument.operands(arguments)).type();

        assertThat(validator.validate(calling(candidate, arguments, type)))
            .as("%s", candidate)
            .isEmpty();
        assertThat(
                validator.validate(
                    calling(candidate, arguments, type.withNullable(!type.nullable()))))
            .map(Diagnostic::code)
            .containsExactly("call.output-type");
      }
    }
  }

  private static Argument argument(Operand operand, int index) {
    if (!(operand instanceof Operand.OfValue value)) {
      return new EnumArgument(((Operand.OfEnum) operand).value());
    }
    if (value.type().equals(Types.STRING)) {
      return Literals.string("x");
    }
    return value.type().typeClass().typeName().matches("i\\d+")
        ? IntegerLiteral.of(value.type(), 3)
        : DynamicParameter.of(index, value.type());
  }

  private static ExtendedExpression calling(
      Candidate candidate, List<Argument> arguments, Type type) {
    Node call =
        switch (candidate.function().kind()) {
          case SCALAR -> ScalarCall.of(candidate.id(), arguments, type);
          case AGGREGATE -> AggregateCall.of(candidate.id(), arguments, type);
          case WINDOW ->
              WindowCall.of(candidate.id(), arguments, type)
                  .withPhase(AggregationPhase.INITIAL_TO_RESULT);
        };
    List<String> names = Collections.nCopies(Types.struct(type).nameCount(), "n");
    return ExtendedExpression.of(
        new NamedStruct(List.of(), Types.struct()),
        List.of(new ExtendedExpression.Item(call, names)));
  }

  private static Operand sample(ArgumentDeclaration argument) {
    if (argument instanceof ArgumentDeclaration.OfEnum choice) {
      return new Operand.OfEnum(choice.options().get(0));
    }
    String type =
        argument
            .pattern()
            .toText(urn -> urn)
            .replaceAll("any\\d?", "date")
            .replaceAll("\\bS\\d?\\b", "2")
            .replaceAll("\\b[PLl]\\d?\\b", "9");
    return new Operand.OfValue(Type.parse(type), true, 3L);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      equal    | i32 i32                       | equal:any_any        | boolean
      lt       | date date?                    | lt:date_date         | boolean?
      add      | i32? i32                      | add:i32_i32          | i32?
      add      | decimal<38,10> decimal<38,10> | add:dec_dec          | decimal<38,9>
      multiply | decimal<38,10> decimal<38,10> | multiply:dec_dec     | decimal<38,6>
      divide   | decimal<10,2> decimal?<5,1>   | divide:dec_dec       | decimal?<21,8>
      add      | u!u8 u!u8                     | add:u!u8_u!u8        | u!u8
      is_null  | i32?                          | is_null:any          | boolean
      and      | ''                            | and:bool             | boolean
      and      | bool                          | and:bool             | boolean
      and      | bool bool bool? bool bool     | and:bool             | boolean?
      extract  | YEAR date                     | extract:req_date     | i64
      extract  | MONTH ONE date                | extract:req_req_date | i64
      subtract | date iday<6>                  | subtract:date_iday   | precision_timestamp<6>
      count    | ''                            | count:               | i64
      count    | string?                       | count:any            | i64
      sum      | i32                           | sum:i32              | i64?
      """)
  void bindsWhatTheSpecSays(String name, String arguments, String signature, String type) {
    Binding binding = BINDER.bind(name, operands(arguments));

    assertThat(binding.id().signature()).isEqualTo(signature);
    assertThat(binding.type()).hasToString(type);
  }

  @Test
  void refusesWhatTheSpecDoes() {
    assertThatThrownBy(() -> BINDER.bind("coalesce", Types.I8))
        .hasMessageContaining("at least 2 arguments");
    assertThat(
            catchThrowableOfType(
                    StraitException.class, () -> BINDER.bind("extract", operands("MONTH date")))
                .getMessage()
                .lines()
                .skip(1)
                .findFirst()
                .orElseThrow())
        .contains("indexing: ONE|ZERO, x: date");
  }

  @Test
  void anAggregateHasItsIntermediateType() {
    assertThat(BINDER.bind("avg", Types.decimal(5, 2)).intermediateType())
        .hasToString("struct<decimal<38,2>,i64>");
  }

  @Test
  void castsAreOnlyProposed() {
    assertThatThrownBy(() -> BINDER.bind("add", Types.I32, Types.I64))
        .isInstanceOf(StraitException.class);
    assertThat(BINDER.coerce("add", operands("i32 i64")).casts())
        .containsExactly(new Coercion.Step(0, Types.I32, Types.I64));
    assertThat(BINDER.coerce("concat", operands("fixedchar<5> varchar<55>")).casts())
        .containsExactly(new Coercion.Step(0, Types.fixedChar(5), Types.varChar(55)));
  }

  @Test
  void eachVersionHasItsOwnOverloads() {
    List<Operand> dateMinusDays = operands("date iday<6>");

    assertThat(Binder.using(version(90)).bind("subtract", dateMinusDays).type())
        .hasToString("date");
    assertThat(Binder.using(version(91)).bind("subtract", dateMinusDays).type())
        .hasToString("precision_timestamp<6>");
    assertThat(
            Stream.of(version(53), version(87), version(88), StandardCatalog.anyVersion())
                .map(catalog -> catalog.candidates("lt:ts_ts").size()))
        .containsExactly(1, 1, 0, 1);
    assertThat(
            Stream.of(version(99), version(100), version(200), StandardCatalog.anyVersion())
                .map(catalog -> catalog.candidates("add:u!u8_u!u8").size()))
        .containsExactly(0, 1, 1, 1);
    assertThat(
            Stream.of(version(98), version(99))
                .map(catalog -> catalog.candidates("sum:unknown").size()))
        .containsExactly(1, 0);
  }

  @Test
  void theUnsignedTypesTakeTheirLiterals() {
    UserLiteral tooLarge = UserLiteral.of(UnsignedLiterals.U8, List.of(Literals.string("256")));

    assertThat(UnsignedLiterals.u32(4_000_000_000L).check(StandardCatalog.latest())).isEmpty();
    assertThat(UnsignedLiterals.u16(7).field("value", StandardCatalog.latest()))
        .isEqualTo(Literals.string("7"));
    assertThat(tooLarge.check(StandardCatalog.latest()))
        .extracting(Diagnostic::code)
        .containsExactly("literal.range");
  }

  @Test
  void aLazyExtensionIsLoadedOnceAndOnlyWhenNeeded() {
    AtomicInteger loads = new AtomicInteger();
    Catalog catalog =
        Catalog.empty()
            .withLazy(
                "extension:acme:x",
                () ->
                    Extension.builder("extension:acme:x")
                        .metadata(Map.of("load", loads.incrementAndGet()))
                        .build());

    assertThat(loads).hasValue(0);
    assertThat(
            IntStream.range(0, 100)
                .parallel()
                .mapToObj(i -> catalog.extension("extension:acme:x"))
                .distinct())
        .hasSize(1);
  }
}
