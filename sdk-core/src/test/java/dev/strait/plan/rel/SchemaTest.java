package dev.strait.plan.rel;

import static dev.strait.plan.Samples.call;
import static dev.strait.plan.Samples.col;
import static dev.strait.plan.Samples.columns;
import static dev.strait.plan.Samples.function;
import static dev.strait.plan.Samples.measure;
import static dev.strait.plan.Samples.table;
import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.strait.plan.Payload;
import dev.strait.plan.Root;
import dev.strait.plan.Samples;
import dev.strait.plan.expr.AggregateCall;
import dev.strait.plan.expr.AggregationPhase;
import dev.strait.plan.expr.Expression;
import dev.strait.plan.expr.FieldReference;
import dev.strait.plan.expr.Mask;
import dev.strait.plan.expr.Selection;
import dev.strait.plan.expr.WindowCall;
import dev.strait.plan.literal.Literals;
import dev.strait.type.Type;
import dev.strait.type.Types;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

/** Expected types follow logical_relations.md and physical_relations.md of spec 0.101. */
class SchemaTest {
  private static final ReadRel ABC = table("a: i64, b: string, c: boolean");
  private static final Payload DETAIL = Payload.of("acme/acme.Custom", new byte[0]);

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      INNER        | i32,string
      OUTER        | i32?,string?
      LEFT         | i32,string?
      RIGHT        | i32?,string
      LEFT_SEMI    | i32
      RIGHT_SEMI   | string
      LEFT_ANTI    | i32
      RIGHT_ANTI   | string
      LEFT_SINGLE  | i32,string?
      RIGHT_SINGLE | i32?,string
      LEFT_MARK    | i32,boolean?
      RIGHT_MARK   | string,boolean?
      """)
  void eachJoinOutputsWhatItsTypeSays(JoinType type, String expected) {
    Rel left = table("l: i32");
    Rel right = table("r: string");

    assertThat(
            List.of(
                JoinRel.of(left, right, type, null),
                LateralJoinRel.of(left, right, type, null),
                HashJoinRel.of(left, right, type, List.of()),
                MergeJoinRel.of(left, right, type, List.of()),
                NestedLoopJoinRel.of(left, right, type, null)))
        .extracting(Samples::columns)
        .containsOnly(expected);
  }

  /** The table under "Output Type Derivation Examples". */
  @ParameterizedTest
  @CsvSource({
    "MINUS_PRIMARY, RRRRNNNN",
    "MINUS_PRIMARY_ALL, RRRRNNNN",
    "MINUS_MULTISET, RRRRNNNN",
    "INTERSECTION_PRIMARY, RRRRRNNN",
    "INTERSECTION_MULTISET, RRRRRRRN",
    "INTERSECTION_MULTISET_ALL, RRRRRRRN",
    "UNION_DISTINCT, RNNNNNNN",
    "UNION_ALL, RNNNNNNN"
  })
  void eachSetOperationDerivesNullability(SetRel.Operation operation, String expected) {
    Rel set =
        SetRel.of(operation, List.of(flags("RRRRNNNN"), flags("RRNNRRNN"), flags("RNRNRNRN")));

    assertThat(set.schema()).isEqualTo(flags(expected).schema());
  }

  private static Rel flags(String flags) {
    return table(
        flags.chars().mapToObj(flag -> flag == 'N' ? "x: i32?" : "x: i32").collect(joining(",")));
  }

  @Test
  void aUnionKeepsNullsInsideItsColumns() {
    assertThat(
            columns(
                SetRel.of(
                    SetRel.Operation.UNION_ALL,
                    List.of(table("a: list<i8>"), table("a: list<i8?>")))))
        .isEqualTo("list<i8?>");
  }

  static Stream<Rel> relationsWithThreeColumns() {
    return Samples.everyRelation().stream()
        .filter(
            rel ->
                !(rel instanceof ReferenceRel
                    || rel instanceof UpdateRel
                    || rel instanceof DdlRel));
  }

  @ParameterizedTest(name = "{index}")
  @MethodSource("relationsWithThreeColumns")
  void emitPicksFromTheDirectOutput(Rel rel) {
    assertThat(columns(rel)).startsWith("i64,string,boolean");
    assertThat(columns(rel.withEmit(2, 0, 2))).isEqualTo("boolean,i64,boolean");
    assertThat(columns(rel.withEmit())).isEmpty();
    assertThat(rel.withEmit(1).directSchema()).isEqualTo(rel.schema());
  }

  @Test
  void emitWorksOnUpdateAndDdlAndHasNoPlaceOnAReference() {
    Rel update = UpdateRel.of(NamedTable.of("t"), ABC.baseSchema(), null, List.of());
    Rel drop = DdlRel.of(DdlRel.Operation.DROP, DdlRel.ObjectKind.TABLE, NamedTable.of("t"));

    assertThat(List.of(update, update.withEmit(0, 0), drop, drop.withEmit(0)))
        .extracting(Samples::columns)
        .containsExactly("i64", "i64,i64", "", "unbound");
    assertThat(columns(ReferenceRel.of(0, ABC.withEmit(1)))).isEqualTo("string");
    assertThatThrownBy(() -> ReferenceRel.of(0, ABC).withEmit(0)).hasMessageContaining("project");
  }

  @Test
  void anOrdinalOutOfRangeIsUnbound() {
    assertThat(columns(ABC.withEmit(3, -1, 0))).isEqualTo("unbound,unbound,i64");
  }

  @Test
  void aProjectAppendsToItsInput() {
    Rel input = table("a: i32, b: i32?");
    Rel project =
        ProjectRel.of(input, List.of(call("add:i32_i32", "i32?", col(input, 0), col(input, 1))));

    assertThat(columns(project)).isEqualTo("i32,i32?,i32?");
    assertThat(columns(project.withEmit(2))).isEqualTo("i32?");
  }

  @Test
  void aCrossProductIsLeftThenRight() {
    assertThat(columns(CrossRel.of(table("a: i8?"), ABC))).isEqualTo("i8?,i64,string,boolean");
  }

  @Test
  void aReadMasksThenEmits() {
    ReadRel masked = ABC.withProjection(Mask.ofFields(0, 2));

    assertThat(columns(masked)).isEqualTo("i64,boolean");
    assertThat(columns(masked.withEmit(1))).isEqualTo("boolean");
    assertThat(FieldReference.column(masked.baseRow(), 1).type()).isEqualTo(Types.STRING);
    assertThat(columns(ABC.withProjection(Mask.ofFields(2, 0)))).isEqualTo("boolean,i64");
  }

  @Test
  void aReadOfOneColumnIsStillARow() {
    assertThat(columns(ABC.withProjection(Mask.of(Mask.ofFields(1).selection(), false))))
        .isEqualTo("string");
  }

  /** The example under "Masked Complex Expression" in field_references.md. */
  @Test
  void aMaskReachesIntoStructsAndLists() {
    ReadRel read =
        table(
            "s: nstruct<i: i32, l: list<nstruct<x: i32, y: string, z: string>>, j: i32>, a: i16, b: i32, c: i64");
    Selection firstFive =
        new Selection.Elements(List.of(new Selection.Range(0, 5)), Mask.ofFields(0, 2).selection());
    Selection inner =
        new Selection.Fields(
            List.of(new Selection.Field(0, null), new Selection.Field(1, firstFive)));
    Mask mask =
        Mask.of(
            new Selection.Fields(
                List.of(
                    new Selection.Field(0, inner),
                    new Selection.Field(2, null),
                    new Selection.Field(3, null))),
            false);

    assertThat(columns(read.withProjection(mask)))
        .isEqualTo("struct<i32,list<struct<i32,string>>>,i32,i64");
  }

  @Test
  void aVirtualTableWithoutASchemaHasTheTypesOfItsRows() {
    VirtualTable rows =
        new VirtualTable(
            List.of(
                List.of(Literals.i32(1), Literals.string("a")),
                List.of(Literals.nullOf(Type.parse("i32?")), Literals.string("b"))));

    assertThat(columns(ReadRel.of(rows, null))).isEqualTo("i32?,string");
  }

  @Test
  void anAggregateOutputsKeysMeasuresAndTheSetIndex() {
    List<Expression> keys = List.of(col(ABC, 1), col(ABC, 2));
    List<AggregateRel.Measure> count = List.of(measure("count:", "i64"));

    assertThat(columns(AggregateRel.of(ABC, keys, List.of(List.of(1, 0)), count)))
        .isEqualTo("string,boolean,i64");
    assertThat(columns(AggregateRel.of(ABC, keys, List.of(List.of(0, 1), List.of(0)), count)))
        .isEqualTo("string,boolean?,i64,i32");
    assertThat(columns(AggregateRel.of(ABC, keys, List.of(List.of(0, 0), List.of(1)), List.of())))
        .isEqualTo("string?,boolean?,i32");
    assertThat(columns(AggregateRel.of(ABC, keys, List.of(List.of(0, 1), List.of()), count)))
        .isEqualTo("string?,boolean?,i64,i32");
    assertThat(columns(AggregateRel.of(ABC, List.of(), List.of(), count))).isEqualTo("i64");
    assertThat(columns(AggregateRel.of(ABC, List.of(), List.of(List.of()), count)))
        .isEqualTo("i64");
  }

  /** avg:i64 has the intermediate struct of a sum and a count, and the result i64?. */
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      INITIAL_TO_INTERMEDIATE      | struct<i64,i64>
      INTERMEDIATE_TO_INTERMEDIATE | struct<i64,i64>
      INTERMEDIATE_TO_RESULT       | i64?
      INITIAL_TO_RESULT            | i64?
      """)
  void aMeasureHasTheTypeDeclaredForItsPhase(AggregationPhase phase, String type) {
    AggregateCall average =
        AggregateCall.of(function("avg:i64"), List.of(col(ABC, 0)), Type.parse(type))
            .withPhase(phase);

    assertThat(
            columns(
                AggregateRel.of(
                    ABC,
                    List.of(col(ABC, 1)),
                    List.of(List.of(0)),
                    List.of(new AggregateRel.Measure(average, null)))))
        .isEqualTo("string," + type);
  }

  @Test
  void aWindowAppendsItsCalls() {
    WindowCall rank = WindowCall.of(function("rank:"), List.of(), Type.parse("i64?"));

    assertThat(columns(WindowRel.of(ABC, List.of(rank), List.of(), List.of())))
        .isEqualTo("i64,string,boolean,i64?");
    assertThatThrownBy(
            () ->
                WindowRel.of(
                    ABC, List.of(rank.withPartitions(List.of(col(ABC, 0)))), List.of(), List.of()))
        .isInstanceOf(IllegalArgumentException.class);
  }

  @Test
  void anExpandOutputsFieldsTheRestOfItsInputAndAnIndex() {
    ExpandRel.Field three =
        new ExpandRel.Switching(List.of(Literals.i8(1), Literals.i8(2), Literals.i8(3)));
    ExpandRel.Field tooFew = new ExpandRel.Switching(List.of(Literals.i16(1)));
    ExpandRel.Field withNull =
        new ExpandRel.Switching(List.of(col(ABC, 0), Literals.nullOf(Type.parse("i64?"))));

    assertThat(columns(ExpandRel.of(ABC, List.of(three, tooFew)))).isEqualTo("i8,i16?,boolean,i32");
    assertThat(columns(ExpandRel.of(ABC, List.of(withNull, new ExpandRel.Consistent(col(ABC, 0))))))
        .isEqualTo("i64?,i64,boolean,i32");
  }

  @Test
  void aWriteOutputsItsInputOnlyWhenAsked() {
    WriteRel write = WriteRel.of(WriteRel.Operation.DELETE, NamedTable.of("t"), null, ABC);

    assertThat(columns(write)).isEmpty();
    assertThat(columns(write.withOutput(WriteRel.Output.MODIFIED_RECORDS)))
        .isEqualTo("i64,string,boolean");
  }

  @Test
  void anExtensionRelationFollowsItsRuleToNewInputs() {
    ExtensionSingleRel custom =
        ExtensionSingleRel.of(
            ABC, DETAIL, (detail, inputs) -> Types.struct(inputs.get(0).fields().get(0)));

    assertThat(columns(custom)).isEqualTo("i64");
    assertThat(columns(custom.withChildren(List.of(table("x: date"))))).isEqualTo("date");
  }

  @Test
  void noPositionIsGuessedAfterColumnsOfUnknownNumber() {
    Rel unknown = ExtensionLeafRel.of(DETAIL, null);
    Rel project = ProjectRel.of(unknown, List.of(Literals.i8(1)));

    assertThat(List.of(unknown, project, CrossRel.of(ABC, unknown))).noneMatch(Rel::hasKnownSchema);
    assertThat(columns(project.withEmit(0))).isEqualTo("unbound");
    assertThat(columns(JoinRel.of(ABC, unknown, JoinType.LEFT_SEMI, null)))
        .isEqualTo("i64,string,boolean");
    assertThat(new Root(project, List.of("x", "y")).namedSchema())
        .hasToString("nstruct<x:unbound,y:unbound>");
  }
}
