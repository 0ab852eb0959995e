package dev.strait.calcite;

/** The kinds of SQL that a {@link SqlWriter} writes. */
public enum SqlEngine {
  DUCKDB,
  POSTGRESQL,
  SPARK,
  /** Standard SQL as Calcite reads it, and so as a {@link SqlReader} does. */
  CALCITE
}
