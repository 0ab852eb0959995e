package dev.strait.proto;

/** The three encodings of a protobuf message. */
public enum Format {
  BINARY,
  JSON,
  /** Protobuf's text format. */
  TEXT
}
