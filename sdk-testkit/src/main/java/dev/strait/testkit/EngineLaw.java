package dev.strait.testkit;

import dev.strait.extension.Candidate;
import dev.strait.testkit.internal.choice.Seeds;
import dev.strait.testkit.internal.engine.CasesAhead;
import dev.strait.testkit.internal.engine.EngineRun;
import dev.strait.testkit.internal.generate.GeneratedCase;
import dev.strait.testkit.internal.generate.OverloadSweep;
import java.util.List;
import java.util.function.Consumer;

/** Holds an engine against the evaluator on the cases of a profile. */
record EngineLaw(Profile profile, int tries, long seed, boolean sweeps) {
  EngineReport check(Engine engine) {
    EngineRun run = new EngineRun(profile, profile::judged, engine, true);
    EngineReport report = drive(run, soFar -> {});
    if (!report.findings().isEmpty()) {
      throw new Counterexample(
          report.findings().get(0), report.compared() + report.unsupported(), run.firstThrown());
    } else if (!report.passed()) {
      throw new AssertionError(
          "nothing was compared, since the engine supports none of "
              + report.unsupported()
              + " plans; it first said: "
              + report.unsupportedReasons().keySet().iterator().next());
    } else if (report.unsupported() > 0) {
      System.getLogger(Laws.class.getName()).log(System.Logger.Level.INFO, report.toString());
    }
    return report;
  }

  EngineReport survey(Engine engine, Consumer<EngineReport> progress) {
    return drive(new EngineRun(profile, profile::judged, engine, false), progress);
  }

  private EngineReport drive(EngineRun run, Consumer<EngineReport> progress) {
    Sweep sweep = sweeps ? profile.sweep(seed) : null;
    for (GeneratedCase each : sweep == null ? List.<GeneratedCase>of() : sweep.generated()) {
      if (!run.isOver()) {
        run.test(each, seed);
        progress.accept(new EngineReport(run.totals(List.of())));
      }
    }
    long own = seed;

    try (CasesAhead cases =
        new CasesAhead(profile::generatedCase, seed, tries, profile.allowed().runsUsersCode())) {
      for (int i = 0; i < tries && !run.isOver(); i++, own = Seeds.after(own)) {
        run.test(cases.next(), own);
        progress.accept(new EngineReport(run.totals(List.of())));
      }
    }
    return new EngineReport(
        run.totals(
            run.gaps(
                OverloadSweep.candidatesOf(profile.allowed()).stream().map(Candidate::id).toList(),
                sweep == null ? List.of() : sweep.gaps())));
  }
}
