package com.example.strait;

import dev.strait.build.PlanBuilder;
import dev.strait.codec.Codecs;
import dev.strait.eval.Evaluator;
import dev.strait.eval.value.Bytes;
import dev.strait.eval.value.CompoundInterval;
import dev.strait.plan.Plan;
import dev.strait.plan.expr.Expression;
import dev.strait.plan.literal.IntervalCompoundLiteral;
import dev.strait.plan.rel.VirtualTable;
import dev.strait.type.BuiltinClass;
import dev.strait.type.ListType;
import dev.strait.type.MapType;
import dev.strait.type.NamedStruct;
import dev.strait.type.PrecisionType;
import dev.strait.type.StructType;
import dev.strait.type.Type;
import dev.strait.yaml.StandardCatalog;
import java.math.BigDecimal;
import java.sql.Array;
import java.sql.Blob;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Struct;
import java.sql.Time;
import java.sql.Timestamp;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.Period;
import java.time.ZoneOffset;
import java.util.AbstractMap;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Base64;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Converts the values of {@link JdbcRunner}: from JSON to literals, and from JDBC to JSON. */
final class JdbcValues {
  /** DuckDB's text of an interval, as in {@code 1 year 2 months 3 days -04:05:06.7}. */
  private static final Pattern INTERVAL =
      Pattern.compile(
          "(?:(-?\\d+) years? ?)?(?:(-?\\d+) mon\\w* ?)?(?:(-?\\d+) days? ?)?"
              + "(?:(-?)(\\d+):(\\d+):([\\d.]+))?");

  private static final Codecs CODECS = Codecs.using(StandardCatalog.latest());

  private JdbcValues() {}

  /** The evaluator reads each value's JSON form, and a codec makes the literal. */
  static VirtualTable asLiterals(List<List<@Nullable Object>> rows, StructType row) {
    List<String> names = IntStream.range(0, row.nameCount()).mapToObj(i -> "c" + i).toList();
    Plan scan =
        PlanBuilder.using(StandardCatalog.latest()).scan("t", new NamedStruct(names, row)).build();
    List<List<Expression>> literals = new ArrayList<>();
    for (List<@Nullable Object> values :
        Evaluator.using(StandardCatalog.latest()).withTable("t", rows).run(scan).rows()) {
      List<Expression> cells = new ArrayList<>();
      for (Type type : row.fields()) {
        cells.add(CODECS.encode(encodable(values.get(cells.size()), type), type));
      }
      literals.add(cells);
    }
    return new VirtualTable(literals);
  }

  static @Nullable Object asJson(ResultSet result, int column, Type type) throws SQLException {
    Object value = result.getObject(column);
    // The calendar of java.sql lacks ten days of 1582, which the driver's own text has.
    boolean isDated = value instanceof java.sql.Date || value instanceof Timestamp;
    return asJson(isDated && !isZoned(type) ? datedAt(result, column) : value, type);
  }

  private static Object datedAt(ResultSet result, int column) throws SQLException {
    try {
      return result.getObject(column, LocalDateTime.class);
    } catch (SQLException | RuntimeException notInThisDriver) {
      return result.getString(column);
    }
  }

  private static @Nullable Object asJson(@Nullable Object value, Type type) throws SQLException {
    if (value == null || value instanceof Boolean) {
      return value;
    } else if (value instanceof Array array) {
      return asJson(array.getArray(), type);
    } else if (value instanceof Struct struct) {
      return asJson(struct.getAttributes(), type);
    } else if (value instanceof Blob blob) {
      return asJson(blob.length() == 0 ? new byte[0] : blob.getBytes(1, (int) blob.length()), type);
    } else if (value instanceof Map<?, ?> map && type instanceof MapType types) {
      List<Object> pairs = new ArrayList<>();
      for (Map.Entry<?, ?> entry : map.entrySet()) {
        pairs.add(
            Arrays.asList(
                asJson(entry.getKey(), types.key()), asJson(entry.getValue(), types.value())));
      }
      return pairs;
    } else if (type instanceof ListType || type instanceof StructType) {
      Object array = value instanceof List<?> list ? list.toArray() : value;
      List<@Nullable Object> parts = new ArrayList<>();
      for (int i = 0; i < java.lang.reflect.Array.getLength(array); i++) {
        parts.add(asJson(java.lang.reflect.Array.get(array, i), partOf(type, i)));
      }
      return parts;
    }
    return textOf(value, type);
  }

