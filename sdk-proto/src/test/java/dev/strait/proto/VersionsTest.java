package dev.strait.proto;

import static dev.strait.proto.Plans.ABC;
import static dev.strait.proto.Plans.READER;
import static dev.strait.proto.Plans.WRITER;
import static dev.strait.proto.Plans.col;
import static dev.strait.proto.Plans.columns;
import static dev.strait.proto.Plans.expression;
import static dev.strait.proto.Plans.field;
import static dev.strait.proto.Plans.project;
import static dev.strait.proto.Plans.rel;
import static dev.strait.proto.Plans.rewritten;
import static dev.strait.proto.Plans.root;
import static dev.strait.proto.Plans.version;
import static dev.strait.proto.Plans.writtenFor;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.strait.plan.Plan;
import dev.strait.plan.PlanVersion;
import dev.strait.plan.SpecVersion;
import dev.strait.plan.expr.Expression;
import dev.strait.plan.literal.Literals;
import dev.strait.plan.rel.AggregateRel;
import dev.strait.plan.rel.FetchRel;
import dev.strait.plan.rel.JoinKey;
import dev.strait.plan.rel.JoinRel;
import dev.strait.plan.rel.JoinType;
import dev.strait.plan.rel.MergeJoinRel;
import dev.strait.plan.rel.Rel;
import java.util.List;
import org.junit.jupiter.api.Test;

/** Old and new forms are one model, and each version gets the form that it has. */
class VersionsTest {
  private static String fetch(String fields) {
    return root("fetch { input { " + ABC + " } " + fields + " }");
  }

  private static Expression count(String plan) {
    return ((FetchRel) rel(plan)).count();
  }

  @Test
  void aFetchKeepsItsLimitInEitherForm() {
    assertThat(count(version(53) + fetch("count: 10"))).isEqualTo(Literals.i64(10));
    assertThat(count(version(101) + fetch("count: 10"))).isEqualTo(Literals.i64(10));
    assertThat(count(version(101) + fetch("count_expr { literal { i64: 0 } }")))
        .isEqualTo(Literals.i64(0));
    assertThat(count(version(53) + fetch("count: -1"))).isNull();
    assertThat(count(version(53) + fetch("count: -2"))).isEqualTo(Literals.i64(-2));
  }

  @Test
  void aMissingCountIsZeroOnlyWhileItWasAPlainNumber() {
    assertThat(count(version(62) + fetch(""))).isEqualTo(Literals.i64(0));
    assertThat(count(version(63) + fetch("offset: 5"))).isNull();
    assertThat(count(fetch(""))).isNull();
    assertThat(writtenFor(53, version(101) + fetch(""))).contains("count: -1");
  }

  @Test
  void aFetchIsWrittenAsItsVersionWants() {
    assertThat(rewritten(version(101) + fetch("offset: 1 count: 10")))
        .contains("offset_expr { literal { i64: 1 } } count_expr { literal { i64: 10 } }");
    assertThat(rewritten(version(81) + fetch("count: 10")))
        .contains("count: 10")
        .doesNotContain("count_expr");
    assertThat(rewritten(version(81) + fetch("count_expr { literal { i64: 10 } }")))
        .contains("count_expr");
    assertThat(writtenFor(87, version(101) + fetch("count_expr { literal { i64: 10 } }")))
        .contains("count: 10");
    assertThat(writtenFor(87, version(101) + fetch("count_expr { literal { i64: -1 } }")))
        .contains("count_expr");
  }

  @Test
  void inlineGroupingExpressionsBecomeDistinctKeys() {
    String inline =
        root(
            "aggregate { input { "
                + ABC
                + " } groupings { grouping_expressions { "
                + col(1)
                + " } grouping_expressions { "
                + col(0)
                + " } } groupings { grouping_expressions { "
                + col(1)
                + " } } }");

    assertThat(((AggregateRel) rel(inline)).groupingSets())
        .containsExactly(List.of(0, 1), List.of(0));
    assertThat(columns(rel(inline))).isEqualTo("string,i64?,i32");
    assertThat(rewritten(inline)).doesNotContain("expression_references");
    assertThat(writtenFor(70, inline))
        .contains("groupings { grouping_expressions", "expression_references: 1");
    assertThat(writtenFor(88, inline))
        .doesNotContain("groupings { grouping_expressions")
        .contains("expression_references: 1");
  }

  @Test
  void keysThatTheOldFormWouldReorderKeepTheNewOne() {
    assertThat(
            writtenFor(
                53,
                root(
                    "aggregate { input { "
                        + ABC
                        + " } grouping_expressions { "
                        + col(0)
                        + " } grouping_expressions { "
                        + col(1)
                        + " } groupings { expression_references: [1, 0] } }")))
        .contains("expression_references");
  }

