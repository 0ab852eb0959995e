package dev.strait.plan.expr;

/** Whether equal rows count once. */
public enum AggregationInvocation {
  /** Means {@link #ALL}. */
  UNSPECIFIED,
  ALL,
  DISTINCT
}
