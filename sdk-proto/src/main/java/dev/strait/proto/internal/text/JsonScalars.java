package dev.strait.proto.internal.text;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonToken;
import com.google.protobuf.Descriptors.EnumValueDescriptor;
import com.google.protobuf.Descriptors.FieldDescriptor;
import dev.strait.plan.SpecVersion;
import dev.strait.proto.internal.wire.Code;
import dev.strait.proto.internal.wire.Lifetime;
import dev.strait.proto.internal.wire.WireField;
import dev.strait.proto.internal.wire.WireInput;
import dev.strait.proto.internal.wire.WireOutput;
import java.io.IOException;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.util.Base64;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** Numbers, strings, bytes and enums between protobuf's JSON and binary. */
final class JsonScalars {
  private static final int MAX_SHOWN = 40;
  private static final int MAX_NUMBER_LENGTH = 400;

  private JsonScalars() {}

  /**
   * Writes the current token as {@code field}. Returns false for an enum value that is not known.
   */
  static boolean transcode(JsonParser in, WireField field, WireOutput out) throws IOException {
    switch (field.type()) {
      case STRING -> bytes(field, text(in).getBytes(UTF_8), out);
      case BYTES -> bytes(field, base64(in), out);
      case FLOAT, DOUBLE ->
          fixed(field, floating(in, field.type() == FieldDescriptor.Type.FLOAT), out);
      case BOOL -> varint(field, bool(in), out);
      case ENUM -> {
        EnumValueDescriptor value =
            in.currentToken() == JsonToken.VALUE_NUMBER_INT
                ? field.enumType().findValueByNumber((int) integer(in, field))
                : field.enumValue(text(in));
        if (value == null) {
          return false;
        }
        varint(field, value.getNumber(), out);
      }
      default -> varint(field, integer(in, field), out);
    }
    return true;
  }

  /** Prints the last or only value of {@code field}. */
  static void print(WireInput in, WireField field, JsonGenerator out, @Nullable SpecVersion version)
      throws IOException {
    int number = field.number();
    switch (field.type()) {
      case STRING -> out.writeString(in.string(number));
      case BYTES -> out.writeBinary(in.bytes(number));
      case FLOAT -> out.writeNumber(in.float32(number));
      case DOUBLE -> out.writeNumber(in.float64(number));
      case BOOL -> out.writeBoolean(in.bool(number));
      case ENUM -> printEnum(field.enumType().findValueByNumber(in.int32(number)), out, version);
      case INT32 -> out.writeNumber(in.int32(number));
      case UINT32 -> out.writeNumber(Integer.toUnsignedLong(in.int32(number)));
      case UINT64 -> out.writeString(Long.toUnsignedString(in.int64(number)));
      default -> out.writeString(Long.toString(in.int64(number)));
    }
  }

  static String describe(JsonParser in) throws IOException {
    JsonToken token = in.currentToken();
    if (token == null || token.isStructStart()) {
      return token == null ? "nothing" : token == JsonToken.START_OBJECT ? "an object" : "an array";
    }
    String text =
        in.getText().length() > MAX_SHOWN
            ? in.getText().substring(0, MAX_SHOWN) + "..."
            : in.getText();
    return token == JsonToken.VALUE_STRING ? '"' + text + '"' : text;
  }

  /**
   * A value that had another name in {@code version} goes by its number, which old and new parsers
   * know.
   */
  private static void printEnum(
      EnumValueDescriptor value, JsonGenerator out, @Nullable SpecVersion version)
      throws IOException {
    boolean renamed =
        version != null
            && value.getType().getOptions().getAllowAlias()
            && value.getType().getValues().stream()
                .anyMatch(
                    old ->
                        old.getNumber() == value.getNumber()
                            && !old.equals(value)
                            && Lifetime.of(old.getOptions()).contains(version));
    if (renamed) {
      out.writeNumber(value.getNumber());
    } else {
      out.writeString(value.getName());
    }
  }

