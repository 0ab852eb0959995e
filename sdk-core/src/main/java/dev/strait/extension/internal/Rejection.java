package dev.strait.extension.internal;

import static java.util.Objects.requireNonNull;

/** Why an overload does not bind, or a derivation gives no type. Its message is a clause. */
final class Rejection extends RuntimeException {
  Rejection(String reason) {
    super(reason, null, false, false);
  }

  String reason() {
    return requireNonNull(getMessage());
  }
}
