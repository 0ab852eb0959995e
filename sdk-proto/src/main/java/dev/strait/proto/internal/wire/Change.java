package dev.strait.proto.internal.wire;

import dev.strait.plan.SpecVersion;

/** A thing that the specification has had an old and a new way to say. */
public enum Change {
  /** Expressions alone, or also types and words. Only the new form is ever written. */
  ARGUMENTS(3, 93),
  /** A Parquet enum value, or a message of options. */
  FILE_FORMAT(5, 5),
  /** A bare anchor, or a message with nullability and parameters. */
  USER_TYPE(5, 95),
  /** A message around the word, or the word. */
  ENUM_ARGUMENT(20, 20),
  /** Two lists of fields, or a list of pairs. */
  JOIN_KEYS(42, 98),
  /** Bare microseconds, or a message with a precision. */
  PRECISION_TIMESTAMP(52, 52),
  /** Microseconds, or subseconds with a precision. */
  INTERVAL_PRECISION(54, 98),
  /** Expressions inside each grouping set, or references to one list. */
  GROUPING(57, 88),
  /** A virtual table of literals, or of expressions. */
  ROWS(58, 98),
  /** Numbers, or expressions. */
  FETCH(63, 98),
  /** URIs, or URNs. */
  EXTENSION_NAMES(75, 85),
  /** Leaving the anchor 0 of a user-defined literal out, or writing it as part of a oneof. */
  LITERAL_ANCHOR(78, Integer.MAX_VALUE),
  /** Leaving a type out, or calling it {@code unbound}. */
  UNBOUND(99, Integer.MAX_VALUE),
  /** Leaving a relation's emit out, or saying that it is direct. */
  DIRECT(0, Integer.MAX_VALUE);

  private final int newSince;
  private final int oldGoneIn;

  /** Both are minor versions of major version 0. */
  Change(int newSince, int oldGoneIn) {
    this.newSince = newSince;
    this.oldGoneIn = oldGoneIn;
  }

  /** Names the old form if the new one has deprecated it; otherwise empty. */
  public String deprecatedForm() {
    return switch (this) {
      case USER_TYPE -> "user_defined_type_reference";
      case ARGUMENTS -> "args";
      case JOIN_KEYS -> "left_keys and right_keys";
      case INTERVAL_PRECISION -> "an interval in microseconds";
      case GROUPING -> "expressions inside a grouping set";
      case ROWS -> "values in a virtual table";
      case FETCH -> "an offset or count as a plain number";
      case EXTENSION_NAMES -> "extension URIs";
      default -> "";
    };
  }

  public boolean hasNew(SpecVersion version) {
    return reaches(version, newSince);
  }

  public boolean hasOld(SpecVersion version) {
    return oldGoneIn == Integer.MAX_VALUE || !reaches(version, oldGoneIn);
  }

  private static boolean reaches(SpecVersion version, int minor) {
    return version.major() != 0 || Integer.compareUnsigned(version.minor(), minor) >= 0;
  }
}
