package dev.strait.proto.internal.wire;

import com.google.protobuf.ByteString;
import com.google.protobuf.Message;
import dev.strait.plan.SpecVersion;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The versions that have a field or an enum value, as the options of history.proto tell. */
public record Lifetime(
    @Nullable SpecVersion since, @Nullable SpecVersion deprecatedIn, @Nullable SpecVersion goneIn) {
  private static final int SINCE = 50001;
  private static final int DEPRECATED_IN = 50002;
  private static final int GONE_IN = 50003;

  public static Lifetime of(Message options) {
    return new Lifetime(
        version(options, SINCE), version(options, DEPRECATED_IN), version(options, GONE_IN));
  }

  public boolean contains(SpecVersion version) {
    return (since == null || !version.isBefore(since))
        && (goneIn == null || version.isBefore(goneIn));
  }

  static @Nullable String option(Message options, int number) {
    List<ByteString> values = options.getUnknownFields().getField(number).getLengthDelimitedList();
    return values.isEmpty() ? null : values.get(0).toStringUtf8();
  }

  private static @Nullable SpecVersion version(Message options, int number) {
    String text = option(options, number);
    return text == null ? null : SpecVersion.parse(text);
  }
}
