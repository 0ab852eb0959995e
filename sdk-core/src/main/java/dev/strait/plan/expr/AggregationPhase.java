package dev.strait.plan.expr;

/** The part of a distributed aggregation that a call performs. */
public enum AggregationPhase {
  /** Means {@link #INTERMEDIATE_TO_RESULT}, though producers often leave it for a whole one. */
  UNSPECIFIED,
  INITIAL_TO_INTERMEDIATE,
  INTERMEDIATE_TO_INTERMEDIATE,
  INITIAL_TO_RESULT,
  INTERMEDIATE_TO_RESULT
}
