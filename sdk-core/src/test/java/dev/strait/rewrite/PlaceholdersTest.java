package dev.strait.rewrite;

import static dev.strait.plan.Samples.col;
import static dev.strait.plan.Samples.table;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.strait.extension.Catalog;
import dev.strait.plan.ParameterBinding;
import dev.strait.plan.Plan;
import dev.strait.plan.expr.DynamicParameter;
import dev.strait.plan.expr.Expression;
import dev.strait.plan.literal.Literals;
import dev.strait.plan.literal.NullLiteral;
import dev.strait.plan.rel.NamedTable;
import dev.strait.plan.rel.ProjectRel;
import dev.strait.plan.rel.ReadRel;
import dev.strait.plan.rel.Rel;
import dev.strait.type.Type;
import dev.strait.type.Types;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

class PlaceholdersTest {
  private static final Placeholders PLACEHOLDERS = Placeholders.using(Catalog.empty());
  private static final List<Expression> PARAMETERS =
      List.of(
          DynamicParameter.of(1, Type.parse("i32?")),
          DynamicParameter.of(2, Types.STRING),
          DynamicParameter.of(3, Types.UNBOUND),
          DynamicParameter.of(4, Types.DATE));
  private static final Plan OPEN = Plan.of(ProjectRel.of(table("a: i8"), PARAMETERS), List.of());

  private static String bound(Rel rel, String schema, String... names) {
    Plan plan =
        PLACEHOLDERS.bindColumns(Plan.of(rel, List.of(names)), table -> table(schema).baseSchema());
    return plan.roots().get(0).namedSchema().toString();
  }

  @Test
  void givenValuesGoBeforeThePlansOwn() {
    ParameterBinding spare = new ParameterBinding(9, Literals.i8(9));
    Plan plan =
        OPEN.withParameterBindings(
            List.of(
                new ParameterBinding(1, Literals.i32(0)),
                new ParameterBinding(2, Literals.string("own")),
                spare));

    Plan result = PLACEHOLDERS.bindParameters(plan, Map.of(1, Literals.i32(5), 3, Literals.i64(6)));

    assertThat(((ProjectRel) result.roots().get(0).input()).expressions())
        .containsExactly(
            Literals.i32(5).withNullable(true),
            Literals.string("own"),
            Literals.i64(6),
            PARAMETERS.get(3));
    assertThat(result.parameterBindings()).containsExactly(spare);
  }

  @Test
  void aWrongValueIsRefused() {
    Plan twice =
        OPEN.withParameterBindings(
            List.of(
                new ParameterBinding(1, Literals.i32(0)),
                new ParameterBinding(1, Literals.i32(1))));

    assertThatThrownBy(() -> PLACEHOLDERS.bindParameters(OPEN, Map.of(1, Literals.i64(5))))
        .hasMessageContainingAll("parameter 1", "must be i32?, not i64", "parameter.type");
    assertThatThrownBy(
            () ->
                PLACEHOLDERS.bindParameters(OPEN, Map.of(2, NullLiteral.of(Type.parse("string?")))))
        .hasMessageContainingAll("parameter 2", "must be string, not null");
    assertThatThrownBy(() -> PLACEHOLDERS.bindParameters(OPEN, Map.of(0, Literals.i32(5))))
        .hasMessageContainingAll("parameter 0", "it has 1, 2, 3, 4", "parameter.unknown");
    assertThatThrownBy(() -> PLACEHOLDERS.bindParameters(twice, Map.of()))
        .hasMessageContaining("parameter.repeated");
  }

  @Test
  void onlyUnboundColumnsAreBoundAndByName() {
    ReadRel read = table("b: unbound, a: i8, C: list<unbound>, D: unbound");

    assertThat(
            bound(
                ProjectRel.of(read, List.of(col(read, 0))),
                "a: i64, b: date?, c: list<i32>, d: i8, D: i16",
                "b",
                "a",
                "c",
                "d",
                "e"))
        .isEqualTo("nstruct<b:date?,a:i8,c:list<i32>,d:i16,e:date?>");
  }

  @Test
  void aReadWithoutASchemaTakesTheWholeOfIt() {
    assertThat(bound(ReadRel.of(NamedTable.of("t"), null), "a: i8, b: date", "x", "y"))
        .isEqualTo("nstruct<x:i8,y:date>");
  }

  @Test
  void aTableThatIsNotSuppliedStaysOpen() {
    Plan plan = Plan.of(table("a: unbound"), List.of("a"));

    assertThat(PLACEHOLDERS.bindColumns(plan, table -> null)).isEqualTo(plan);
  }

  @Test
  void aColumnThatBecomesAStructBringsItsNames() {
    ReadRel read = table("s: unbound, t: unbound");

    assertThat(bound(read, "t: i8, s: nstruct<x: i8, y: i8>", "first", "second"))
        .isEqualTo("nstruct<first:nstruct<x:i8,y:i8>,second:i8>");
    assertThatThrownBy(() -> bound(read, "s: nstruct<x: i8>, t: nstruct<y: i8>", "first", "second"))
        .hasMessageContainingAll("result column first", "column.names");
  }

  @Test
  void aColumnThatTheSchemaLacksIsRefused() {
    assertThatThrownBy(() -> bound(table("prise: unbound"), "price: i8", "p"))
        .hasMessageContainingAll(
            "table t", "no column 'prise'; did you mean 'price'?", "column.unknown");
    assertThatThrownBy(() -> bound(table("ab: unbound"), "AB: i8, Ab: i8", "p"))
        .hasMessageContaining("2 columns that 'ab' could mean");
  }
}
