package dev.strait.testkit;

import dev.strait.plan.Plan;

/**
 * A plan that breaks exactly one rule of the spec.
 *
 * @param code the diagnostic code of that rule
 * @param fault what is wrong, in words
 * @param original the valid plan that it was made from
 */
public record Mutant(Plan plan, String code, String fault, Plan original) {
  @Override
  public String toString() {
    return fault + " [" + code + "]\n" + plan.explain();
  }
}
