package dev.strait.rewrite;

import static dev.strait.plan.Samples.call;
import static dev.strait.plan.Samples.col;
import static dev.strait.plan.Samples.function;
import static dev.strait.plan.Samples.measure;
import static dev.strait.plan.Samples.table;
import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import dev.strait.plan.Plan;
import dev.strait.plan.Root;
import dev.strait.plan.Subtree;
import dev.strait.plan.expr.Expression;
import dev.strait.plan.expr.FieldReference;
import dev.strait.plan.expr.Mask;
import dev.strait.plan.expr.ReferenceRoot;
import dev.strait.plan.expr.ScalarSubquery;
import dev.strait.plan.expr.Segment;
import dev.strait.plan.expr.SetPredicate;
import dev.strait.plan.expr.SortField;
import dev.strait.plan.expr.TypeArgument;
import dev.strait.plan.literal.Literals;
import dev.strait.plan.rel.AggregateRel;
import dev.strait.plan.rel.CrossRel;
import dev.strait.plan.rel.ExpandRel;
import dev.strait.plan.rel.FilterRel;
import dev.strait.plan.rel.HashJoinRel;
import dev.strait.plan.rel.JoinKey;
import dev.strait.plan.rel.JoinRel;
import dev.strait.plan.rel.JoinType;
import dev.strait.plan.rel.LateralJoinRel;
import dev.strait.plan.rel.NamedTable;
import dev.strait.plan.rel.ProjectRel;
import dev.strait.plan.rel.ReadRel;
import dev.strait.plan.rel.ReferenceRel;
import dev.strait.plan.rel.Rel;
import dev.strait.plan.rel.RelCommon;
import dev.strait.plan.rel.SetRel;
import dev.strait.plan.rel.SortRel;
import dev.strait.plan.rel.UpdateRel;
import dev.strait.plan.rel.WriteRel;
import dev.strait.type.NamedStruct;
import dev.strait.type.Type;
import dev.strait.type.Types;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

class UsesTest {
  private static final ReadRel T = table("a: i32, b: boolean, c: list<date>");
  private static final ReadRel U =
      ReadRel.of(NamedTable.of("u"), NamedStruct.parse("nstruct<x: i32, y: boolean>"));

  private static Plan plan(Rel rel) {
    return Plan.of(rel, List.of());
  }

  static Stream<Arguments> columns() {
    Rel cross = CrossRel.of(T, U);
    Rel semi = JoinRel.of(T, U, JoinType.RIGHT_SEMI, null);
    Rel project = ProjectRel.of(T.withEmit(0), List.of(Literals.i8(1)));
    Expression outer =
        FieldReference.of(
            new ReferenceRoot.OuterSteps(1), T.schema(), List.of(new Segment.Field(1)));
    Expression anchored =
        FieldReference.of(
            new ReferenceRoot.OuterAnchor(2), T.schema(), List.of(new Segment.Field(2)));
    return Stream.of(
        Arguments.of(T, "a b c"),
        Arguments.of(
            T.withFilter(col(T, 1)).withProjection(Mask.ofFields(2, 0)).withEmit(0), "b c"),
        Arguments.of(FilterRel.of(T, col(T, 1)).withEmit(0), "a b"),
        Arguments.of(
            ProjectRel.of(
                    T,
                    List.of(
                        FieldReference.masked(
                            ReferenceRoot.INPUT, T.schema(), Mask.ofFields(0, 2))))
                .withEmit(3),
            "a c"),
        Arguments.of(
            AggregateRel.of(T, List.of(), List.of(), List.of(measure("count:", "i64"))), ""),
        Arguments.of(CrossRel.of(project, U).withEmit(1, 2), "x"),
        Arguments.of(JoinRel.of(T, U, JoinType.LEFT_SEMI, col(cross, 4)).withEmit(0), "a y"),
        Arguments.of(
            JoinRel.of(T, U, JoinType.RIGHT_SEMI, null).withPostJoinFilter(col(semi, 1)).withEmit(),
            "y"),
        Arguments.of(
            HashJoinRel.of(T, U, JoinType.INNER, List.of(JoinKey.of(col(T, 1), col(U, 0))))
                .withEmit(),
            "b x"),
        Arguments.of(ExpandRel.of(T, List.of(new ExpandRel.Consistent(Literals.i32(1)))), "b c"),
        Arguments.of(
            SetRel.of(SetRel.Operation.MINUS_PRIMARY, List.of(T.withEmit(0, 1), U)).withEmit(),
            "a b x y"),
        Arguments.of(
            FilterRel.of(T, SetPredicate.of(SetPredicate.Operation.EXISTS, FilterRel.of(U, outer)))
                .withEmit(),
            "b"),
        Arguments.of(FilterRel.of(T, ScalarSubquery.of(U.withEmit(1))).withEmit(), "y"),
        Arguments.of(
            LateralJoinRel.of(T, FilterRel.of(U, anchored), JoinType.INNER, null)
                .withCommon(RelCommon.NONE.withAnchor(2))
                .withEmit(),
            "c"),
        Arguments.of(
            UpdateRel.of(
                NamedTable.of("t"),
                T.baseSchema(),
                col(T, 1),
                List.of(new UpdateRel.Assignment(0, Literals.i32(1)))),
            "a b"),
        Arguments.of(
            WriteRel.of(
                WriteRel.Operation.INSERT, NamedTable.of("u"), U.baseSchema(), T.withEmit(0, 1)),
            "a b x y"));
  }

