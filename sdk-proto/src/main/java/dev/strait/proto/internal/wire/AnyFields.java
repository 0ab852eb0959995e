package dev.strait.proto.internal.wire;

/** The fields of {@code google.protobuf.Any}, without loading its class. */
public final class AnyFields {
  public static final int TYPE_URL = 1;
  public static final int VALUE = 2;

  private AnyFields() {}
}
