package dev.strait.diagnostic;

import java.util.Locale;

/** How much a finding matters. */
public enum Severity {
  /** The input breaks the specification, or cannot be read. */
  ERROR,
  /** The input is usable, but probably not what its author meant. */
  WARNING;

  @Override
  public String toString() {
    return name().toLowerCase(Locale.ROOT);
  }
}
