package dev.strait.proto.internal.wire;

import org.jspecify.annotations.Nullable;

/**
 * Tells from a message's bytes what it would be read as, so that it need not be entered. Most of a
 * plan is the same few types, schemas and column references over and over.
 */
public interface Shortcut<T> {
  /** Null if the message must be read. */
  @Nullable T take(byte[] bytes, int from, int to);

  /** Is told what a message was read as, unless a fault has been reported. */
  default void learn(byte[] bytes, int from, int to, T value) {}
}
