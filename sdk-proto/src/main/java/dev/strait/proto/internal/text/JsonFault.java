package dev.strait.proto.internal.text;

import dev.strait.proto.internal.wire.Code;

/** A fault at the parser's current token. {@link JsonReader} adds the place. */
final class JsonFault extends RuntimeException {
  private final Code code;

  JsonFault(Code code, String message) {
    super(message, null, false, false);
    this.code = code;
  }

  Code code() {
    return code;
  }
}
