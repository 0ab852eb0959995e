package dev.strait.testkit.internal.engine;

import static java.util.Objects.requireNonNull;

import dev.strait.extension.FunctionId;
import dev.strait.plan.expr.Lambda;
import dev.strait.plan.rel.LateralJoinRel;
import dev.strait.plan.rel.Rel;
import dev.strait.rewrite.Nodes;
import dev.strait.rewrite.Uses;
import dev.strait.testkit.Coverage;
import dev.strait.testkit.Engine;
import dev.strait.testkit.Finding;
import dev.strait.testkit.Profile;
import dev.strait.testkit.Sweep;
import dev.strait.testkit.TestCase;
import dev.strait.testkit.internal.generate.GeneratedCase;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * One engine's way through many cases. A failure is traced to the innermost parts that fail by
 * themselves, which takes far fewer questions than shrinking; only a new cause is shrunk.
 */
public final class EngineRun {
  private static final Feature EVERY_PLAN = Feature.named("even the simplest plan");
  private static final Feature NOT_REPEATED = Feature.named("not on a second try");
  private static final int HOPELESS_PLANS = 3;
  private static final int TIMEOUTS_PER_SHRINK = 3;
  private static final int CRASHES_PER_SHRINK = 25;
  private static final int MOST_REASONS = 1000;

  private final Profile profile;
  private final Function<TestCase, @Nullable GeneratedCase> judged;
  private final Engine engine;
  private final boolean stopsAtFirst;
  private final Causes causes = new Causes();
  private final Coverage coverage = new Coverage();
  private final Map<String, Integer> reasons = new LinkedHashMap<>();
  private final Set<FunctionId> offered = new HashSet<>();
  private int compared;
  private int unsupported;
  private int avoided;
  private int comparedParts;
  private int hopeless;
  private boolean gaveRightRows;
  private long seed;

  /**
   * @param judged gives null for a case that is outside the profile, or not determined
   */
  public EngineRun(
      Profile profile,
      Function<TestCase, @Nullable GeneratedCase> judged,
      Engine engine,
      boolean stopsAtFirst) {
    this.profile = profile;
    this.judged = judged;
    this.engine = requireNonNull(engine, "engine");
    this.stopsAtFirst = stopsAtFirst;
  }

  public void test(GeneratedCase made, long seed) {
    this.seed = seed;

    if (causes.isToAvoid(made.plan())) {
      avoided++;
      testHalves(made);
      return;
    }
    Verdict verdict = ask(made);
    if (verdict.isUnsupported()) {
      unsupported++;
      if (reasons.size() < MOST_REASONS || reasons.containsKey(verdict.message())) {
        reasons.merge(verdict.message(), 1, Integer::sum);
      }
      testHalves(made);
    } else {
      compared++;
      record(verdict);
    }
  }

  public boolean isOver() {
    return gaveUp() || (stopsAtFirst && !causes.all().isEmpty());
  }

  /** What the engine threw in the first finding. */
  public @Nullable Throwable firstThrown() {
    return causes.all().get(0).example().thrown();
  }

  /** The sweep's own gaps that are still open, and each other overload that was not compared. */
  public List<Sweep.Gap> gaps(List<FunctionId> allowed, List<Sweep.Gap> ofSweep) {
    Set<FunctionId> open = new LinkedHashSet<>(allowed);
    open.removeAll(coverage.overloads().keySet());
    List<Sweep.Gap> gaps = new ArrayList<>();
    for (Sweep.Gap gap : ofSweep) {
      if (!gap.part().isEmpty() || open.remove(gap.function())) {
        gaps.add(gap);
      }
    }
    for (FunctionId id : open) {
      String reason =
          offered.contains(id)
              ? "only in plans that were unsupported or avoided"
              : "no plan had it";
      gaps.add(new Sweep.Gap(id, "", reason));
    }
    return gaps;
  }

  public RunTotals totals(List<Sweep.Gap> gaps) {
    return new RunTotals(
        compared,
        unsupported,
        avoided,
        comparedParts,
        reasons,
        coverage,
        gaps,
        causes.findings(),
        gaveUp());
  }

  private boolean gaveUp() {
    return hopeless >= HOPELESS_PLANS && !gaveRightRows;
  }

  private void testHalves(GeneratedCase made) {
    offered.addAll(Uses.functions(made.plan()));
    for (GeneratedCase half : new CaseParts(made, judged).halves()) {
      Verdict verdict = isOver() || causes.isToAvoid(half.plan()) ? null : ask(half);
      if (verdict != null && !verdict.isUnsupported()) {
        comparedParts++;
        record(verdict);
      } else if (!isOver()) {
        testHalves(half);
      }
    }
  }

  private void record(Verdict verdict) {
    coverage.add(verdict.asked().plan());
    if (verdict.fault() != null && !failsOnTheSimplest(verdict)) {
      trace(verdict, true);
    }
  }

