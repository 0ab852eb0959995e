package dev.strait.proto.internal.text;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.strait.diagnostic.Location;
import dev.strait.proto.internal.wire.Code;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.CharBuffer;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** Tells text from binary, and turns text as editors save it into plain UTF-8. */
public final class TextBytes {
  private static final char BYTE_ORDER_MARK = '\uFEFF';
  private static final int CONTROL_Z = 0x1a;

  private TextBytes() {}

  /**
   * A binary plan can start with a line feed and a brace, so its start does not tell. But it always
   * has control characters, the tag of its relations among them, and text has none.
   */
  public static boolean isText(byte[] bytes) {
    if (bytes.length == 0
        || hasUtf8Mark(bytes)
        || wideCharset(bytes) != null
        || "{[/#".indexOf(bytes[0]) >= 0) {
      return true;
    }
    for (byte b : bytes) {
      if (b >= 0 && b < ' ' && b != '\n' && b != '\r' && b != '\t' && b != '\f') {
        return false;
      }
    }
    return true;
  }

  /**
   * Whether UTF-8 text is JSON rather than protobuf's text format, which never starts like this.
   */
  public static boolean isJson(byte[] text) {
    int first = firstAfterComments(text);
    return first < text.length && (text[first] == '{' || text[first] == '[' || text[first] == '/');
  }

  public static boolean isBlank(byte[] text) {
    return firstAfterComments(text) == text.length;
  }

  /** The text as UTF-8, without a byte-order mark or the end-of-file mark of old Windows tools. */
  public static byte[] toUtf8(byte[] bytes) {
    Charset wide = wideCharset(bytes);
    byte[] text = wide == null ? bytes : decode(bytes, wide).getBytes(UTF_8);
    int start = hasUtf8Mark(text) ? 3 : 0;
    int end =
        text.length > start && text[text.length - 1] == CONTROL_Z ? text.length - 1 : text.length;
    return end - start == text.length ? text : Arrays.copyOfRange(text, start, end);
  }

  /** Refuses bytes that are not valid in {@code charset}, where a guess would change a name. */
  static String decode(byte[] bytes, Charset charset) {
    CharBuffer text = CharBuffer.allocate(bytes.length);
    boolean valid = !charset.newDecoder().decode(ByteBuffer.wrap(bytes), text, true).isError();
    String decoded = text.flip().toString();
    if (!valid) {
      int line = 1 + (int) decoded.chars().filter(c -> c == '\n').count();
      int column = decoded.length() - decoded.lastIndexOf('\n');
      throw Code.ENCODING.refusal(
          Location.ofPosition(line, column),
          "the text is not valid " + charset.name() + "; save it as UTF-8");
    }
    return decoded;
  }

  /** Refuses text that is not UTF-8, at no cost for the usual plain ASCII. */
  static void requireUtf8(byte[] text) {
    for (byte b : text) {
      if (b < 0) {
        decode(text, UTF_8);
        return;
      }
    }
  }

  private static int firstAfterComments(byte[] text) {
    boolean inComment = false;
    for (int i = 0; i < text.length; i++) {
      byte b = text[i];
      inComment =
          inComment
              ? b != '\n' && b != '\r'
              : b == '#' || (b == '/' && i + 1 < text.length && text[i + 1] == '/');
      if (!inComment && !Character.isWhitespace(b)) {
        return i;
      }
    }
    return text.length;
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
