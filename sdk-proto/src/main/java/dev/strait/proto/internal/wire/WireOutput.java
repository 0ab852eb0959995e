package dev.strait.proto.internal.wire;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.protobuf.WireFormat;
import dev.strait.diagnostic.StraitException;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Writes nested protobuf messages in one pass. A field with its default value is left out, unless
 * the method says that it is explicit.
 *
 * <p>{@code CodedOutputStream} needs a message's size before its content, which would take a second
 * pass over the model. Here each message gets one byte for its size; the few that need more are
 * noted, and widened when the bytes are copied out.
 */
public final class WireOutput {
  private static final int MAX_VARINT_BYTES = 10;

  private final String rootMessage;
  private final StackBudget budget;
  private byte[] buffer = new byte[2048];
  private int position;

  // For each open message: its field, where its size goes, and "widening" when it began.
  private int[] open = new int[3 * 32];
  private int depth;
  private int deepest;

  // Each is the place of a size in its high half, and the size in its low half.
  private long[] wideSizes = new long[32];
  private int wideCount;
  private int widening;

  public WireOutput(String rootMessage, StackBudget budget) {
    this.rootMessage = rootMessage;
    this.budget = budget;
  }

  public void begin(int field) {
    tag(field, WireFormat.WIRETYPE_LENGTH_DELIMITED);
    int at = 3 * depth++;
    if (depth > deepest) {
      budget.require(depth);
      deepest = depth;
    }
    if (at == open.length) {
      open = Arrays.copyOf(open, 2 * at);
    }
    open[at] = field;
    open[at + 1] = position++;
    open[at + 2] = widening;
  }

  public void end() {
    int at = 3 * --depth;
    int place = open[at + 1];
    int size = position - place - 1 + widening - open[at + 2];
    if (size < 0x80) {
      buffer[place] = (byte) size;
      return;
    }
    if (wideCount == wideSizes.length) {
      wideSizes = Arrays.copyOf(wideSizes, 2 * wideCount);
    }
    wideSizes[wideCount++] = ((long) place << Integer.SIZE) | size;
    widening += (Integer.SIZE - 1 - Integer.numberOfLeadingZeros(size)) / 7;
  }

  /** How deep messages have nested so far, counting one without fields at the bottom. */
  public int deepest() {
    return deepest + 1;
  }

  /** A message without fields. */
  public void empty(int field) {
    tag(field, WireFormat.WIRETYPE_LENGTH_DELIMITED);
    buffer[position++] = 0;
  }

  public void explicitInt64(int field, long value) {
    tag(field, WireFormat.WIRETYPE_VARINT);
    position = varint(buffer, position, value);
  }

  public void explicitUint32(int field, int value) {
    explicitInt64(field, Integer.toUnsignedLong(value));
  }

  /** Also serves for {@code int32} and {@code uint64}, which are encoded alike. */
  public void int64(int field, long value) {
    if (value != 0) {
      explicitInt64(field, value);
    }
  }

  public void uint32(int field, int value) {
    int64(field, Integer.toUnsignedLong(value));
  }

  public void bool(int field, boolean value) {
    int64(field, value ? 1 : 0);
  }

  public <E extends Enum<E>> void enumValue(int field, E value, WireEnum<E> values) {
    int64(field, values.number(value));
  }

  public void explicitFloat32(int field, float value) {
    tag(field, WireFormat.WIRETYPE_FIXED32);
    fixed(Float.floatToRawIntBits(value), Integer.BYTES);
  }

  public void explicitFloat64(int field, double value) {
    tag(field, WireFormat.WIRETYPE_FIXED64);
    fixed(Double.doubleToRawLongBits(value), Long.BYTES);
  }

  public void float64(int field, double value) {
    if (Double.doubleToRawLongBits(value) != 0) {
      explicitFloat64(field, value);
    }
  }

  public void explicitBytes(int field, byte[] value) {
    tag(field, WireFormat.WIRETYPE_LENGTH_DELIMITED);
    position = varint(buffer, position, value.length);
    raw(value);
  }

  public void bytes(int field, byte[] value) {
    if (value.length > 0) {
      explicitBytes(field, value);
    }
  }

  public void explicitString(int field, String value) {
    if (!isWellFormed(value)) {
      throw refusal("a string has half of a surrogate pair, which UTF-8 cannot hold");
    }
    explicitBytes(field, value.getBytes(UTF_8));
  }

  public void string(int field, String value) {
    if (!value.isEmpty()) {
      explicitString(field, value);
    }
  }

  public void optionalString(int field, @Nullable String value) {
    if (value != null) {
      explicitString(field, value);
    }
  }

  public void strings(int field, List<String> values) {
    for (String value : values) {
      explicitString(field, value);
    }
  }

  public void packed(int field, List<Integer> values, boolean unsigned) {
    if (values.isEmpty()) {
      return;
    }
    begin(field);
    for (int value : values) {
      reserve(MAX_VARINT_BYTES);
      position = varint(buffer, position, unsigned ? Integer.toUnsignedLong(value) : value);
    }
    end();
  }

  private void raw(byte[] encoded) {
    reserve(encoded.length);
    System.arraycopy(encoded, 0, buffer, position, encoded.length);
    position += encoded.length;
  }

  /** Returns what was written, and starts afresh. No message may be open. */
  public byte[] take() {
    byte[] bytes = new byte[position + widening];
    Arrays.sort(wideSizes, 0, wideCount);
    int from = 0;
    int to = 0;
    for (int i = 0; i < wideCount; i++) {
      int place = (int) (wideSizes[i] >>> Integer.SIZE);
      System.arraycopy(buffer, from, bytes, to, place - from);
      to = varint(bytes, to + place - from, wideSizes[i] & 0xffff_ffffL);
      from = place + 1;
    }
    System.arraycopy(buffer, from, bytes, to, position - from);
    position = 0;
    wideCount = 0;
    widening = 0;
    return bytes;
  }

  /** The place names the open messages, but not which of a repeated field's they are. */
  public StraitException refusal(String message) {
    FieldPath path = new FieldPath(rootMessage);
    for (int level = 0; level < depth; level++) {
      path.add(open[3 * level], FieldPath.ANY_INDEX);
    }
    return Code.UNWRITABLE.refusal(path.location(), message);
  }

  public static boolean isWellFormed(String text) {
    for (int i = 0; i < text.length(); i++) {
      if (Character.isSurrogate(text.charAt(i))
          && Character.isBmpCodePoint(text.codePointAt(i++))) {
        return false;
      }
    }
    return true;
  }

  /** Also makes room for the number that follows. */
  private void tag(int field, int wireType) {
    reserve(2 * MAX_VARINT_BYTES);
    position = varint(buffer, position, (field << 3) | wireType);
  }

  private void fixed(long value, int width) {
    for (int i = 0; i < width; i++) {
      buffer[position++] = (byte) (value >>> (i * Byte.SIZE));
    }
  }

  private void reserve(int count) {
    if (buffer.length - position < count) {
      long needed = (long) position + count;
      if (needed > Integer.MAX_VALUE / 2) {
        throw refusal("the output would be larger than 1 GiB");
      }
      buffer = Arrays.copyOf(buffer, (int) Math.max(needed, 2L * position));
    }
  }

  private static int varint(byte[] into, int at, long value) {
    while ((value & ~0x7fL) != 0) {
      into[at++] = (byte) (value | 0x80);
      value >>>= 7;
    }
    into[at] = (byte) value;
    return at + 1;
  }
}
