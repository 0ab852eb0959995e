package dev.strait.benchmarks;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import org.openjdk.jmh.profile.GCProfiler;
import org.openjdk.jmh.results.RunResult;
import org.openjdk.jmh.runner.Runner;
import org.openjdk.jmh.runner.RunnerException;
import org.openjdk.jmh.runner.options.CommandLineOptionException;
import org.openjdk.jmh.runner.options.CommandLineOptions;
import org.openjdk.jmh.runner.options.OptionsBuilder;

/** Runs the benchmarks, with JMH's own options, and sets each beside its twin. */
public final class Comparison {
  private static final String TWIN = "Peer";
  private static final double BYTES_PER_MB = 1e6;

  private Comparison() {}

  public static void main(String[] args)
      throws CommandLineOptionException, IOException, RunnerException {
    List<byte[]> plans = TpcPlans.load();
    Map<String, RunResult> results = new TreeMap<>();
    for (RunResult result :
        new Runner(
                new OptionsBuilder()
                    .parent(new CommandLineOptions(args))
                    .addProfiler(GCProfiler.class)
                    .shouldFailOnError(true)
                    .build())
            .run()) {
      results.put(result.getPrimaryResult().getLabel(), result);
    }
    System.out.printf(
        Locale.ROOT,
        "%n%d plans of %d bytes in all%n",
        plans.size(),
        plans.stream().mapToInt(plan -> plan.length).sum());
    results.forEach(
        (name, ours) -> {
          if (name.endsWith("Generated")) {
            System.out.printf(
                Locale.ROOT,
                "%s: %.0f plans a second%n",
                name,
                1000 / ours.getPrimaryResult().getScore());
          }
          RunResult peer = results.get(name + TWIN);
          if (peer != null) {
            System.out.printf(
                Locale.ROOT,
                "%s: %.1f times as fast as substrait-java, allocating %.1f MB to its %.1f MB%n",
                name,
                peer.getPrimaryResult().getScore() / ours.getPrimaryResult().getScore(),
                megabytes(ours),
                megabytes(peer));
          }
        });
  }

  private static double megabytes(RunResult result) {
    return requireNonNull(result.getSecondaryResults().get("gc.alloc.rate.norm")).getScore()
        / BYTES_PER_MB;
  }
}
