package dev.strait.extension;

import java.util.Locale;

/**
 * The operations of the derivation language. Each can be written by its name, as {@code add(P, 1)}.
 */
public enum Operation {
  ADD("+", 2),
  SUBTRACT("-", 2),
  MULTIPLY("*", 2),
  /** Rounds towards zero. */
  DIVIDE("/", 2),
  /** Of two or more integers, as is {@link #MAX}. */
  MIN("", 2),
  MAX("", 2),
  EQUAL("==", 2),
  NOT_EQUAL("!=", 2),
  LESS_THAN("<", 2),
  LESS_THAN_OR_EQUAL("<=", 2),
  GREATER_THAN(">", 2),
  GREATER_THAN_OR_EQUAL(">=", 2),
  AND("&&", 2),
  OR("||", 2),
  NOT("", 1),
  /** {@code if a then b else c}, or {@code a ? b : c}. Only the chosen branch is evaluated. */
  IF("", 3),
  /** Whether the first operand, a type, matches the second as far as that is defined. */
  COVERS("", 2),
  /** The value of the named argument, which must be an integer literal. */
  INTEGER_PARAMETER("", 1),
  /** The type of the named argument. */
  TYPE_PARAMETER("", 1);

  private final String symbol;
  private final int operands;

  Operation(String symbol, int operands) {
    this.symbol = symbol;
    this.operands = operands;
  }

  /** What stands between the operands; empty for an operation that is not written so. */
  public String symbol() {
    return symbol;
  }

  public String functionName() {
    return name().toLowerCase(Locale.ROOT);
  }

  public boolean takes(int count) {
    return count == operands || (count > operands && (this == MIN || this == MAX));
  }
}
