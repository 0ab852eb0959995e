package dev.strait.internal.shared;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.strait.diagnostic.Diagnostic;
import dev.strait.diagnostic.Location;
import dev.strait.diagnostic.StraitException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.CharBuffer;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * Reads text as editors save it: UTF-8, UTF-16 or UTF-32, with or without a byte-order mark. Bytes
 * of any other encoding are refused with their line, since a guess would change names.
 */
public final class UnicodeText {
  private static final char BYTE_ORDER_MARK = '\uFEFF';
  private static final long HIGH_BITS = 0x8080808080808080L;
  private static final int CONTROL_Z = 0x1a;

  private UnicodeText() {}

  /**
   * Whether the first bytes alone show that this is text: a byte-order mark, or wide characters.
   */
  public static boolean isMarked(byte[] bytes) {
    return hasUtf8Mark(bytes) || wideCharset(bytes) != null;
  }

  /** The text, with a line feed for every kind of line end. */
  public static String decode(byte[] bytes) {
    return new String(toUtf8(bytes), UTF_8).replace("\r\n", "\n").replace('\r', '\n');
  }

  /** Valid UTF-8, without a byte-order mark or the end-of-file mark of old Windows tools. */
  public static byte[] toUtf8(byte[] bytes) {
    Charset wide = wideCharset(bytes);
    byte[] text =
        wide == null && isAscii(bytes)
            ? bytes
            : strictly(bytes, wide == null ? UTF_8 : wide).getBytes(UTF_8);
    int start = hasUtf8Mark(text) ? 3 : 0;
    int end =
        text.length > start && text[text.length - 1] == CONTROL_Z ? text.length - 1 : text.length;
    return end - start == text.length ? text : Arrays.copyOfRange(text, start, end);
  }

  private static String strictly(byte[] bytes, Charset charset) {
    CharBuffer text = CharBuffer.allocate(bytes.length);
    boolean valid = !charset.newDecoder().decode(ByteBuffer.wrap(bytes), text, true).isError();
    String decoded = text.flip().toString();
    if (!valid) {
      int line = 1 + (int) decoded.chars().filter(c -> c == '\n').count();
      int column = decoded.length() - decoded.lastIndexOf('\n');
      throw new StraitException(
          Diagnostic.error(
              "read.encoding",
              "the text is not valid " + charset.name() + "; save it as UTF-8",
              Location.ofPosition(line, column)));
    }
    return decoded;
  }

  private static boolean isAscii(byte[] bytes) {
    ByteBuffer rest = ByteBuffer.wrap(bytes).order(ByteOrder.nativeOrder());
    long bits = 0;
    int at = 0;
    for (; at <= bytes.length - Long.BYTES; at += Long.BYTES) {
      bits |= rest.getLong(at);
    }
    for (; at < bytes.length; at++) {
      bits |= bytes[at];
    }
    return (bits & HIGH_BITS) == 0;
  }

  private static boolean hasUtf8Mark(byte[] bytes) {
    return bytes.length >= 3
        && bytes[0] == (byte) 0xef
        && bytes[1] == (byte) 0xbb
        && bytes[2] == (byte) 0xbf;
  }

  /** UTF-16 or UTF-32, told by a byte-order mark or by the zeros in the first two characters. */
  private static @Nullable Charset wideCharset(byte[] bytes) {
    ByteBuffer big = ByteBuffer.wrap(bytes);
    ByteBuffer little = ByteBuffer.wrap(bytes).order(ByteOrder.LITTLE_ENDIAN);
    if (bytes.length >= Long.BYTES && startsText(little.getInt(0), little.getInt(Integer.BYTES))) {
      return Charset.forName("UTF-32LE");
    }
    if (bytes.length >= Long.BYTES && startsText(big.getInt(0), big.getInt(Integer.BYTES))) {
      return Charset.forName("UTF-32BE");
    }
    if (bytes.length >= Integer.BYTES
        && startsText(little.getChar(0), little.getChar(Character.BYTES))) {
      return StandardCharsets.UTF_16LE;
    }
    return bytes.length >= Integer.BYTES && startsText(big.getChar(0), big.getChar(Character.BYTES))
        ? StandardCharsets.UTF_16BE
        : null;
  }

  private static boolean startsText(int first, int second) {
    return first == BYTE_ORDER_MARK || (isPlain(first) && isPlain(second));
  }

  private static boolean isPlain(int c) {
    return (c >= ' ' && c <= '~') || c == '\n' || c == '\r' || c == '\t';
  }
}
