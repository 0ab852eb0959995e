package dev.strait.plan.expr;

import static dev.strait.plan.Samples.col;
import static dev.strait.plan.Samples.table;
import static org.assertj.core.api.Assertions.assertThat;

import dev.strait.plan.literal.Literals;
import dev.strait.plan.rel.Rel;
import dev.strait.type.StructType;
import dev.strait.type.Type;
import dev.strait.type.Types;
import java.time.LocalDate;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class ExpressionTypeTest {
  private static final Rel ROW =
      table(
          "n: i32, m: i32?, a: nstruct<b: list<i8>, c: date>, o: nstruct?<p: i8, q: i16>, k: map<string, nstruct<x: i8, y: i16>>");
  private static final Expression YES = Literals.bool(true);

  private static Type path(Segment... path) {
    return FieldReference.of(ReferenceRoot.INPUT, ROW.schema(), List.of(path)).type();
  }

  private static Segment field(int ordinal) {
    return new Segment.Field(ordinal);
  }

  private static Type masked(boolean keepsSingular, int ordinal, Selection child) {
    return FieldReference.masked(
            ReferenceRoot.INPUT,
            ROW.schema(),
            Mask.of(
                new Selection.Fields(List.of(new Selection.Field(ordinal, child))), keepsSingular))
        .type();
  }

  @Test
  void aPathGoesFromTheColumnInwards() {
    assertThat(path(field(2), field(1))).hasToString("date");
    assertThat(path(field(2), field(0), new Segment.Element(-1))).hasToString("i8?");
    assertThat(path(field(3), field(0))).hasToString("i8?");
    assertThat(path(field(4), new Segment.Key(Literals.string("key")), field(1)))
        .hasToString("i16?");
    assertThat(FieldReference.of(col(ROW, 3), List.of(field(1))).type()).hasToString("i16?");
  }

  @Test
  void aPathThatLeadsNowhereIsUnbound() {
    assertThat(
            List.of(
                path(field(5)),
                path(field(-1)),
                path(field(0), field(0)),
                path(new Segment.Element(0))))
        .containsOnly(Types.UNBOUND);
  }

  @Test
  void aMaskUnwrapsWhatIsSingularUnlessToldNotTo() {
    Selection first = Mask.ofFields(0).selection();
    Selection element =
        new Selection.Fields(
            List.of(
                new Selection.Field(
                    0, new Selection.Elements(List.of(new Selection.Range(2, null)), null))));

    assertThat(masked(false, 3, first)).hasToString("i8?");
    assertThat(masked(true, 3, first)).hasToString("struct<struct?<i8>>");
    assertThat(masked(false, 2, element)).hasToString("i8?");
    assertThat(masked(true, 2, element)).hasToString("struct<struct<list<i8>>>");
    assertThat(masked(false, 4, new Selection.Entries("key", false, first)))
        .hasToString("map<string,i8>");
    assertThat(masked(false, 0, first)).hasToString("unbound");
  }

  @Test
  void aConditionalIsNullableIfAnyResultIsOrIsMissing() {
    List<IfThen.Clause> clauses = List.of(new IfThen.Clause(YES, col(ROW, 0)));
    List<Switch.Case> cases = List.of(new Switch.Case(Literals.i32(1), col(ROW, 0)));

    assertThat(
            Stream.of(
                    IfThen.of(clauses, col(ROW, 0)),
                    IfThen.of(clauses, col(ROW, 1)),
                    IfThen.of(clauses, null),
                    Switch.of(col(ROW, 1), cases, col(ROW, 0)),
                    Switch.of(col(ROW, 0), cases, null))
                .map(e -> e.type().toString()))
        .containsExactly("i32", "i32?", "i32?", "i32", "i32?");
  }

  @Test
  void aMembershipTestIsNullableIfAnyOperandIs() {
    Expression required = col(ROW, 0);
    Expression nullable = col(ROW, 1);

    assertThat(
            List.of(
                InList.of(required, List.of(required)),
                MultiInList.of(List.of(required), List.of(List.of(required))),
                InSubquery.of(List.of(required), ROW.withEmit(0)),
                SetPredicate.of(SetPredicate.Operation.EXISTS, ROW),
                SetComparison.of(
                    required,
                    SetComparison.Comparison.LT,
                    SetComparison.Reduction.ALL,
                    ROW.withEmit(0))))
        .allMatch(test -> test.type().equals(Types.BOOLEAN));
    assertThat(
            List.of(
                InList.of(required, List.of(nullable)),
                MultiInList.of(List.of(required), List.of(List.of(nullable))),
                InSubquery.of(List.of(required), ROW.withEmit(1)),
                SetComparison.of(
                    nullable,
                    SetComparison.Comparison.LT,
                    SetComparison.Reduction.ALL,
                    ROW.withEmit(0))))
        .allMatch(test -> test.type().equals(Type.parse("boolean?")));
  }

  @Test
  void aScalarSubqueryCanMiss() {
    assertThat(ScalarSubquery.of(ROW.withEmit(0)).type()).hasToString("i32?");
    assertThat(ScalarSubquery.of(ROW).type()).hasToString("unbound");
  }

  @Test
  void nestedValuesTakeTheirTypesFromTheirParts() {
    assertThat(NestedStruct.of(List.of(col(ROW, 0), YES)).withNullable(true).type())
        .hasToString("struct?<i32,boolean>");
    assertThat(NestedList.of(List.of(col(ROW, 0), col(ROW, 1))).type()).hasToString("list<i32?>");
    assertThat(NestedMap.of(List.of(new NestedMap.Entry(YES, col(ROW, 1)))).type())
        .hasToString("map<boolean,i32?>");
  }

  @Test
  void aLambdaIsAFunctionFromItsParametersToItsBody() {
    StructType parameters = Types.struct(Types.I8, Types.DATE);
    Lambda second =
        Lambda.of(
            parameters,
            FieldReference.of(
                new ReferenceRoot.LambdaParameters(0), parameters, List.of(field(1))));

    assertThat(second.type()).hasToString("func<(i8,date)->date>");
    assertThat(
            LambdaInvocation.of(second, List.of(Literals.i8(1), Literals.date(LocalDate.EPOCH)))
                .type())
        .isEqualTo(Types.DATE);
  }
}
