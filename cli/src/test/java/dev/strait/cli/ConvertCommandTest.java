package dev.strait.cli;

import static dev.strait.cli.CommandTest.strait;
import static org.assertj.core.api.Assertions.assertThat;

import dev.strait.cli.CommandTest.Run;
import dev.strait.extension.FunctionId;
import dev.strait.plan.Plan;
import dev.strait.plan.expr.DynamicParameter;
import dev.strait.plan.expr.Expression;
import dev.strait.plan.expr.FieldReference;
import dev.strait.plan.expr.ScalarCall;
import dev.strait.plan.rel.NamedTable;
import dev.strait.plan.rel.ProjectRel;
import dev.strait.plan.rel.ReadRel;
import dev.strait.proto.PlanWriter;
import dev.strait.type.NamedStruct;
import dev.strait.type.Types;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ConvertCommandTest {
  private static final ReadRel T =
      ReadRel.of(NamedTable.of("t"), NamedStruct.parse("nstruct<a: i32>"));

  @TempDir Path folder;

  /** As DataFusion writes a call: without an extension, a signature, a type or an emit. */
  private String loose(String function) throws IOException {
    Expression call =
        ScalarCall.of(
            new FunctionId("", function),
            List.of(FieldReference.column(T.schema(), 0)),
            Types.UNBOUND);
    return fileOf(Plan.of(ProjectRel.of(T, List.of(call)), List.of("result")));
  }

  private String fileOf(Plan plan) throws IOException {
    return Files.write(folder.resolve("in.bin"), PlanWriter.standard().toBytes(plan)).toString();
  }

  private String out() {
    return folder.resolve("out.json").toString();
  }

  @Test
  void repairListsItsChangesAndWritesAValidPlanForTheVersion() throws IOException {
    Run run =
        strait(
            "convert", "--repair", "--spec", "0.53.0", "--to", "json", "-o", out(), loose("abs"));

    assertThat(run.status()).isZero();
    assertThat(run.err())
        .contains(
            "project.expressions[0].scalar_function: warning: took 'abs' for abs:i32",
            "(see --trim-projects)");
    assertThat(Files.readString(Path.of(out())))
        .contains("\"minorNumber\": 53", "/functions_arithmetic.yaml");
    assertThat(strait("validate", out()).status()).isZero();
  }

  @Test
  void trimmingLeavesTheNamedColumns() throws IOException {
    strait("convert", "--repair", "--trim-projects", "--to", "json", "-o", out(), loose("abs"));

    assertThat(strait("schema", out()).out()).isEqualTo("result  i32\n");
  }

  @Test
  void whatRemainsIsReportedAndThePlanIsStillWritten() throws IOException {
    Run run = strait("convert", "--repair", "--to", "json", "-o", out(), loose("unheard_of"));

    assertThat(run.status()).isEqualTo(1);
    assertThat(run.err()).contains("[call.extension]");
    assertThat(strait("validate", out()).out()).containsOnlyOnce("extension]");
  }

  @Test
  void aPlanThatTheVersionCannotSayLeavesNoFile() throws IOException {
    Plan plan =
        Plan.of(ProjectRel.of(T, List.of(DynamicParameter.of(1, Types.I8))), List.of("a", "b"));

    Run run = strait("convert", "--spec", "0.53.0", "--to", "json", "-o", out(), fileOf(plan));

    assertThat(run.status()).isEqualTo(1);
    assertThat(run.err()).contains("project.expressions[0]", "[write.not-in-version]");
    assertThat(Path.of(out())).doesNotExist();
  }

  @ParameterizedTest
  @ValueSource(strings = {"--spec=new", "--spec=0.2.0", "--spec=1.0.0", "--trim-projects"})
  void aBadOptionIsBadUsage(String option) throws IOException {
    assertThat(strait("convert", option, "--to", "json", "-o", out(), loose("abs")).status())
        .isEqualTo(2);
  }
}