  @Test
  void joinKeyListsBecomePairs() {
    String lists =
        root(
            "merge_join { left { "
                + ABC
                + " } right { "
                + ABC
                + " } left_keys { "
                + field(0, "root_reference {}")
                + " } right_keys { "
                + field(1, "root_reference {}")
                + " } }");

    assertThat(((MergeJoinRel) rel(lists)).keys())
        .singleElement()
        .extracting(JoinKey::comparison)
        .isEqualTo(JoinKey.Comparison.EQ);
    assertThat(writtenFor(41, lists)).contains("left_keys").doesNotContain("comparison");
    assertThat(writtenFor(60, lists)).contains("left_keys", "SIMPLE_COMPARISON_TYPE_EQ");
    assertThat(writtenFor(98, lists)).doesNotContain("left_keys");
  }

  @Test
  void bothFormsOfAVirtualTableAreOneModel() {
    String values = root("read { virtual_table { values { fields { i32: 1 } } } }");

    assertThat(rel(values))
        .isEqualTo(
            rel(root("read { virtual_table { expressions { fields { literal { i32: 1 } } } } }")))
        .isEqualTo(
            rel(
                version(58)
                    + root(
                        "read { virtual_table { expressions { literal { struct { fields { i32: 1 } } } } } }")));
    assertThat(writtenFor(57, values)).contains("values {");
    assertThat(writtenFor(98, values))
        .contains("expressions { fields { literal")
        .doesNotContain("values");
  }

  @Test
  void microsecondsBecomeSecondsAndSubseconds() {
    String old = "literal { interval_day_to_second { seconds: 1 microseconds: 2000003 } }";

    assertThat(expression(version(53), old)).isEqualTo(Literals.intervalDay(0, 3, 3, 6));
    assertThat(rewritten(version(53) + root(project(old)))).contains("seconds: 3 microseconds: 3");
    assertThat(rewritten(version(101) + root(project(old))))
        .contains("seconds: 3 precision: 6 subseconds: 3");
  }

  @Test
  void anIntervalWithoutAPrecisionHasSixUntilItsVersionSaysOtherwise() {
    String type = "literal { null { interval_day { nullability: NULLABILITY_NULLABLE } } }";

    assertThat(expression(version(96), type).type()).hasToString("interval_day?<6>");
    assertThat(Plans.tolerated(version(96) + root(project(type)))).isEmpty();
    assertThat(Plans.tolerated(version(97) + root(project(type))))
        .containsExactly("read.unspecified-precision");
    assertThat(
            rewritten(
                version(101)
                    + root(project(type.replace("interval_day {", "interval_day { precision: 0")))))
        .contains("precision: 0");
    assertThat(expression(version(97), "literal { interval_day_to_second { days: 1 } }").type())
        .hasToString("interval_day<6>");
    assertThat(expression(version(98), "literal { interval_day_to_second { days: 1 } }").type())
        .hasToString("interval_day<0>");
  }

  @Test
  void whatAProducerLeftWithoutATypeIsUnboundAndStaysLeftOut() {
    String plan =
        version(51)
            + "extensions { extension_function { extension_uri_reference: 4294967295 name: 'f' } }"
            + root(
                "project { input { read { named_table {} base_schema { names: ['a', 'b'] } } } expressions { scalar_function {} } }");

    assertThat(columns(rel(plan))).isEqualTo("unbound,unbound,unbound");
    assertThat(rewritten(plan))
        .contains("extension_uri_reference: 4294967295")
        .doesNotContain("unbound", "struct", "output_type");
    assertThat(writtenFor(101, plan)).contains("output_type { unbound { } }");
  }

  @Test
  void aPlanWithoutVersionOrExecutionBehaviorGetsNeither() {
    Plan plan = READER.read(root(ABC));

    assertThat(plan.version()).isNull();
    assertThat(plan.executionBehavior()).isNull();
    assertThat(Plans.written(plan)).doesNotContain("version", "execution_behavior");
    assertThat(Plans.written(Plan.of(plan.entries())))
        .contains("minor_number: 101", "VARIABLE_EVALUATION_MODE_PER_PLAN", "direct { }");
  }

  @Test
  void anUpdateGetsNoCommonBeforeItHasOne() {
    assertThat(writtenFor(100, root("update { named_table {} }"))).doesNotContain("common");
  }

  @Test
  void theVersionOfAPlanThatIsTooNewCanStillBeRead() {
    String future =
        "{\"version\": {\"minorNumber\": 200, \"producer\": \"acme\"}, \"relations\": [{\"rel\": {\"teleport\": {}}}]}";

    assertThat(READER.readVersion(future.getBytes(UTF_8)))
        .isEqualTo(new PlanVersion(SpecVersion.parse("0.200"), "", "acme"));
    assertThat(READER.readVersion(WRITER.toBytes(READER.read(version(53) + root(ABC)))).spec())
        .hasToString("0.53.0");
    assertThat(READER.readVersion(WRITER.toBytes(READER.read(root(ABC))))).isNull();
  }

  @Test
  void jsonMayUseTheOldNameOfAnEnumValue() {
    String table = "{\"read\": {\"namedTable\": {}}}";
    Rel join =
        rel(
            "{\"relations\": [{\"root\": {\"input\": {\"join\": {\"left\": "
                + table
                + ", \"right\": "
                + table
                + ", \"type\": \"JOIN_TYPE_ANTI\"}}}}]}");

    assertThat(((JoinRel) join).type()).isEqualTo(JoinType.LEFT_ANTI);
  }
}
