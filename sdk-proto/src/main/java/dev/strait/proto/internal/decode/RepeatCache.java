package dev.strait.proto.internal.decode;

import dev.strait.proto.internal.wire.WireInput;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What short messages were read as. Most of a plan's bytes are the same few types and column
 * references over and over, so this spares both entering them and making their objects again.
 */
final class RepeatCache<T> {
  private static final int SLOT_BITS = 6;
  private static final long SPREAD = 0x9e3779b97f4a7c15L;

  private final WireInput in;
  private final long[] contents = new long[1 << SLOT_BITS];
  private final int[] headers = new int[1 << SLOT_BITS];
  private final List<@Nullable T> values =
      new ArrayList<>(Collections.nCopies(1 << SLOT_BITS, null));

  RepeatCache(WireInput in) {
    this.in = in;
  }

  /** What was made of the same bytes in {@code field} before, or null. A hit counts as reading. */
  @Nullable T get(int field) {
    int header = in.shortHeader(field);
    if (header == 0) {
      return null;
    }
    long content = in.shortContent();
    int slot = slot(header, content);
    if (headers[slot] != header || contents[slot] != content) {
      return null;
    }
    in.skip(field);
    return values.get(slot);
  }

  /** Once a fault is reported nothing is kept, so that each later one is reported too. */
  void put(int field, T value) {
    int header = in.shortHeader(field);
    if (header != 0 && !in.hasTolerated()) {
      long content = in.shortContent();
      int slot = slot(header, content);
      headers[slot] = header;
      contents[slot] = content;
      values.set(slot, value);
    }
  }

  private static int slot(int header, long content) {
    return (int) (((content + header) * SPREAD) >>> (Long.SIZE - SLOT_BITS));
  }
}
