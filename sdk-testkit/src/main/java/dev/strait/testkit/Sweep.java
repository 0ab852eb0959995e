package dev.strait.testkit;

import static java.util.stream.Collectors.joining;

import dev.strait.extension.Candidate;
import dev.strait.extension.FunctionId;
import dev.strait.testkit.internal.generate.AllowedFeatures;
import dev.strait.testkit.internal.generate.GeneratedCase;
import dev.strait.testkit.internal.generate.OverloadSweep;
import java.util.ArrayList;
import java.util.List;

/**
 * Plans that call each overload of a profile, with each value of its options and each word of its
 * enumerations, on the edges of its operands' types. A plan has one call. Immutable.
 *
 * @see Profile#sweep(long)
 */
public final class Sweep {
  private final List<GeneratedCase> generated;
  private final List<Gap> gaps;

  /**
   * Something that no plan of the sweep has.
   *
   * @param part such as {@code overflow:ERROR}, {@code unit=WEEK} or {@code over map}; empty for
   *     the overload as a whole
   */
  public record Gap(FunctionId function, String part, String reason) {
    @Override
    public String toString() {
      return function.signature() + (part.isEmpty() ? "" : " (" + part + ")") + ": " + reason;
    }
  }

  Sweep(AllowedFeatures allowed, long seed) {
    List<GeneratedCase> made = new ArrayList<>();
    List<Gap> missed = new ArrayList<>();
    for (Candidate candidate : OverloadSweep.candidatesOf(allowed)) {
      OverloadSweep own = new OverloadSweep(allowed, candidate, seed);
      made.addAll(own.cases());
      own.gaps().forEach((part, reason) -> missed.add(new Gap(candidate.id(), part, reason)));
    }
    this.generated = List.copyOf(made);
    this.gaps = List.copyOf(missed);
  }

  /** Each has determined rows or, only {@linkplain Profile#withFailures on request}, must fail. */
  public List<TestCase> cases() {
    return generated.stream().map(made -> new TestCase(made.plan(), made.tables())).toList();
  }

  /** What the dialect allows, or the user supplied, and no plan has. */
  public List<Gap> gaps() {
    return gaps;
  }

  /** What the plans hold. */
  Coverage coverage() {
    Coverage coverage = new Coverage();
    generated.forEach(made -> coverage.add(made.plan()));
    return coverage;
  }

  List<GeneratedCase> generated() {
    return generated;
  }

  /** What was covered, and then a line for each gap. */
  @Override
  public String toString() {
    return coverage() + gaps.stream().map(gap -> "\nnot covered: " + gap).collect(joining());
  }
}
