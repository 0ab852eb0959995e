package dev.strait.proto.internal.wire;

import com.google.protobuf.WireFormat;
import java.util.Arrays;
import java.util.List;

/**
 * Where the fields of the open messages lie in the input, as a stack of entries.
 *
 * <p>Fields may come in any order, yet a condition can be typed only after its input. So each
 * message is skimmed once, over its nested messages, and then read in the order that the model
 * needs. {@code CodedInputStream} cannot go back, which is why it is not used here.
 */
final class FieldIndex {
  // For each entry: the tag, then a start and an end, or the two halves of a number.
  private static final int STRIDE = 3;
  private static final int MAX_VARINT_BITS = 70;

  private final byte[] bytes;
  private int[] entries = new int[STRIDE * 128];
  private int size;
  private int position;

  FieldIndex(byte[] bytes) {
    this.bytes = bytes;
  }

  /**
   * The bit of a field in a set of fields. Bit 0, which no field has, stands for all from 64 up.
   */
  static long bit(int field) {
    return field < Long.SIZE ? 1L << field : 1L;
  }

  int size() {
    return size;
  }

  void truncate(int size) {
    this.size = size;
  }

  int field(int entry) {
    return entries[entry * STRIDE] >>> 3;
  }

  int wireType(int entry) {
    return entries[entry * STRIDE] & 7;
  }

  int start(int entry) {
    return entries[entry * STRIDE + 1];
  }

  int end(int entry) {
    return entries[entry * STRIDE + 2];
  }

  long number(int entry) {
    return Integer.toUnsignedLong(start(entry)) | ((long) end(entry) << Integer.SIZE);
  }

  /** Makes an entry belong to no field. */
  void erase(int entry) {
    entries[entry * STRIDE] = 0;
  }

  /** Pushes an entry for each field between {@code from} and {@code to}, and returns their set. */
  long skim(int from, int to) {
    long fields = 0;
    int at = from;
    while (at < to) {
      // Nearly every field has a tag of one byte, and then a length or a number of one byte.
      int tag = bytes[at];
      int next = at + 1 < to ? bytes[at + 1] : -1;
      if (tag >= 1 << 3
          && next >= 0
          && (tag & 7) == WireFormat.WIRETYPE_LENGTH_DELIMITED
          && next <= to - at - 2) {
        push(tag, at + 2, at + 2 + next);
        at += 2 + next;
      } else if (tag >= 1 << 3 && next >= 0 && (tag & 7) == WireFormat.WIRETYPE_VARINT) {
        push(tag, next, 0);
        at += 2;
      } else {
        position = at;
        tag = anyField(to);
        at = position;
      }
      fields |= bit(tag >>> 3);
    }
    return fields;
  }

  private int anyField(int to) {
    long longTag = varint(to);
    int tag = (int) longTag;
    if (longTag >>> Integer.SIZE != 0 || tag >>> 3 == 0) {
      throw new Broken(false, "a field has the number " + (longTag >>> 3), position - 1);
    }
    if ((tag & 7) == WireFormat.WIRETYPE_LENGTH_DELIMITED) {
      int length = available(varint(to), to);
      push(tag, position, position + length);
      position += length;
    } else {
      long value = scalar(tag & 7, to);
      push(tag, (int) value, (int) (value >>> Integer.SIZE));
    }
    return tag;
  }

  /** Adds the varints of a packed entry to {@code values}. */
  void unpack(int entry, List<Integer> values) {
    position = start(entry);
    for (int end = end(entry); position < end; ) {
      values.add((int) varint(end));
    }
  }

  private long scalar(int wireType, int to) {
    return switch (wireType) {
      case WireFormat.WIRETYPE_VARINT -> varint(to);
      case WireFormat.WIRETYPE_FIXED64 -> fixed(Long.BYTES, to);
      case WireFormat.WIRETYPE_FIXED32 -> fixed(Integer.BYTES, to);
      default -> throw new Broken(false, "a field has the wire type " + wireType, position - 1);
    };
  }

  private long varint(int to) {
    if (position < to && bytes[position] >= 0) {
      return bytes[position++];
    }
    long value = 0;
    for (int shift = 0; shift < MAX_VARINT_BITS; shift += 7) {
      if (position >= to) {
        throw new Broken(true, "a number is cut off", position);
      }
      byte next = bytes[position++];
      value |= (long) (next & 0x7f) << shift;
      if (next >= 0) {
        return value;
      }
    }
    throw new Broken(false, "a number has more than ten bytes", position);
  }

  private long fixed(int width, int to) {
    long value = 0;
    for (int i = available(width, to) - 1; i >= 0; i--) {
      value = (value << Byte.SIZE) | (bytes[position + i] & 0xff);
    }
    position += width;
    return value;
  }

  private int available(long length, int to) {
    if (length < 0 || length > to - position) {
      throw new Broken(
          true,
          "a field needs "
              + Long.toUnsignedString(length)
              + " bytes but "
              + (to - position)
              + " are left",
          position);
    }
    return (int) length;
  }

  private void push(int tag, int first, int second) {
    int at = size++ * STRIDE;
    if (at == entries.length) {
      entries = Arrays.copyOf(entries, 2 * at);
    }
    entries[at] = tag;
    entries[at + 1] = first;
    entries[at + 2] = second;
  }

  /** The bytes are no protobuf message. {@link WireInput} adds the place. */
  static final class Broken extends RuntimeException {
    private final boolean endsEarly;

    Broken(boolean endsEarly, String cause, int offset) {
      super(cause + " at byte " + offset, null, false, false);
      this.endsEarly = endsEarly;
    }

    boolean endsEarly() {
      return endsEarly;
    }
  }
}