  private static String textOf(Object value, Type type) {
    if (value instanceof byte[] bytes) {
      return Base64.getEncoder().encodeToString(bytes);
    } else if (value instanceof org.apache.calcite.avatica.util.ByteString bytes) {
      return bytes.toBase64String();
    } else if (value instanceof Timestamp timestamp) {
      return timestamp.toLocalDateTime().toString();
    } else if (value instanceof Time time) {
      return LocalTime.MIDNIGHT.plus(Duration.ofMillis(time.getTime())).toString();
    } else if (value instanceof Number count && type.typeClass() instanceof BuiltinClass kind) {
      // Calcite counts months, days or milliseconds in intervals, and inside structs and maps.
      long n = count.longValue();
      return switch (kind) {
        case INTERVAL_YEAR -> Period.ofMonths(count.intValue()).toString();
        case INTERVAL_DAY -> Duration.ofMillis(n).toString();
        case DATE -> LocalDate.ofEpochDay(n).toString();
        case PRECISION_TIME -> LocalTime.MIDNIGHT.plus(Duration.ofMillis(n)).toString();
        case PRECISION_TIMESTAMP, PRECISION_TIMESTAMP_TZ ->
            LocalDateTime.ofInstant(Instant.ofEpochMilli(n), ZoneOffset.UTC).toString();
        default -> count instanceof BigDecimal exact ? exact.toPlainString() : count.toString();
      };
    }
    Matcher parts = INTERVAL.matcher(value.toString());
    if (!type.typeClass().typeName().startsWith("interval") || !parts.matches()) {
      return value.toString();
    }
    Object[] counts =
        IntStream.rangeClosed(1, 7)
            .mapToObj(i -> parts.group(i) != null ? parts.group(i) : i == 4 ? "" : "0")
            .toArray();
    return "P%1$sY%2$sM%3$sDT%4$s%5$sH%4$s%6$sM%4$s%7$sS".formatted(counts);
  }

  /** Codecs take bytes as an array, and have no class for a compound interval. */
  private static @Nullable Object encodable(@Nullable Object value, Type type) {
    if (value instanceof Map.Entry<?, ?> entry && type instanceof MapType map) {
      return new AbstractMap.SimpleEntry<>(
          encodable(entry.getKey(), map.key()), encodable(entry.getValue(), map.value()));
    } else if (value instanceof List<?> parts) {
      return IntStream.range(0, parts.size())
          .mapToObj(i -> encodable(parts.get(i), partOf(type, i)))
          .toList();
    } else if (value instanceof CompoundInterval span && type instanceof PrecisionType precise) {
      Duration rest = span.time().minusDays(span.time().toDays());
      long ticks =
          BigDecimal.valueOf(rest.toNanos() % 1_000_000_000, 9 - precise.precision()).longValue();
      return IntervalCompoundLiteral.of(
          precise,
          span.months() / 12,
          span.months() % 12,
          (int) span.time().toDays(),
          (int) (rest.toNanos() / 1_000_000_000),
          ticks);
    }
    return value instanceof Bytes bytes ? bytes.toByteArray() : value;
  }

  private static Type partOf(Type type, int position) {
    if (type instanceof StructType struct) {
      return struct.fields().get(position);
    }
    return type instanceof ListType list ? list.element() : type;
  }

  private static boolean isZoned(Type type) {
    return type.typeClass() == BuiltinClass.PRECISION_TIMESTAMP_TZ;
  }
}
