package dev.strait.benchmarks;

import dev.strait.eval.Evaluator;
import dev.strait.eval.Result;
import dev.strait.testkit.Laws;
import dev.strait.testkit.Profile;
import dev.strait.testkit.TestCase;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.OperationsPerInvocation;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.Warmup;
import org.openjdk.jmh.infra.Blackhole;

/**
 * All that testing an engine costs but the engine: making a wide plan, running it, and comparing.
 */
// Nearly all of the evaluator and the generator must be compiled first, which takes a minute.
@Warmup(iterations = 14, time = 2)
public class FuzzWideBenchmark extends SteadyStateBenchmark {
  private static final int PLANS = 1000;

  private final Laws laws = Laws.wide().withTries(PLANS);

  /** Code of the user's, even none, keeps generating on the caller's thread. */
  private final Laws onOneThread =
      Laws.over(Profile.wide().withCode(evaluator -> evaluator)).withTries(PLANS);

  private final List<List<List<@Nullable Object>>> answers = new ArrayList<>();

  /** An engine's rows seldom come in the evaluator's order, and matching them then takes longer. */
  @Setup
  public void recordAnswers() {
    Evaluator evaluator = Profile.wide().evaluator();
    laws.computesRows(
        (plan, tables) -> {
          answers.add(withTiesReversed(new TestCase(plan, tables).run(evaluator)));
          return answers.get(answers.size() - 1);
        });
  }

  @Benchmark
  @OperationsPerInvocation(PLANS)
  public void compareWide(Blackhole sink) {
    sink.consume(compare(laws));
  }

  @Benchmark
  @OperationsPerInvocation(PLANS)
  public void compareWideOnOneThread(Blackhole sink) {
    sink.consume(compare(onOneThread));
  }

  private Object compare(Laws with) {
    Iterator<List<List<@Nullable Object>>> next = answers.iterator();
    return with.computesRows((plan, tables) -> next.next());
  }

  private static List<List<@Nullable Object>> withTiesReversed(Result result) {
    List<List<@Nullable Object>> rows = new ArrayList<>();
    int tiesStart = 0;
    for (int row = 0; row < result.rows().size(); row++) {
      tiesStart = result.isTiedWithPrevious(row) ? tiesStart : row;
      rows.add(tiesStart, result.rows().get(row));
    }
    return rows;
  }
}
