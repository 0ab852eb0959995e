package dev.strait.testkit;

import dev.strait.testkit.internal.engine.RunTotals;
import java.util.List;
import java.util.Map;

/** What a run has learned of an engine. */
public final class EngineReport {
  private final RunTotals totals;

  EngineReport(RunTotals totals) {
    this.totals = totals;
  }

  /** The plans on which the engine's outcome was judged. */
  public int compared() {
    return totals.compared();
  }

  /** The plans that it passed by. */
  public int unsupported() {
    return totals.unsupported();
  }

  /** The plans that it was not given, since they hold the cause of repeated crashes or timeouts. */
  public int avoided() {
    return totals.avoided();
  }

  /** The groups of calls, out of unsupported and avoided plans, that were judged. */
  public int comparedParts() {
    return totals.comparedParts();
  }

  /** How often the engine gave each reason. */
  public Map<String, Integer> unsupportedReasons() {
    return totals.unsupportedReasons();
  }

  /** Of the plans and parts that were judged. */
  public Coverage coverage() {
    return totals.coverage();
  }

  /**
   * The overloads of the profile that were not judged, and what a sweep had to leave out. Empty
   * until the run has ended.
   */
  public List<Sweep.Gap> gaps() {
    return totals.gaps();
  }

  /** One for each cause, the earliest first. */
  public List<Finding> findings() {
    return totals.findings();
  }

  /** Whether the run ended early, since the engine fails on even the simplest plans. */
  public boolean gaveUp() {
    return totals.gaveUp();
  }

  /** Whether there is no finding, though something was compared. */
  public boolean passed() {
    return findings().isEmpty() && compared() + comparedParts() > 0;
  }

  @Override
  public String toString() {
    return compared()
        + (compared() == 1 ? " plan" : " plans")
        + " compared, "
        + unsupported()
        + " unsupported"
        + (avoided() > 0 ? ", " + avoided() + " avoided for a known crash or timeout" : "")
        + (comparedParts() > 0 ? " (parts of those compared: " + comparedParts() + ")" : "")
        + ", "
        + findings().size()
        + (findings().size() == 1 ? " finding" : " findings");
  }
}
