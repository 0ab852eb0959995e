package dev.strait.proto.internal.text;

import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonToken;
import com.google.protobuf.Any;
import com.google.protobuf.Descriptors.Descriptor;
import com.google.protobuf.DynamicMessage;
import com.google.protobuf.Empty;
import com.google.protobuf.Int64Value;
import com.google.protobuf.InvalidProtocolBufferException;
import dev.strait.plan.Payload;
import dev.strait.proto.internal.wire.AnyFields;
import dev.strait.proto.internal.wire.Code;
import dev.strait.proto.internal.wire.ReadOptions;
import dev.strait.proto.internal.wire.StackBudget;
import dev.strait.proto.internal.wire.WireField;
import dev.strait.proto.internal.wire.WireInput;
import dev.strait.proto.internal.wire.WireMessage;
import dev.strait.proto.internal.wire.WireOutput;
import dev.strait.proto.internal.wire.WireSchema;
import java.io.IOException;
import java.io.StringWriter;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * {@code Any} in JSON. Protobuf's own form, {@code "@type"} beside the payload's fields, needs the
 * payload's descriptor, and is used for the wrappers and for payloads without bytes. Any other is
 * written as {@code {"typeUrl", "value"}} with its bytes in base64.
 */
final class JsonPayloads {
  private static final String TYPE = "@type";
  private static final String VALUE = "value";
  private static final String WELL_KNOWN = "google.protobuf.";
  static final List<Descriptor> KNOWN =
      Stream.concat(
              Int64Value.getDescriptor().getFile().getMessageTypes().stream(),
              Stream.of(Empty.getDescriptor()))
          .toList();

  private JsonPayloads() {}

  /** Reads the object that starts at the current token, and writes the fields of an {@code Any}. */
  static void read(JsonParser in, WireOutput out, ReadOptions options) throws IOException {
    StringWriter copy = new StringWriter();
    try (JsonGenerator copier = JsonReader.FACTORY.createGenerator(copy)) {
      copier.writeStartObject();
      passOver(in, 1, options, copier);
    }
    String json = copy.toString();
    String typeUrl = typeUrl(json);
    if (typeUrl == null) {
      if (!transcode(json, WireSchema.message(Any.getDescriptor()), out)) {
        throw new JsonFault(
            Code.MALFORMED,
            "a payload has \"@type\" and its own fields, or \"typeUrl\" and \"value\"");
      }
      return;
    }
    Descriptor known = known(Payload.of(typeUrl, new byte[0]));
    WireOutput value = new WireOutput("Plan", StackBudget.FLAT);
    Payload payload =
        transcode(json, WireSchema.message(known == null ? Empty.getDescriptor() : known), value)
            ? Payload.of(typeUrl, value.take())
            : options.jsonPayloads().apply(json);
    if (payload == null) {
      throw new JsonFault(
          Code.UNKNOWN_PAYLOAD,
          "the fields of a '"
              + typeUrl
              + "' cannot be turned into bytes without its descriptor; "
              + "send the plan as binary, or give the payload as {\"typeUrl\": ..., \"value\": base64}");
    }
    out.string(AnyFields.TYPE_URL, payload.typeUrl());
    out.bytes(AnyFields.VALUE, payload.bytes());
  }

  /** Prints the entered {@code Any}. */
  static void print(WireInput in, JsonGenerator out) throws IOException {
    Payload payload = Payload.of(in.string(AnyFields.TYPE_URL), in.bytes(AnyFields.VALUE));
    byte[] bytes = payload.bytes();
    Descriptor known = known(payload);
    boolean standard =
        known != null
            ? survivesJson(known, bytes)
            : bytes.length == 0
                && payload.typeUrl().contains("/")
                && !payload.typeName().startsWith(WELL_KNOWN);
    out.writeStartObject();
    out.writeStringField(standard ? TYPE : "typeUrl", payload.typeUrl());
    WireField wrapped = known == null ? null : WireSchema.message(known).field(VALUE);
    if (!standard) {
      out.writeBinaryField(VALUE, bytes);
    } else if (wrapped != null) {
      out.writeFieldName(VALUE);
      JsonScalars.print(
          new WireInput(bytes, "Plan", ReadOptions.STANDARD, StackBudget.FLAT), wrapped, out, null);
    }
    out.writeEndObject();
  }

  /** Goes on until {@code open} objects and arrays have closed, and copies what it passes. */
  static void passOver(JsonParser in, int open, ReadOptions options, @Nullable JsonGenerator copy)
      throws IOException {
    while (open > 0) {
      JsonToken token = in.nextToken();
      open += token.isStructStart() ? 1 : token.isStructEnd() ? -1 : 0;
      if (open > options.maxMessageDepth()) {
        throw new JsonFault(Code.LIMIT_DEPTH, options.depthLimitMessage("objects and arrays"));
      }
      if (copy != null && token.isNumeric()) {
        copy.writeNumber(in.getText());
      } else if (copy != null) {
        copy.copyCurrentEvent(in);
      }
    }
  }

  private static @Nullable Descriptor known(Payload payload) {
    return KNOWN.stream()
        .filter(type -> type.getFullName().equals(payload.typeName()))
        .findAny()
        .orElse(null);
  }

  /** Bytes must come back exactly, which a NaN, an unknown field or a padded number would not. */
  private static boolean survivesJson(Descriptor type, byte[] bytes) {
    try {
      DynamicMessage message = DynamicMessage.parseFrom(type, bytes);
      boolean plainNumber =
          message.getAllFields().values().stream()
              .noneMatch(
                  value -> value instanceof Number number && Double.isNaN(number.doubleValue()));
      return plainNumber
          && message.getUnknownFields().asMap().isEmpty()
          && Arrays.equals(message.toByteArray(), bytes);
    } catch (InvalidProtocolBufferException notThatType) {
      return false;
    }
  }

  private static @Nullable String typeUrl(String json) throws IOException {
    try (JsonParser in = JsonReader.FACTORY.createParser(json)) {
      in.nextToken();
      for (String name = in.nextFieldName(); name != null; name = in.nextFieldName()) {
        if (in.nextToken() == JsonToken.VALUE_STRING && name.equals(TYPE)) {
          return in.getText();
        }
        in.skipChildren();
      }
      return null;
    }
  }

  /** Writes a flat object as {@code message}. Returns false if it has a key that is not of it. */
  private static boolean transcode(String json, WireMessage message, WireOutput out)
      throws IOException {
    Set<String> seen = new HashSet<>();
    try (JsonParser in = JsonReader.FACTORY.createParser(json)) {
      in.nextToken();
      for (String name = in.nextFieldName(); name != null; name = in.nextFieldName()) {
        WireField field = message.field(name);
        JsonToken value = in.nextToken();
        if (!seen.add(field == null ? name : field.name())) {
          throw new JsonFault(Code.MALFORMED, "'" + name + "' is given twice in a payload");
        }
        if (field != null && value != JsonToken.VALUE_NULL) {
          JsonScalars.transcode(in, field, out);
        } else if (field == null
            && !(name.equals(TYPE) && value == JsonToken.VALUE_STRING)
            && !isValueOfEmpty(json, name, in)) {
          return false;
        }
      }
      return true;
    }
  }

  /** Some libraries give {@code Empty} the member {@code "value": {}}. */
  private static boolean isValueOfEmpty(String json, String name, JsonParser in)
      throws IOException {
    return name.equals(VALUE)
        && in.currentToken() == JsonToken.START_OBJECT
        && in.nextToken() == JsonToken.END_OBJECT
        && Objects.requireNonNullElse(typeUrl(json), "").endsWith(WELL_KNOWN + "Empty");
  }
}
