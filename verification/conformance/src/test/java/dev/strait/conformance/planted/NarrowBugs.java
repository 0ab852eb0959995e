package dev.strait.conformance.planted;

import static dev.strait.conformance.planted.Bodies.arguments;
import static dev.strait.conformance.planted.Bodies.results;
import static dev.strait.conformance.planted.Bug.inCode;

import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.time.Instant;
import java.time.LocalDateTime;
import java.time.temporal.ChronoUnit;
import java.util.List;

/** Values that are computed or compared with too few bits or digits. */
final class NarrowBugs {
  private static final String COMPARISONS = "lt|lte|gt|gte";

  private NarrowBugs() {}

  static List<Bug> all() {
    return List.of(
        inCode(
            "an `i64` sum is cut to 32 bits",
            "sum|sum0",
            results(
                (call, right) ->
                    right instanceof Long sum ? (Object) (long) sum.intValue() : right)),
        inCode(
            "an `i64` product is cut to 32 bits",
            "multiply",
            results(
                (call, right) ->
                    right instanceof Long product ? (Object) (long) product.intValue() : right)),
        inCode(
            "`i64` is added and subtracted as `fp64`",
            "add|subtract",
            arguments(Long.class, NarrowBugs::throughDouble)),
        inCode(
            "`i64` is compared as `fp64`",
            COMPARISONS + "|equal|not_equal",
            arguments(Long.class, NarrowBugs::throughDouble)),
        inCode(
            "`fp64` is multiplied and divided as `fp32`",
            "multiply|divide",
            results(
                (call, right) ->
                    right instanceof Double value ? (Object) (double) value.floatValue() : right)),
        inCode(
            "decimal arithmetic keeps 16 digits",
            "add|subtract|multiply",
            results(
                (call, right) ->
                    right instanceof BigDecimal value
                        ? value
                            .round(new MathContext(16, RoundingMode.DOWN))
                            .setScale(value.scale())
                        : right)),
        inCode(
            "timestamps are compared in milliseconds",
            COMPARISONS + "|equal|not_equal",
            arguments(
                Object.class,
                value ->
                    value instanceof LocalDateTime local
                        ? local.truncatedTo(ChronoUnit.MILLIS)
                        : value instanceof Instant instant
                            ? instant.truncatedTo(ChronoUnit.MILLIS)
                            : value)),
        inCode(
            "`i64` is divided as `fp64`",
            "divide",
            results(
                (call, right) ->
                    right instanceof Long
                            && call.argument(0) instanceof Long dividend
                            && call.argument(1) instanceof Long divisor
                            && divisor != 0
                            && (dividend != Long.MIN_VALUE || divisor != -1)
                        ? (Object) (long) (dividend.doubleValue() / divisor.doubleValue())
                        : right)),
        inCode(
            "an `i64` shift takes its count modulo 32",
            "shift_left|shift_right|shift_right_unsigned",
            Bodies.argument(1, count -> (Integer) count & 31)),
        inCode(
            "decimals are compared as `fp64`",
            "lt|lte|gt|gte|equal|not_equal",
            arguments(BigDecimal.class, value -> BigDecimal.valueOf(value.doubleValue()))),
        inCode(
            "an `fp64` sum or average is kept as `fp32`",
            "sum|sum0|avg",
            results(
                (call, right) ->
                    right instanceof Double value ? (Object) (double) value.floatValue() : right)),
        inCode(
            "bitwise functions of `i64` work on 32 bits",
            "bitwise_(and|or|xor|not)",
            arguments(Long.class, value -> (long) value.intValue())),
        inCode(
            "`min` and `max` keep an `i64` as `fp64`",
            "min|max",
            results(
                (call, right) ->
                    right instanceof Long value ? (Object) (long) value.doubleValue() : right)),
        inCode(
            "a decimal sum or average keeps 16 digits",
            "sum|sum0|avg",
            results(
                (call, right) ->
                    right instanceof BigDecimal value
                        ? value
                            .round(new MathContext(16, RoundingMode.DOWN))
                            .setScale(value.scale())
                        : right)),
        inCode(
            "timestamp arithmetic is done in milliseconds",
            "add|subtract",
            results((call, right) -> inMilliseconds(right))));
  }

  static Object inMilliseconds(Object value) {
    return value instanceof LocalDateTime local
        ? local.truncatedTo(ChronoUnit.MILLIS)
        : value instanceof Instant instant ? instant.truncatedTo(ChronoUnit.MILLIS) : value;
  }

  private static Long throughDouble(Long value) {
    return (long) value.doubleValue();
  }
}
