package dev.strait.proto;

import java.io.IOException;

/** Makes a caller's object of a payload's bytes, as {@code MyMessage::parseFrom} does. */
@FunctionalInterface
public interface PayloadDecoder {
  Object decode(byte[] bytes) throws IOException;
}
