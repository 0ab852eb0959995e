package dev.strait.extension;

import java.util.Locale;

/** What a function works on: a row, a group, or a window. */
public enum FunctionKind {
  SCALAR,
  AGGREGATE,
  WINDOW;

  @Override
  public String toString() {
    return name().toLowerCase(Locale.ROOT);
  }
}
