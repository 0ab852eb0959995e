package dev.strait.testkit.internal.engine;

import dev.strait.testkit.Coverage;
import dev.strait.testkit.Finding;
import dev.strait.testkit.Sweep;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** The content of a {@link dev.strait.testkit.EngineReport}, which describes each component. */
public record RunTotals(
    int compared,
    int unsupported,
    int avoided,
    int comparedParts,
    Map<String, Integer> unsupportedReasons,
    Coverage coverage,
    List<Sweep.Gap> gaps,
    List<Finding> findings,
    boolean gaveUp) {
  public RunTotals {
    unsupportedReasons = Collections.unmodifiableMap(new LinkedHashMap<>(unsupportedReasons));
    gaps = List.copyOf(gaps);
    findings = List.copyOf(findings);
  }
}