  @ParameterizedTest
  @MethodSource("columns")
  void aColumnIsUsedIfItsValueMatters(Rel rel, String expected) {
    assertThat(
            Uses.columns(plan(rel)).values().stream()
                .flatMap(Set::stream)
                .sorted()
                .collect(joining(" ")))
        .isEqualTo(expected);
  }

  @Test
  void aSharedSubtreesColumnsAreThoseThatItsUsersTake() {
    Plan plan =
        Plan.of(
            List.of(
                new Subtree(T),
                new Root(
                    ProjectRel.of(ReferenceRel.of(0, T), List.of()).withEmit(1), List.of("b"))));

    assertThat(Uses.columns(plan)).isEqualTo(Map.of(List.of("t"), Set.of("b")));
  }

  @Test
  void aTableWithoutASchemaHasNoEntryAndHidesNoOtherColumn() {
    Plan plan = plan(CrossRel.of(CrossRel.of(T.withBaseSchema(null), U), T).withEmit(4));

    assertThat(Uses.columns(plan)).isEqualTo(Map.of(List.of("u"), Set.of("x", "y")));
  }

  @Test
  void tablesAreReadOrChanged() {
    Rel source = FilterRel.of(T, ScalarSubquery.of(U));
    Plan plan =
        plan(
            WriteRel.of(
                WriteRel.Operation.INSERT, NamedTable.of("db", "copy"), T.baseSchema(), source));

    assertThat(Uses.tablesRead(plan)).containsExactly(List.of("t"), List.of("u"));
    assertThat(Uses.tablesChanged(plan)).containsExactly(List.of("db", "copy"));
  }

  @Test
  void functionsIncludeThoseThatCompare() {
    Rel join =
        HashJoinRel.of(
            T,
            U,
            JoinType.INNER,
            List.of(
                new JoinKey(
                    col(T, 0), col(U, 0), JoinKey.Comparison.UNSPECIFIED, function("same:"))));
    Rel sort =
        SortRel.of(
            join,
            List.of(
                new SortField(
                    call("now:", "date"), SortField.Direction.UNSPECIFIED, function("order:"))));

    assertThat(Uses.functions(plan(sort)))
        .containsExactly(function("order:"), function("same:"), function("now:"));
  }

  @Test
  void typesIncludeInnerOnesAndArguments() {
    Rel filter =
        FilterRel.of(
            T.withProjection(Mask.ofFields(0)),
            call("is:", "boolean?", new TypeArgument(Types.UUID)));

    assertThat(Uses.types(plan(filter)).stream().map(Type::toString))
        .containsExactlyInAnyOrder("i32", "boolean", "list<date>", "date", "boolean?", "uuid");
  }
}
