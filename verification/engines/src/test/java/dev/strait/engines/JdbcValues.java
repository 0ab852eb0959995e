package dev.strait.engines;

import dev.strait.eval.value.Bytes;
import dev.strait.eval.value.CompoundInterval;
import java.sql.Array;
import java.sql.Blob;
import java.sql.SQLException;
import java.sql.Struct;
import java.sql.Timestamp;
import java.time.Duration;
import java.time.OffsetDateTime;
import java.util.AbstractMap;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/** Brings a driver's own classes into ones that compare by value, and that the evaluator reads. */
final class JdbcValues {
  /** DuckDB's text of an interval, as in {@code 1 year 2 months 3 days -04:05:06.7}. */
  private static final Pattern INTERVAL =
      Pattern.compile(
          "(?:(-?\\d+) years? ?)?(?:(-?\\d+) months? ?)?(?:(-?\\d+) days? ?)?(?:(-?)(\\d+):(\\d+):([\\d.]+))?");

  private JdbcValues() {}

  /** The type is the driver's name for it: only that tells DuckDB's intervals from text. */
  static Object of(Object value, String type) throws SQLException {
    if (value instanceof Array array) {
      return partsOf(array.getArray(), List.of(type.replaceFirst("\\[\\]$", "")));
    } else if (value instanceof Struct struct) {
      return partsOf(struct.getAttributes(), typesIn(type));
    } else if (value instanceof Map<?, ?> map) {
      List<Object> entries = new ArrayList<>();
      for (Map.Entry<?, ?> entry : map.entrySet()) {
        List<Object> pair = partsOf(new Object[] {entry.getKey(), entry.getValue()}, typesIn(type));
        entries.add(new AbstractMap.SimpleImmutableEntry<>(pair.get(0), pair.get(1)));
      }
      return entries;
    } else if (value instanceof Blob blob) {
      return Bytes.of(blob.length() == 0 ? new byte[0] : blob.getBytes(1, (int) blob.length()));
    } else if (value instanceof byte[] bytes) {
      return Bytes.of(bytes);
    } else if (value instanceof OffsetDateTime zoned) {
      return zoned.toInstant();
    } else if (value instanceof Timestamp timestamp) {
      return timestamp.toLocalDateTime();
    }
    return value instanceof String text && type.endsWith("INTERVAL")
        ? interval(text)
        : ResultValues.of(value);
  }

  /** The last type holds for all further parts. */
  private static List<Object> partsOf(Object array, List<String> types) throws SQLException {
    List<Object> parts = new ArrayList<>();
    for (int i = 0; i < java.lang.reflect.Array.getLength(array); i++) {
      parts.add(
          of(java.lang.reflect.Array.get(array, i), types.get(Math.min(i, types.size() - 1))));
    }
    return parts;
  }

  /** Splits {@code STRUCT(a DECIMAL(2, 1), b DATE)} at its outermost commas. */
  private static List<String> typesIn(String type) {
    List<String> types = new ArrayList<>();
    int start = type.indexOf('(') + 1;
    int depth = 0;
    boolean quoted = false;
    for (int i = start; i < type.length(); i++) {
      char letter = type.charAt(i);
      quoted ^= letter == '"';
      if (!quoted && depth == 0 && (letter == ',' || letter == ')')) {
        types.add(type.substring(start, i).replaceFirst("^ *(\"[^\"]*\")+", ""));
        start = i + 1;
      } else if (!quoted) {
        depth += letter == '(' ? 1 : letter == ')' ? -1 : 0;
      }
    }
    return types.isEmpty() ? List.of("") : types;
  }

  private static CompoundInterval interval(String text) {
    Matcher match = INTERVAL.matcher(text);
    if (!match.matches()) {
      throw new IllegalArgumentException("not an interval: " + text);
    }
    String[] parts =
        IntStream.rangeClosed(1, 7)
            .mapToObj(i -> Objects.requireNonNullElse(match.group(i), i == 4 ? "" : "0"))
            .toArray(String[]::new);
    return new CompoundInterval(
        Integer.parseInt(parts[0]) * 12 + Integer.parseInt(parts[1]),
        Duration.parse(parts[3] + "PT" + parts[4] + "H" + parts[5] + "M" + parts[6] + "S")
            .plusDays(Long.parseLong(parts[2])));
  }
}
