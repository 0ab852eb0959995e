package dev.strait.plan.expr;

import static java.util.Objects.requireNonNull;

/**
 * One of the words that a function declares for an argument, such as {@code YEAR}.
 *
 * @param value empty where a plan from before 0.20 left an optional one unspecified
 */
public record EnumArgument(String value) implements Argument {
  public EnumArgument {
    requireNonNull(value, "value");
  }
}
