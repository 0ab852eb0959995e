package dev.strait.migrate;

import dev.strait.diagnostic.Diagnostic;
import dev.strait.diagnostic.Location;
import dev.strait.diagnostic.Severity;
import dev.strait.diagnostic.StraitException;
import dev.strait.plan.SpecVersion;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;

/** The version that a plan is being rewritten for, and where that rewrite sends its findings. */
final class Target {
  private final SpecVersion version;
  private final List<Diagnostic> findings = new ArrayList<>();

  /** What came, or went, in a minor version of major version 0. */
  enum Milestone {
    PRECISION_TIMESTAMPS(43),
    HINT_ALIASES(51),

    HINT_NAMES(56),
    GROUPING_REFERENCES(57),
    HINT_COMPUTATIONS(58),

    PARAMETERS(67),
    PRECISION_TIMES(69),
    BUILD_INPUTS(73),
    /** Aliases came in 0.77, but a literal could not use them yet. */
    TYPE_ALIASES(78),
    ONLY_URNS(85),
    EXECUTION_BEHAVIOR(87),
    NO_LEGACY_TIMES(88),
    TOP_N(88),
    RELATION_ANCHORS(89),
    ONLY_FETCH_EXPRESSIONS(98),
    STEPS_DEPRECATED(101);

    private final int minor;

    Milestone(int minor) {
      this.minor = minor;
    }
  }

  Target(SpecVersion version) {
    this.version = version;
  }

  SpecVersion version() {
    return version;
  }

  boolean reaches(Milestone milestone) {
    return !version.isBefore(new SpecVersion(0, milestone.minor, 0));
  }

  /** Notes something that cannot be said, and so refuses the plan when the rewrite is over. */
  void lacks(String code, String what, Location location) {
    findings.add(Diagnostic.error(code, "spec " + version + " has no " + what, location));
  }

  void warn(String code, String message, Location location) {
    findings.add(new Diagnostic(code, Severity.WARNING, message, location));
  }

  void finish(Consumer<Diagnostic> warnings) {
    List<Diagnostic> errors =
        findings.stream().filter(finding -> finding.severity() == Severity.ERROR).toList();
    if (!errors.isEmpty()) {
      throw new StraitException(errors);
    }
    findings.forEach(warnings);
  }
}
