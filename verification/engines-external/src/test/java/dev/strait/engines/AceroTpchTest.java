package dev.strait.engines;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.strait.diagnostic.StraitException;
import dev.strait.eval.Evaluator;
import dev.strait.eval.Result;
import dev.strait.plan.Plan;
import dev.strait.plan.Root;
import dev.strait.plan.rel.NamedTable;
import dev.strait.plan.rel.ReadRel;
import dev.strait.proto.PlanWriter;
import dev.strait.target.Adapter;
import dev.strait.testkit.internal.json.JsonObject;
import dev.strait.testkit.internal.json.JsonRows;
import dev.strait.yaml.StandardCatalog;
import dev.strait.yaml.StandardTargets;
import java.nio.file.Path;
import java.util.Base64;
import java.util.Set;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class AceroTpchTest {
  /** These look for text inside other text, or take a part of it. */
  private static final Set<Integer> REFUSED = Set.of(9, 13, 16, 22);

  private static final Adapter ADAPTER =
      Adapter.to(StandardTargets.named("acero"), StandardCatalog::forPlanVersion);

  @TempDir static Path folder;
  private static PythonEngine session;

  @BeforeAll
  static void start() throws Exception {
    session =
        new PythonEngine(
            "pyarrow", CondaEnvironment.MODULE.resolve("src/test/python/acero_session.py"));
    Tpch.writeTo(folder);
  }

  @AfterAll
  static void stop() {
    if (session != null) {
      session.close();
    }
  }

  @ParameterizedTest
  @MethodSource("dev.strait.engines.Tpch#numbers")
  void givesThePublishedRowsOrIsRefused(int number) throws Exception {
    Plan plan = Tpch.plan(number);
    if (REFUSED.contains(number)) {
      assertThatThrownBy(() -> ADAPTER.adapt(plan))
          .isInstanceOf(StraitException.class)
          .hasMessageFindingMatch("like|substring");
      return;
    }
    byte[] adapted = PlanWriter.standard().toBytes(ADAPTER.adapt(plan).plan());
    JsonObject answer =
        session.ask(
            JsonObject.empty()
                .with("plan", Base64.getEncoder().encodeToString(adapted))
                .with("folder", folder.toString()));
    assertThat(answer.get("rows")).as("%s", answer).isNotNull();

    // The evaluator reads the answer by the plan's types, and refuses a value that does not fit.
    Root root = plan.roots().get(0);
    Result typed =
        Evaluator.using(StandardCatalog.latest())
            .withTable("answer", JsonRows.read(answer.get("rows"), root.namedSchema()))
            .run(Plan.of(ReadRel.of(NamedTable.of("answer"), root.namedSchema()), root.names()));
    Tpch.assertPublished(
        number,
        plan,
        typed.rows().stream().map(row -> row.stream().map(ResultValues::of).toList()).toList());
  }
}
