package dev.strait.cli;

import static dev.strait.cli.CommandTest.strait;
import static org.assertj.core.api.Assertions.assertThat;

import dev.strait.plan.Plan;
import dev.strait.plan.Root;
import dev.strait.plan.Subtree;
import dev.strait.plan.rel.CrossRel;
import dev.strait.plan.rel.NamedTable;
import dev.strait.plan.rel.ReadRel;
import dev.strait.plan.rel.ReferenceRel;
import dev.strait.plan.rel.Rel;
import dev.strait.proto.PlanWriter;
import dev.strait.type.NamedStruct;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ExplainCommandTest {
  @TempDir Path folder;

  private String explain(String format, Plan plan) throws IOException {
    Path file = Files.write(folder.resolve("plan.bin"), PlanWriter.standard().toBytes(plan));
    return strait("explain", "--format", format, file.toString()).out();
  }

  private static Rel table(String name) {
    return ReadRel.of(NamedTable.of(name), NamedStruct.parse("nstruct<a: i32>"));
  }

  @Test
  void aSharedSubtreeIsDrawnOnceWithAnArrowToEachUse() throws IOException {
    Rel use = ReferenceRel.of(0, table("t"));
    Plan plan =
        Plan.of(
            List.of(new Subtree(table("t")), new Root(CrossRel.of(use, use), List.of("a", "b"))));

    assertThat(explain("dot", plan))
        .startsWith("digraph plan {")
        .endsWith("}\n")
        .contains(
            "n1 [label=\"Subtree 0\\l\"]",
            "n1 -> n5;",
            "n1 -> n6;",
            "n5 -> n4;",
            "n6 -> n4;",
            "n3 -> n0;")
        .doesNotContain("n1 -> n0;")
        .containsOnlyOnce("Read t");
    assertThat(explain("mermaid", plan))
        .startsWith("flowchart BT\n")
        .contains("n1 --> n5", "n1 --> n6");
  }

  @Test
  void aNameCannotLeaveItsLabelInDot() throws IOException {
    String graph = explain("dot", Plan.of(table("\"]; x -> y \\N &lt;\n\\"), List.of("a")));

    assertThat(graph.lines().filter(line -> line.contains("Read")))
        .singleElement()
        .asString()
        .matches(" *n2 \\[label=\"([^\"\\\\]|\\\\[\"\\\\l])*\"];")
        .contains("&amp;lt;");
  }

  @Test
  void aNameIsNoMarkupInMermaid() throws IOException {
    String graph =
        explain(
            "mermaid", Plan.of(table("\"] <b>`*x*` _y_ $$ fa:fa-user %%{ #35; é\n"), List.of("a")));

    assertThat(graph.lines().filter(line -> line.contains("Read")))
        .singleElement()
        .asString()
        .matches(" *n2\\[\"([a-zA-Z0-9é ]|#\\d+;|: |<br>)*\"]")
        .contains("#60;b#62;", "#35;35#59;", "é");
  }

  @Test
  void anUnknownFormatIsBadUsage() {
    assertThat(strait("explain", "--format", "svg", "plan.bin").status()).isEqualTo(2);
  }
}