  /** An engine that is not set up right would otherwise yield a finding for every feature. */
  private boolean failsOnTheSimplest(Verdict failure) {
    if (gaveRightRows || stopsAtFirst || failure.asked().result() == null) {
      return false;
    }
    TestCase whole = new TestCase(failure.asked().plan(), failure.asked().tables());
    int leastRows = Math.min(1, rowsOf(whole));
    GeneratedCase simplest =
        leastRows < 0
            ? failure.asked()
            : judged.apply(profile.shrink(whole, each -> rowsOf(each) >= leastRows));
    Verdict verdict = ask(requireNonNull(simplest));
    if (verdict.fault() == null) {
      return false;
    }
    // A wait is too long to be worth repeating.
    hopeless += verdict.fault() == Finding.Kind.TIMEOUT ? HOPELESS_PLANS : 1;
    causes.add(verdict, EVERY_PLAN, seed, () -> verdict);
    return true;
  }

  /** Negative for a case that must fail, or cannot be judged. */
  private int rowsOf(TestCase each) {
    GeneratedCase made = judged.apply(each);
    return made == null || made.result() == null ? -1 : made.result().rows().size();
  }

  /** Records the causes of a failure, and returns the manners in which it and its parts fail. */
  private Set<String> trace(Verdict failure, boolean isWhole) {
    CaseParts parts = new CaseParts(failure.asked(), judged);
    Set<String> manners = traceEach(parts.halves(), failure);
    if (!manners.contains(failure.manner())) {
      manners.addAll(traceEach(parts.pieces(), failure));
    }
    if (manners.add(failure.manner())) {
      Feature feature = toBlame(failure);
      // A part that hangs as its whole did has shown it twice.
      boolean repeats =
          causes.has(failure, feature)
              || (!isWhole && failure.fault() == Finding.Kind.TIMEOUT)
              || ask(failure.asked()).manner().equals(failure.manner());
      if (repeats && !feature.isFunction() && !causes.has(failure, feature)) {
        // A call that could not run alone, as in a lambda, may be all that shrinking leaves.
        Verdict small = shrunk(failure, feature);
        Feature left = Feature.toBlame(CaseParts.topOf(small.asked()));
        causes.add(failure, left.isFunction() ? left : feature, seed, () -> small);
      } else {
        causes.add(
            failure,
            repeats ? feature : NOT_REPEATED,
            seed,
            () -> repeats ? shrunk(failure, feature) : failure);
      }
    }
    return manners;
  }

  private Set<String> traceEach(List<GeneratedCase> parts, Verdict whole) {
    Set<String> manners = new HashSet<>();
    for (int i = 0; i < parts.size() && !isOver(); i++) {
      Verdict verdict = ask(parts.get(i));
      if (verdict.fault() != null && (!stopsAtFirst || verdict.manner().equals(whole.manner()))) {
        manners.addAll(trace(verdict, false));
      }
    }
    return manners;
  }

  /** A call in a lambda or a correlated subquery cannot run alone, so a known bug is likeliest. */
  private Feature toBlame(Verdict failure) {
    Rel top = CaseParts.topOf(failure.asked());
    return top.children().stream()
        .skip(top instanceof LateralJoinRel ? 1 : top.inputs().size())
        .flatMap(Nodes::walk)
        .filter(node -> node instanceof Rel || node instanceof Lambda)
        .flatMap(Nodes::walk)
        .map(Feature::of)
        .filter(feature -> feature.isFunction() && causes.has(failure, feature))
        .findFirst()
        .orElseGet(() -> Feature.toBlame(top));
  }

  /** Every step keeps the feature and the manner of failing, or it might reach another bug. */
  private Verdict shrunk(Verdict failure, Feature feature) {
    GeneratedCase start = failure.asked();
    List<Verdict> asked = new ArrayList<>(List.of(failure));
    AtomicReference<Verdict> smallest = new AtomicReference<>(failure);
    profile.shrink(
        new TestCase(start.plan(), start.tables()),
        each -> {
          if (each.plan().equals(start.plan()) && each.tables().equals(start.tables())) {
            return true;
          }
          GeneratedCase made =
              isWorthAsking(asked) && Feature.allIn(each.plan()).contains(feature)
                  ? judged.apply(each)
                  : null;
          Verdict verdict = made == null ? null : Verdict.of(engine, made);
          if (verdict != null && verdict.isCostly()) {
            asked.add(verdict);
          }
          if (made == null || verdict == null || !verdict.failsAs(failure)) {
            return false;
          }
          // A smaller plan can need more rewriting, and the adapted one is what a reader gets.
          if (made.adapted() == null
              || sizeSent(verdict) <= sizeSent(requireNonNull(smallest.get()))) {
            smallest.set(verdict);
          }
          return true;
        });
    return requireNonNull(smallest.get());
  }

  private static long sizeSent(Verdict verdict) {
    return Nodes.walk(verdict.asked().sent().plan()).count();
  }

  private static boolean isWorthAsking(List<Verdict> costly) {
    return costly.size() <= CRASHES_PER_SHRINK
        && costly.stream().filter(each -> each.fault() == Finding.Kind.TIMEOUT).count()
            <= TIMEOUTS_PER_SHRINK;
  }

  private Verdict ask(GeneratedCase made) {
    Verdict verdict = Verdict.of(engine, made);
    if (verdict.fault() == null && !verdict.isUnsupported()) {
      gaveRightRows |= verdict.rows() != null && !verdict.rows().isEmpty();
      if (!stopsAtFirst) {
        causes.notePassed(made.plan());
      }
    }
    return verdict;
  }
}
