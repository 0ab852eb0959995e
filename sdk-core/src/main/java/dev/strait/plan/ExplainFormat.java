package dev.strait.plan;

/** A way to show a plan to people. What each shows may change between releases. */
public enum ExplainFormat {
  /** An indented tree. */
  TEXT,
  /** A graph for Graphviz. */
  DOT,
  /** A flowchart for Mermaid. */
  MERMAID
}
