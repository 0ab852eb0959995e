package dev.strait.testkit;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.strait.diagnostic.Diagnostic;
import dev.strait.diagnostic.StraitException;
import dev.strait.extension.Candidate;
import dev.strait.extension.Catalog;
import dev.strait.extension.Extension;
import dev.strait.extension.FunctionDeclaration;
import dev.strait.extension.FunctionKind;
import dev.strait.extension.Overload;
import dev.strait.extension.TypeDeclaration;
import dev.strait.plan.ExtendedExpression;
import dev.strait.plan.Node;
import dev.strait.plan.Plan;
import dev.strait.plan.expr.Call;
import dev.strait.plan.expr.Expression;
import dev.strait.plan.literal.UnsignedLiterals;
import dev.strait.plan.rel.Rel;
import dev.strait.type.BuiltinClass;
import dev.strait.type.NamedStruct;
import dev.strait.type.Type;
import dev.strait.type.Types;
import dev.strait.type.UserClass;
import dev.strait.validate.Validator;
import dev.strait.yaml.StandardCatalog;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Shrinkable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class GeneratorsTest {
  private static final Generators STANDARD = Generators.standard();
  private static final Catalog CATALOG = StandardCatalog.latest();
  private static final NamedStruct TABLE =
      NamedStruct.parse("nstruct<a: i32, b: string?, c: decimal<10,2>, d: list<i64?>>");

  static <T> List<T> draw(Arbitrary<T> arbitrary, int count) {
    return arbitrary.generator(count).stream(new Random(1))
        .limit(count)
        .map(Shrinkable::value)
        .toList();
  }

  private static List<Diagnostic> findings(Node value, Catalog catalog) {
    Type type = value instanceof Call call ? call.type() : ((Expression) value).type();
    List<String> names = Collections.nCopies(Types.struct(type).nameCount(), "x");
    return Validator.using(catalog)
        .silencing("plan.deprecated")
        .validate(ExtendedExpression.of(TABLE, List.of(new ExtendedExpression.Item(value, names))));
  }

  @Test
  void typesReachEveryClassThatAColumnCanHave() {
    List<Type> types = draw(STANDARD.types(), 2000);

    assertThat(types).allMatch(type -> CATALOG.check(type).isEmpty());
    assertThat(types.stream().map(Type::typeClass).distinct())
        .hasSize(24 + 5) // built-in and user-defined
        .contains(UnsignedLiterals.U64.typeClass(), BuiltinClass.INTERVAL_COMPOUND)
        .doesNotContain(BuiltinClass.UNBOUND, BuiltinClass.FUNC, BuiltinClass.TIMESTAMP);
  }

  @Property(tries = 300, seed = "1")
  void aLiteralIsValidAndHasExactlyItsType(@ForAll Type type) {
    assertThat(draw(STANDARD.literals(type), 10))
        .allMatch(literal -> literal.type().equals(type) && literal.check(CATALOG).isEmpty());
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      value = {
        "i8 | -128::i8",
        "i64 | 9223372036854775807::i64",
        "fp64 | NaN",
        "fp64 | -0.0",
        "fp32 | -Infinity",
        "string | ''",
        "varchar<1> | 😀",
        "decimal<38,0> | -99999999999999999999999999999999999999",
        "precision_time<12> | 86399999999999999",
        "date | 9999-12-31",
        "date | 1000-01-01",
        "timestamp | 9999-12-31T23:59:59.999999",
        "u!u64 | 18446744073709551615",
        "list<i32> | []",
        "i32? | null"
      })
  void literalsReachTheirEdges(String type, String edge) {
    assertThat(draw(STANDARD.literals(CATALOG.parseType(type)), 500))
        .anyMatch(literal -> literal.toString().contains(edge));
  }

  @Property(tries = 300, seed = "1")
  void anExpressionIsValidAndHasExactlyItsType(@ForAll Type type) {
    for (Expression expression : draw(STANDARD.expressions(type, TABLE.struct()), 5)) {
      assertThat(expression.type()).isEqualTo(type);
      assertThat(findings(expression, CATALOG)).isEmpty();
    }
  }

  private static void assertEveryOverloadIsCalled(Extension extension, Catalog catalog) {
    Generators generators = Generators.of(Profile.standard().withCatalog(catalog));
    for (Candidate overload : extension.candidates()) {
      for (Call call : draw(generators.calls(overload, TABLE.struct()), 3)) {
        assertThat(call.function()).isEqualTo(overload.id());
        assertThat(findings((Node) call, catalog)).isEmpty();
      }
    }
  }

  @Test
  void everyStandardOverloadCanBeCalled() {
    CATALOG.urns().forEach(urn -> assertEveryOverloadIsCalled(CATALOG.extension(urn), CATALOG));
  }

  @Test
  void anArgumentWhoseTypeIsComputedGetsThatType() {
    Overload overload =
        Overload.builder()
            .value("a", "varchar<L>")
            .value("b", "fixedchar<L + 3>")
            .returns("i32")
            .build();
    Extension extension =
        Extension.builder("extension:test:computed")
            .function(
                FunctionDeclaration.builder(FunctionKind.SCALAR, "f").overload(overload).build())
            .build();

    assertEveryOverloadIsCalled(extension, Catalog.of(extension));
  }

  @Property(tries = 100, seed = "1")
  void anExtensionIsCleanAndAllOfItCanBeUsed(@ForAll Extension extension) {
    Catalog catalog = Catalog.of(extension);
    Profile profile = Profile.standard().withCatalog(catalog);

    assertThat(Catalog.empty().check(List.of(extension))).isEmpty();
    assertEveryOverloadIsCalled(extension, catalog);
    for (TypeDeclaration declared : extension.types()) {
      UserClass typeClass = new UserClass(extension.urn(), declared.name());
      for (Type type : draw(Generators.of(profile).types(typeClass), 3)) {
        assertThat(type.typeClass()).isEqualTo(typeClass);
        assertThat(draw(Generators.of(profile).literals(type), 3))
            .allMatch(literal -> literal.check(catalog).isEmpty());
      }
    }
    Laws.over(profile).withTries(5).acceptsPlans(plan -> PlanAssertions.assertValid(plan, catalog));
  }

  @Property(tries = 100, seed = "1")
  void aDeclarationStandsAlone(@ForAll TypeDeclaration declared) {
    assertThat(
            Catalog.empty()
                .check(List.of(Extension.builder("extension:a:b").type(declared).build())))
        .isEmpty();
  }

  @Property(tries = 300, seed = "1")
  void anExtendedExpressionIsValid(@ForAll ExtendedExpression expression) {
    assertThat(Validator.using(CATALOG).validate(expression)).isEmpty();
  }

  @Property(tries = 300, seed = "1")
  void aRelationNeedsNoPlanAroundIt(@ForAll Rel rel) {
    Plan plan = Plan.of(rel, Collections.nCopies(rel.schema().nameCount(), "x"));

    assertThat(Validator.using(CATALOG).validate(plan)).isEmpty();
  }

  @Test
  void whatCannotBeGeneratedIsRefused() {
    assertThatThrownBy(() -> draw(STANDARD.literals(Types.UNBOUND), 1))
        .isInstanceOf(StraitException.class)
        .hasMessageContaining("the profile allows no literal of unbound");
  }
}
