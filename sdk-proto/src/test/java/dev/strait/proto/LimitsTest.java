package dev.strait.proto;

import static dev.strait.proto.Plans.READER;
import static dev.strait.proto.Plans.WRITER;
import static dev.strait.proto.Plans.refusal;
import static org.assertj.core.api.Assertions.assertThat;

import dev.strait.Limits;
import dev.strait.extension.FunctionId;
import dev.strait.plan.Plan;
import dev.strait.plan.PlanEntry;
import dev.strait.plan.Root;
import dev.strait.plan.Subtree;
import dev.strait.plan.expr.DynamicParameter;
import dev.strait.plan.expr.Expression;
import dev.strait.plan.expr.FieldReference;
import dev.strait.plan.expr.Mask;
import dev.strait.plan.expr.ScalarCall;
import dev.strait.plan.expr.Segment;
import dev.strait.plan.expr.Selection;
import dev.strait.plan.literal.ListLiteral;
import dev.strait.plan.literal.Literal;
import dev.strait.plan.literal.Literals;
import dev.strait.plan.rel.CrossRel;
import dev.strait.plan.rel.FetchRel;
import dev.strait.plan.rel.FilterRel;
import dev.strait.plan.rel.NamedTable;
import dev.strait.plan.rel.ProjectRel;
import dev.strait.plan.rel.ReadRel;
import dev.strait.plan.rel.ReferenceRel;
import dev.strait.plan.rel.Rel;
import dev.strait.plan.rel.SetRel;
import dev.strait.plan.rel.VirtualTable;
import dev.strait.type.NamedStruct;
import dev.strait.type.Type;
import dev.strait.type.Types;
import java.io.ByteArrayInputStream;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.function.BiFunction;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

