package dev.strait.testkit;

import static dev.strait.build.Exprs.call;
import static dev.strait.build.Exprs.col;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.strait.build.PlanBuilder;
import dev.strait.diagnostic.StraitException;
import dev.strait.eval.Result;
import dev.strait.eval.value.Table;
import dev.strait.plan.Plan;
import dev.strait.testkit.internal.json.FindingFolder;
import dev.strait.yaml.StandardCatalog;
import dev.strait.yaml.StandardTargets;
import java.io.IOException;
import java.math.BigDecimal;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SavedFindingsTest {
  private static final Engine RIGHT =
      (plan, tables) -> new TestCase(plan, tables).run(Profile.wide().evaluator()).rows();

  @TempDir Path folder;

  private SavedFindings savedScan() {
    Plan plan =
        PlanBuilder.using(StandardCatalog.latest())
            .scan("t", "nstruct<day: date, parts: list<decimal<4,2>>>")
            .build();
    TestCase scan =
        new TestCase(plan, Map.of("t", Table.of(List.of(List.of("2024-03-01", List.of("1.50"))))));
    Result expected = scan.run(Profile.wide().evaluator());
    SavedFindings saved = SavedFindings.at(folder);
    saved.save(new Finding(Finding.Kind.WRONG_ROWS, "read", scan, expected, List.of(), "", 7, 1));
    return saved;
  }

  private void editIndex(String from, String to) throws IOException {
    Path index = folder.resolve("index.jsonl");
    assertThat(index).content().contains(from);
    Files.writeString(index, Files.readString(index).replace(from, to));
  }

  @Test
  void aCaseIsSavedOnceAndComesBackWithItsTablesInTheirClasses() {
    savedScan();
    SavedFindings saved = savedScan();

    assertThat(new FindingFolder(folder).files()).hasSize(1);
    assertThat(saved.assertPassedBy(RIGHT).compared()).isEqualTo(1);
    assertThat(saved.replay((plan, tables) -> List.of()).findings())
        .singleElement()
        .satisfies(
            finding ->
                assertThat(finding.testCase().tables().get("t").rows())
                    .containsExactly(
                        List.of(LocalDate.of(2024, 3, 1), List.of(new BigDecimal("1.50")))));
    assertThatThrownBy(() -> saved.assertPassedBy((plan, tables) -> List.of()))
        .isInstanceOf(AssertionError.class)
        .hasMessageContaining(new FindingFolder(folder).files().get(0));
  }

  @ParameterizedTest
  @CsvSource({"datafusion, is_nan", "acero, is_infinite"})
  void aPlanWithAShippedTargetsOwnFunctionReplaysWithoutAProfile(String target, String function) {
    Plan plan =
        PlanBuilder.using(StandardCatalog.latest())
            .scan("t", "nstruct<x: fp64>")
            .project(call(function, col("x")))
            .build();
    TestCase given = new TestCase(plan, Map.of("t", Table.of(List.of(List.of(1.5)))));
    Result expected = given.run(Profile.wide().evaluator());
    TestCase sent = Profile.wide().withTarget(StandardTargets.named(target)).adapted(given);
    SavedFindings saved = SavedFindings.at(folder);
    saved.save(new Finding(Finding.Kind.WRONG_ROWS, function, sent, expected, List.of(), "", 7, 1));

    assertThat(saved.assertPassedBy((any, tables) -> expected.rows()).compared()).isEqualTo(1);
  }

  @Test
  void anIndexThatAnEditorSavedStillReplays() throws IOException {
    SavedFindings saved = savedScan();
    editIndex("{\"file\"", "\uFEFF{\"file\"");
    editIndex("\n", "\r\n\r\n");

    assertThat(saved.replay(RIGHT).passed()).isTrue();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "\"version\":1 | \"version\":2 | format version 2",
        "\"expected\":[[\"2024 | \"expected\":[[\"2025 | does not agree",
        "\"file\":\" | \"file\":\"../ | in this folder",
        "{\"file\" | <<<<<<< | not JSON"
      })
  void aBrokenLineIsRefusedWithItsPlace(String from, String to, String message) throws IOException {
    SavedFindings saved = savedScan();
    editIndex(from, to);

    assertThatThrownBy(() -> saved.replay(RIGHT))
        .isInstanceOf(StraitException.class)
        .hasMessageContaining("index.jsonl:1")
        .hasMessageContaining(message);
  }

  @Test
  void anEmptySuiteDoesNotPass() {
    new FindingFolder(folder).create();
    assertThatThrownBy(() -> SavedFindings.at(folder).assertPassedBy(RIGHT))
        .hasMessageContaining("0 plans compared");
  }
}
