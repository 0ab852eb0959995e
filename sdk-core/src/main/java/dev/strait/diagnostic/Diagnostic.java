package dev.strait.diagnostic;

import static java.util.Objects.requireNonNull;

import java.io.Serializable;

/**
 * One finding about an input.
 *
 * @param code a stable name for the kind of finding, such as {@code read.truncated}
 * @param message what was found and what was expected; the wording may change between releases
 */
public record Diagnostic(String code, Severity severity, String message, Location location)
    implements Serializable {
  public Diagnostic {
    requireNonNull(code, "code");
    requireNonNull(severity, "severity");
    requireNonNull(message, "message");
    requireNonNull(location, "location");
  }

  public static Diagnostic error(String code, String message, Location location) {
    return new Diagnostic(code, Severity.ERROR, message, location);
  }

  public Diagnostic withLocation(Location location) {
    return new Diagnostic(code, severity, message, location);
  }

  /** One line: {@code location: severity: message [code]}. */
  @Override
  public String toString() {
    String place = location.toString();
    return (place.isEmpty() ? "" : place + ": ") + severity + ": " + message + " [" + code + "]";
  }
}
