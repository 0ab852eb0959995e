package dev.strait.cli;

import static dev.strait.cli.CommandTest.strait;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.strait.extension.FunctionId;
import dev.strait.plan.Plan;
import dev.strait.plan.PlanEntry;
import dev.strait.plan.Root;
import dev.strait.plan.Subtree;
import dev.strait.plan.expr.Expression;
import dev.strait.plan.expr.FieldReference;
import dev.strait.plan.expr.ScalarCall;
import dev.strait.plan.literal.Literals;
import dev.strait.plan.rel.FetchRel;
import dev.strait.plan.rel.FilterRel;
import dev.strait.plan.rel.NamedTable;
import dev.strait.plan.rel.ProjectRel;
import dev.strait.plan.rel.ReadRel;
import dev.strait.plan.rel.ReferenceRel;
import dev.strait.plan.rel.Rel;
import dev.strait.plan.rel.SetRel;
import dev.strait.plan.rel.VirtualTable;
import dev.strait.proto.PlanReader;
import dev.strait.proto.PlanWriter;
import dev.strait.repair.Repairer;
import dev.strait.rewrite.Rewriter;
import dev.strait.type.NamedStruct;
import dev.strait.type.Types;
import dev.strait.validate.Validator;
import dev.strait.yaml.StandardCatalog;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HexFormat;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/**
 * Large and hostile input in the heap of 256 MiB that this module's tests have. The timeout only
 * catches a runaway.
 */