  private static void varint(WireField field, long value, WireOutput out) {
    if (value != 0 || field.explicit()) {
      out.explicitInt64(field.number(), value);
    }
  }

  private static void fixed(WireField field, double value, WireOutput out) {
    if (Double.doubleToRawLongBits(value) == 0 && !field.explicit()) {
      return;
    }
    if (field.type() == FieldDescriptor.Type.FLOAT) {
      out.explicitFloat32(field.number(), (float) value);
    } else {
      out.explicitFloat64(field.number(), value);
    }
  }

  private static void bytes(WireField field, byte[] value, WireOutput out) {
    if (value.length > 0 || field.explicit()) {
      out.explicitBytes(field.number(), value);
    }
  }

  private static String text(JsonParser in) throws IOException {
    if (in.currentToken() != JsonToken.VALUE_STRING) {
      throw expected("a string", in);
    }
    String text = in.getText();
    if (!WireOutput.isWellFormed(text)) {
      throw new JsonFault(Code.ENCODING, "the string has half of a surrogate pair");
    }
    return text;
  }

  private static byte[] base64(JsonParser in) throws IOException {
    try {
      return Base64.getDecoder().decode(text(in).replace('-', '+').replace('_', '/'));
    } catch (IllegalArgumentException e) {
      throw expected("bytes in base64", in);
    }
  }

  private static long bool(JsonParser in) throws IOException {
    return switch (in.getText()) {
      case "true" -> 1;
      case "false" -> 0;
      default -> throw expected("true or false", in);
    };
  }

  private static double floating(JsonParser in, boolean single) throws IOException {
    String text = in.getText();
    boolean special = text.equals("NaN") || text.equals("Infinity") || text.equals("-Infinity");
    if (!special && decimal(text) == null) {
      throw expected("a number", in);
    }
    double value = single ? Float.parseFloat(text) : Double.parseDouble(text);
    if (!special && Double.isInfinite(value)) {
      throw expected("a number that fits " + (single ? 32 : 64) + " bits", in);
    }
    return value;
  }

  private static long integer(JsonParser in, WireField field) throws IOException {
    if (in.currentToken() == JsonToken.VALUE_NUMBER_INT
        && in.getNumberType() == JsonParser.NumberType.INT
        && in.getIntValue() >= 0) {
      return in.getIntValue();
    }
    BigDecimal number = decimal(in.getText());
    if (number == null || number.stripTrailingZeros().scale() > 0) {
      throw expected("an integer", in);
    }
    BigInteger value = number.toBigInteger();
    WireField former = field.former();
    if (!fits(value, field) && !(former != null && fits(value, former))) {
      throw expected(
          "an integer in the range of " + field.type().name().toLowerCase(Locale.ROOT), in);
    }
    return value.longValue();
  }

  private static boolean fits(BigInteger value, WireField field) {
    return switch (field.type()) {
      case INT64 -> value.bitLength() < Long.SIZE;
      case UINT64 -> value.signum() >= 0 && value.bitLength() <= Long.SIZE;
      case UINT32 -> value.signum() >= 0 && value.bitLength() <= Integer.SIZE;
      default -> value.bitLength() < Integer.SIZE;
    };
  }

  /** Null also for a number so long or so scaled that working with it would take for ever. */
  private static @Nullable BigDecimal decimal(String text) {
    try {
      BigDecimal number =
          text.length() > MAX_NUMBER_LENGTH || text.chars().anyMatch(c -> c > '~')
              ? null
              : new BigDecimal(text);
      return number != null && Math.abs((long) number.scale()) <= 2 * MAX_NUMBER_LENGTH
          ? number
          : null;
    } catch (NumberFormatException notANumber) {
      return null;
    }
  }

  private static JsonFault expected(String what, JsonParser in) throws IOException {
    return new JsonFault(Code.MALFORMED, "expected " + what + " but found " + describe(in));
  }
}
