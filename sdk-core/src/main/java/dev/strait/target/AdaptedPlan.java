package dev.strait.target;

import static java.util.Objects.requireNonNull;

import dev.strait.diagnostic.Diagnostic;
import dev.strait.plan.Plan;
import dev.strait.plan.rel.ReadRel;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/**
 * A plan for one target.
 *
 * @param plan declares the target's spec version, so that any plan writer gives it that version's
 *     forms
 * @param rewrites what was done, each once and in the order of first use, in words that may change
 * @param warnings where the result may differ, with places in the given plan
 * @param tables for a consumer without virtual tables: each named table that it must also be given,
 *     as a read of its literal rows
 */
public record AdaptedPlan(
    Plan plan, List<String> rewrites, List<Diagnostic> warnings, Map<String, ReadRel> tables) {
  public AdaptedPlan {
    requireNonNull(plan, "plan");
    rewrites = List.copyOf(rewrites);
    warnings = List.copyOf(warnings);
    tables = Collections.unmodifiableMap(new LinkedHashMap<>(tables));
  }
}
