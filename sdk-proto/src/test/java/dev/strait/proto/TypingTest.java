package dev.strait.proto;

import static dev.strait.proto.Plans.ABC;
import static dev.strait.proto.Plans.READER;
import static dev.strait.proto.Plans.col;
import static dev.strait.proto.Plans.columns;
import static dev.strait.proto.Plans.expression;
import static dev.strait.proto.Plans.field;
import static dev.strait.proto.Plans.rel;
import static dev.strait.proto.Plans.root;
import static dev.strait.proto.Plans.schema;
import static dev.strait.proto.Plans.table;
import static dev.strait.proto.Plans.type;
import static org.assertj.core.api.Assertions.assertThat;

import dev.strait.plan.Plan;
import dev.strait.plan.expr.FieldReference;
import dev.strait.plan.expr.Segment;
import dev.strait.plan.rel.HashJoinRel;
import dev.strait.plan.rel.Join;
import dev.strait.plan.rel.JoinRel;
import dev.strait.plan.rel.JoinType;
import dev.strait.plan.rel.ReadRel;
import dev.strait.plan.rel.ReferenceRel;
import dev.strait.plan.rel.Rel;
import dev.strait.type.Types;
import java.io.IOException;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Each reference is typed from the row that the specification says it counts. */
class TypingTest {
  private static String outer(int ordinal, String how) {
    return "selection { " + field(ordinal, "outer_reference { " + how + " }") + " }";
  }

  /** A scalar subquery over a table of one date, giving {@code value}. */
  private static String subquery(String value) {
    return "subquery { scalar { input { project { common { emit { output_mapping: 1 } } input { "
        + table("date")
        + " } expressions { "
        + value
        + " } } } } }";
  }

  @Test
  void aReadFiltersOnItsBaseSchemaThenMasksThenEmits() {
    ReadRel read =
        (ReadRel)
            rel(
                root(
                    "read { named_table {} common { emit { output_mapping: 1 } } "
                        + schema("i64", "string", "bool")
                        + " projection { select { struct_items { field: 0 } struct_items { field: 2 } } } filter { "
                        + col(1)
                        + " } best_effort_filter { "
                        + col(0)
                        + " } }"));

    assertThat(columns(read)).isEqualTo("boolean");
    assertThat(read.filter().type()).isEqualTo(Types.STRING);
    assertThat(read.bestEffortFilter().type()).isEqualTo(Types.I64);
  }

  @Test
  void noCommonAndNoEmitBothMeanDirect() {
    Rel plain = rel(root("sort { input { " + ABC + " } }"));

    assertThat(rel(root("sort { common {} input { " + ABC + " } }"))).isEqualTo(plain);
    assertThat(rel(root("sort { common { direct {} } input { " + ABC + " } }"))).isEqualTo(plain);
  }

  @ParameterizedTest
  @CsvSource({
    "JOIN_TYPE_RIGHT_SEMI, string, unbound",
    "JOIN_TYPE_LEFT, string, string?",
    "JOIN_TYPE_LEFT_MARK, string, boolean?"
  })
  void aConditionSeesBothInputsAndAPostFilterTheOutput(
      String type, String inCondition, String inFilter) {
    JoinRel join =
        (JoinRel)
            rel(
                root(
                    "join { common { emit {} } left { "
                        + table("i32")
                        + " } right { "
                        + table("string")
                        + " } type: "
                        + type
                        + " expression { "
                        + col(1)
                        + " } post_join_filter { "
                        + col(1)
                        + " } }"));

    assertThat(join.condition().type()).hasToString(inCondition);
    assertThat(join.postJoinFilter().type()).hasToString(inFilter);
  }

  @Test
  void aJoinKeyCountsItsOwnInput() {
    String first = field(0, "root_reference {}");
    HashJoinRel join =
        (HashJoinRel)
            rel(
                root(
                    "hash_join { left { "
                        + table("i32")
                        + " } right { "
                        + table("i64")
                        + " } keys { left { "
                        + first
                        + " } right { "
                        + first
                        + " } } residual_expression { "
                        + col(1)
                        + " } }"));

    assertThat(
            List.of(
                join.keys().get(0).left().type(),
                join.keys().get(0).right().type(),
                join.condition().type()))
        .containsExactly(Types.I32, Types.I64, Types.I64);
  }

  @ParameterizedTest
  @CsvSource({
    "6, LEFT_ANTI, RIGHT_SEMI",
    "7, LEFT_SINGLE, LEFT_ANTI",
    "8, RIGHT_SEMI, RIGHT_ANTI",
    "9, RIGHT_ANTI, LEFT_SINGLE"
  })
  void physicalJoinsNumberTheirTypesDifferently(int number, JoinType logical, JoinType physical) {
    assertThat(
            Stream.of("join", "lateral_join", "hash_join", "merge_join", "nested_loop_join")
                .map(
                    kind ->
                        ((Join)
                                rel(
                                    root(
                                        kind
                                            + " { left { "
                                            + ABC
                                            + " } right { "
                                            + ABC
                                            + " } type: "
                                            + number
                                            + " }")))
                            .type()))
        .containsExactly(logical, logical, physical, physical, physical);
  }