@Timeout(value = 120, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
class SmallHeapTest {
  private static final int ENDLESS = 100_000;
  private static final FunctionId NOT =
      new FunctionId("extension:io.substrait:functions_boolean", "not:bool");

  @TempDir Path folder;

  /** Every call declares the wrong nullability, so that there is much to report and to repair. */
  enum Large {
    NESTED_RELATIONS,
    COLUMNS,
    ROWS,
    SHARED_SUBTREES;

    Plan plan() {
      return switch (this) {
        case NESTED_RELATIONS ->
            rootOf(
                Stream.iterate(table(1), SmallHeapTest::filter)
                    .skip(900)
                    .findFirst()
                    .orElseThrow());
        case COLUMNS -> rootOf(negated(table(50_000)));
        case ROWS -> rootOf(filter(rows(100_000)));
        case SHARED_SUBTREES -> doubling(60);
      };
    }
  }

  private static List<String> names(int count) {
    return IntStream.range(0, count).mapToObj(i -> "c" + i).toList();
  }

  private static Plan rootOf(Rel rel) {
    return Plan.of(rel, names(rel.schema().fields().size()));
  }

  private static Rel table(int width) {
    return ReadRel.of(
        NamedTable.of("t"),
        new NamedStruct(names(width), Types.struct(Collections.nCopies(width, Types.BOOLEAN))));
  }

  private static Rel rows(int count) {
    return ReadRel.of(
        new VirtualTable(
            IntStream.range(0, count)
                .mapToObj(
                    i ->
                        List.<Expression>of(
                            Literals.bool(i % 2 == 0),
                            Literals.i64(i),
                            Literals.string("row " + i)))
                .toList()),
        NamedStruct.parse("nstruct<a: boolean, b: i64, c: string>"));
  }

  private static Expression not(Rel input, int column) {
    return ScalarCall.of(
        NOT,
        List.of(FieldReference.column(input.schema(), column)),
        Types.BOOLEAN.withNullable(true));
  }

  private static Rel filter(Rel input) {
    return FilterRel.of(input, not(input, 0));
  }

  private static Rel negated(Rel input) {
    int width = input.schema().fields().size();
    return ProjectRel.of(input, IntStream.range(0, width).mapToObj(i -> not(input, i)).toList())
        .withEmit(IntStream.range(width, 2 * width).toArray());
  }

  private static Plan doubling(int times) {
    List<PlanEntry> entries = new ArrayList<>(List.of(new Subtree(filter(table(1)))));
    for (int i = 0; i <= times; i++) {
      Rel before = ReferenceRel.of(i, entries.get(i).input());
      Rel both = SetRel.of(SetRel.Operation.UNION_ALL, List.of(before, before));
      entries.add(i < times ? new Subtree(both) : new Root(both, names(1)));
    }
    return Plan.of(entries);
  }

  private String file(String name, byte[] content) throws IOException {
    return Files.write(folder.resolve(name), content).toString();
  }

  private String file(String name, String content) throws IOException {
    return file(name, content.getBytes(UTF_8));
  }

  @BeforeAll
  static void theHeapIsSmall() {
    assertThat(Runtime.getRuntime().maxMemory())
        .as("run with -Xmx256m")
        .isLessThanOrEqualTo(256L << 20);
  }

  @ParameterizedTest
  @EnumSource
  void theCommandsHandle(Large large) throws IOException {
    String wrong = file("wrong.bin", PlanWriter.standard().toBytes(large.plan()));
    String json = folder.resolve("plan.json").toString();
    String repaired = folder.resolve("repaired.bin").toString();

    assertThat(strait("validate", wrong).out())
        .contains("[call.output-type]")
        .endsWith(": not valid\n");
    assertThat(strait("convert", "--to", "json", "-o", json, wrong).err()).isEmpty();
    assertThat(strait("convert", "--repair", "--to", "binary", "-o", repaired, json).status())
        .isZero();
    assertThat(strait("validate", repaired).out()).isEqualTo(repaired + ": valid\n");
    for (String format : List.of("text", "dot", "mermaid")) {
      assertThat(strait("explain", "--format", format, repaired).out()).contains("Root", "Read");
    }
  }

  @ParameterizedTest
  @EnumSource
  void theLibraryHandles(Large large) {
    Plan plan = large.plan();
    Plan read = PlanReader.standard().read(PlanWriter.standard().toBytes(plan));
    Plan rewritten =
        Rewriter.using(StandardCatalog.latest())
            .onExpression(ScalarCall.class, call -> call.withType(Types.BOOLEAN))
            .rewrite(read);

    assertThat(read.equals(plan)).isTrue();
    assertThat(read.hashCode()).isEqualTo(plan.hashCode());
    assertThat(rewritten.equals(plan)).isFalse();
    assertThat(Validator.using(StandardCatalog.latest()).validate(rewritten)).isEmpty();
    assertThat(Repairer.using(StandardCatalog.latest()).repair(read).isValid()).isTrue();
  }

  @Test
  void aHeapThatIsTooSmallIsNamed() throws IOException, InterruptedException {
    String plan = file("rows.bin", PlanWriter.standard().toBytes(Large.ROWS.plan()));
    String java = Path.of(System.getProperty("java.home"), "bin", "java").toString();
    String classes = System.getProperty("java.class.path");

    Process run =
        new ProcessBuilder(java, "-Xmx12m", "-cp", classes, Main.class.getName(), "validate", plan)
            .redirectErrorStream(true)
            .start();

    assertThat(new String(run.getInputStream().readAllBytes(), UTF_8)).contains("[limit.memory]");
    assertThat(run.waitFor()).isEqualTo(1);
  }

  @Test
  void endlessNestingIsRefusedByTheNameOfTheLimit() throws IOException {
    Rel deep =
        Stream.iterate(table(1), input -> FetchRel.of(input, null, null))
            .skip(ENDLESS)
            .findFirst()
            .orElseThrow();

    assertThat(
            List.of(
                strait("validate", file("p.bin", PlanWriter.standard().toBytes(rootOf(deep)))),
                strait(
                    "validate",
                    file(
                        "p.json",
                        "{\"relations\": [{\"rel\": "
                            + "{\"filter\": {\"input\": ".repeat(ENDLESS))),
                strait("resolve", "is_null", "list<".repeat(ENDLESS) + "i32" + ">".repeat(ENDLESS)),
                strait("lint", file("flow.yaml", "metadata: " + "[".repeat(ENDLESS))),
                strait("lint", file("block.yaml", "- ".repeat(ENDLESS)))))
        .allSatisfy(
            run -> assertThat(run.out() + run.err()).contains("limit of 1000", "[limit.depth]"))
        .allMatch(run -> run.status() == 1);
  }

  @Test
  void aLengthLargerThanTheFileIsNotAllocated() throws IOException {
    assertThat(strait("validate", file("p.bin", HexFormat.of().parseHex("1affffffff070a00"))).out())
        .contains("a field needs 2147483647 bytes but 2 are left", "[read.truncated]");
  }

  @Test
  void aliasesThatMultiplyAreRefused() throws IOException {
    StringBuilder yaml = new StringBuilder("urn: extension:a:b\nmetadata:\n  a0: &a0 [x, x]\n");
    for (int i = 1; i < 60; i++) {
      yaml.append("  a%d: &a%d [*a%d, *a%d]\n".formatted(i, i, i - 1, i - 1));
    }

    assertThat(strait("lint", file("bomb.yaml", yaml.toString())).out())
        .contains("limit of 1000000", "[limit.aliases]");
  }
}