@Timeout(value = 120, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
class LimitsTest {
  private static final ReadRel TABLE =
      ReadRel.of(NamedTable.of("t"), NamedStruct.parse("nstruct<a: boolean>"));
  private static final FunctionId AND =
      new FunctionId("extension:io.substrait:functions_boolean", "and:bool");

  private static <T> T nest(int depth, T leaf, UnaryOperator<T> wrap) {
    T nested = leaf;
    for (int i = 0; i < depth; i++) {
      nested = wrap.apply(nested);
    }
    return nested;
  }

  /** The three nest inside one another. */
  private static Plan deep(int relations, int expressions, int types) {
    Expression leaf = DynamicParameter.of(1, nest(types, Types.I8, Types::list));
    Expression condition =
        nest(expressions, leaf, inner -> ScalarCall.of(AND, List.of(inner), Types.BOOLEAN));
    return Plan.of(
        LimitsTest.<Rel>nest(
            relations - 1, FilterRel.of(TABLE, condition), input -> FetchRel.of(input, null, null)),
        List.of("a"));
  }

  private static Plan doubling(int times, BiFunction<Rel, Rel, Rel> combine) {
    List<PlanEntry> entries = new ArrayList<>(List.of(new Subtree(TABLE)));
    for (int i = 0; i < times; i++) {
      Rel previous = ReferenceRel.of(i, entries.get(i).input());
      entries.add(
          i + 1 < times
              ? new Subtree(combine.apply(previous, previous))
              : new Root(combine.apply(previous, previous), List.of("a")));
    }
    return Plan.of(entries);
  }

  private static void assertSurvives(Plan plan, Format format) {
    Plan again = READER.read(WRITER.withFormat(format).toBytes(plan));

    assertThat(again.equals(plan)).isTrue();
    assertThat(again.hashCode()).isEqualTo(plan.hashCode());
    assertThat(again.explain()).contains("Root");
  }

  @ParameterizedTest
  @EnumSource(Format.class)
  void eachKindNestsToTheLimitAtOnce(Format format) {
    assertSurvives(deep(1000, 1000, 1000), format);
  }

  @ParameterizedTest
  @CsvSource({
    "1001, 1, 1, relations",
    "1, 1001, 1, expressions",
    "1, 1, 1001, types",
    "100000, 1, 1, relations"
  })
  void oneMoreIsRefusedByName(int relations, int expressions, int types, String kind) {
    byte[] bytes = WRITER.toBytes(deep(relations, expressions, types));

    assertThat(refusal(() -> READER.read(bytes)).toString())
        .contains(kind + " nest deeper than the limit of 1000", " more).")
        .hasSizeLessThan(1000);
  }

  @Test
  void literalsMasksAndPathsNestToTheLimit() {
    Literal literal =
        LimitsTest.<Literal>nest(999, Literals.i8(1), inner -> ListLiteral.of(List.of(inner)));
    Selection.Fields fields =
        nest(
            999,
            Mask.ofFields(0).selection(),
            inner -> new Selection.Fields(List.of(new Selection.Field(0, inner))));
    Expression path = FieldReference.of(literal, Collections.nCopies(999, new Segment.Element(0)));

    assertSurvives(
        Plan.of(
            ProjectRel.of(TABLE.withProjection(Mask.of(fields, true)), List.of(path)), List.of()),
        Format.JSON);
  }

  @Test
  void endlessNestingInJsonAndTextIsRefused() {
    assertThat(
            Stream.of(
                    "{\"relations\": [{\"rel\": " + "{\"filter\": {\"input\": ".repeat(100_000),
                    "relations { rel { " + "filter { input { ".repeat(100_000),
                    "{\"advancedExtensions\": {\"enhancement\": {\"x\": " + "[".repeat(100_000))
                .map(text -> refusal(text).code()))
        .containsOnly("limit.depth");
  }

  @Test
  void theLimitsCanBeSet() {
    Plan plan = deep(20_000, 1, 1);
    byte[] bytes = WRITER.toBytes(plan);

    assertThat(READER.withLimits(Limits.standard().withMaxDepth(20_000)).read(bytes).equals(plan))
        .isTrue();
    assertThat(
            refusal(
                    () ->
                        READER
                            .withLimits(Limits.standard().withMaxInputBytes(100))
                            .read(new ByteArrayInputStream(bytes)))
                .message())
        .contains("limit of 100 bytes");
  }

  @Test
  void sharedSubtreesStayShared() {
    assertSurvives(
        doubling(60, (left, right) -> SetRel.of(SetRel.Operation.UNION_ALL, List.of(left, right))),
        Format.BINARY);
  }

  @Test
  void aSchemaThatDoublesWithEachSubtreeIsRefused() {
    byte[] bytes = WRITER.toBytes(doubling(12, CrossRel::of));

    assertThat(
            refusal(() -> READER.withLimits(Limits.standard().withMaxColumns(1000)).read(bytes))
                .code())
        .isEqualTo("limit.columns");
  }

  @Test
  void aliasesStayShared() {
    List<Type> aliases = new ArrayList<>(List.of(Types.struct(Types.I8)));
    for (int i = 0; i < 60; i++) {
      aliases.add(Types.struct(aliases.get(i), aliases.get(i).withNullable(true)));
    }
    Rel read =
        ReadRel.of(
            NamedTable.of("t"), new NamedStruct(List.of("a"), Types.struct(aliases.get(60))));
    Plan plan =
        Plan.of(SetRel.of(SetRel.Operation.UNION_ALL, List.of(read, read)), List.of("a"))
            .withTypeAliases(aliases);

    assertThat(WRITER.toBytes(plan)).hasSizeLessThan(3000);
    assertSurvives(plan, Format.JSON);
  }

  @Test
  void widePlansAndLongTablesAreRead() {
    Rel wide =
        ReadRel.of(
            NamedTable.of("t"),
            new NamedStruct(
                IntStream.range(0, 50_000).mapToObj(i -> "c" + i).toList(),
                Types.struct(Collections.nCopies(50_000, Types.I32))));
    Rel project =
        ProjectRel.of(
            wide,
            IntStream.range(0, 50_000)
                .<Expression>mapToObj(i -> FieldReference.column(wide.schema(), i))
                .toList());
    Rel rows =
        ReadRel.of(
            new VirtualTable(
                IntStream.range(0, 100_000)
                    .mapToObj(i -> List.<Expression>of(Literals.i32(i)))
                    .toList()),
            null);

    assertSurvives(Plan.of(CrossRel.of(project, rows), List.of()), Format.BINARY);
  }
}