  @Test
  void anOuterReferenceIsTypedFromTheEnclosingRow() {
    assertThat(expression("", subquery(outer(1, "steps_out: 1"))).type()).hasToString("string?");
    assertThat(expression("", subquery(subquery(outer(0, "steps_out: 1")))).type())
        .hasToString("date?");
    assertThat(expression("", subquery(subquery(outer(0, "steps_out: 2")))).type())
        .hasToString("i64?");
    assertThat(expression("", subquery(outer(0, "steps_out: 0"))).type()).hasToString("unbound");
    assertThat(expression("", subquery(outer(0, "steps_out: 2"))).type()).hasToString("unbound");
  }

  @Test
  void theRowIsBackAfterASubquery() {
    assertThat(
            expression(
                    "",
                    "nested { struct { fields { "
                        + subquery(col(0))
                        + " } fields { "
                        + col(0)
                        + " } } }")
                .type())
        .hasToString("struct<date?,i64>");
  }

  @Test
  void aSharedSubtreeReachesItsUserByAnchor() {
    String shared =
        "relations { rel { project { common { emit { output_mapping: 1 } } input { "
            + table("date")
            + " } expressions { "
            + outer(1, "rel_reference: 7")
            + " } } } }";
    String user =
        "project { common { rel_anchor: 7 emit { output_mapping: 3 } } input { "
            + ABC
            + " } expressions { subquery { scalar { input { reference {} } } } } }";

    assertThat(columns(rel(shared + root(user)))).isEqualTo("string?");
    assertThat(READER.read(shared + root(user)).explain()).contains("= outer.b");
  }

  @Test
  void aLateralJoinsRightInputSeesTheLeftRow() {
    String right =
        "project { input { "
            + table("date")
            + " } expressions { "
            + outer(1, "rel_reference: 5")
            + " } }";

    assertThat(
            columns(
                rel(
                    root(
                        "lateral_join { common { rel_anchor: 5 } left { "
                            + ABC
                            + " } right { "
                            + right
                            + " } type: JOIN_TYPE_LEFT }"))))
        .isEqualTo("i64,string,boolean,date?,string?");
  }

  @Test
  void aLambdaReachesItsOwnParametersAndThoseAroundIt() {
    String body =
        "nested { struct { fields { selection { "
            + field(0, "lambda_parameter_reference {}")
            + " } } fields { selection { "
            + field(0, "lambda_parameter_reference { steps_out: 1 }")
            + " } } fields { "
            + col(0)
            + " } } }";
    String inner = "lambda { parameters { types { " + type("i16") + " } } body { " + body + " } }";

    assertThat(
            expression(
                    "",
                    "lambda { parameters { types { " + type("i8") + " } } body { " + inner + " } }")
                .type())
        .hasToString("func<i8->func<i16->struct<i16,i8,i64>>>");
  }

  @Test
  void segmentsGoFromTheColumnInwards() {
    FieldReference reference =
        (FieldReference)
            expression(
                "",
                "selection { root_reference {} direct_reference { struct_field { field: 1 child { struct_field { child { list_element { offset: 2 } } } } } } }");

    assertThat(reference.path())
        .containsExactly(new Segment.Field(1), new Segment.Field(0), new Segment.Element(2));
  }

  @Test
  void aReferenceCountsBareEntriesAndMayPointForwards() {
    Plan plan =
        READER.read(
            "relations { rel { "
                + table("i8")
                + " } }"
                + root("reference { subtree_ordinal: 2 }")
                + "relations { rel { cross { left { reference {} } right { "
                + table("date")
                + " } } } }");
    ReferenceRel reference = (ReferenceRel) plan.roots().get(0).input();

    assertThat(columns(reference)).isEqualTo("i8,date");
    assertThat(plan.target(reference)).isSameAs(plan.entries().get(2).input());
  }

  @Test
  void anAliasGetsItsNullabilityWhereItIsUsed() {
    String aliases =
        "type_aliases { type_alias_anchor: 2 type { list { type { alias { type_alias_reference: 1 nullability: NULLABILITY_REQUIRED } } } } }"
            + "type_aliases { type_alias_anchor: 1 type { varchar { length: 9 nullability: NULLABILITY_NULLABLE } } }";
    String literal =
        "literal { null { alias { type_alias_reference: 2 nullability: NULLABILITY_NULLABLE } } }";

    assertThat(expression(aliases, literal).type()).hasToString("list?<varchar<9>>");
    assertThat(Plans.tolerated(aliases + root(Plans.project(literal)))).isEmpty();
  }

  @Test
  void aRegisteredRuleAndDecoderGiveAnExtensionRelationItsSchema() {
    String plan =
        root(
            "project { expressions { "
                + col(0)
                + " } input { extension_single { input { "
                + ABC
                + " } detail { type_url: 'example.com/acme.Pick' value: '\\001' } } } }");
    PlanReader reader =
        READER
            .withDecoder("acme.Pick", bytes -> (int) bytes[0])
            .withSchemaRule(
                "type.googleapis.com/acme.Pick",
                (detail, inputs) ->
                    Types.struct(inputs.get(0).fields().get(detail.decoded(Integer.class))));

    assertThat(columns(reader.read(plan).roots().get(0).input())).isEqualTo("string,string");
    assertThat(rel(plan).hasKnownSchema()).isFalse();
    assertThat(
            Plans.refusal(
                    () ->
                        reader
                            .withDecoder(
                                "acme.Pick",
                                bytes -> {
                                  throw new IOException("boom");
                                })
                            .read(plan))
                .toString())
        .contains("extension_single.detail", "boom", "[read.payload]");
  }
}
