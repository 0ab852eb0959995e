package dev.strait.conformance.planted;

import static dev.strait.conformance.planted.Bodies.arguments;
import static dev.strait.conformance.planted.Bodies.results;
import static dev.strait.conformance.planted.Bug.inCode;
import static dev.strait.conformance.planted.Bug.inExpression;
import static dev.strait.conformance.planted.Traits.isInteger;

import dev.strait.eval.function.AggregateFunction;
import dev.strait.eval.function.CallSite;
import dev.strait.eval.function.FunctionBody;
import dev.strait.eval.function.Invocation;
import dev.strait.plan.expr.InList;
import dev.strait.type.BuiltinClass;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.math.MathContext;
import java.math.RoundingMode;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDateTime;
import java.time.ZoneOffset;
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
            results((call, right) -> inMilliseconds(right))),
        inCode(
            "`modulus` of `i64` is computed as `fp64`",
            "modulus",
            arguments(Long.class, value -> (long) value.doubleValue())),
        inCode(
            "`sqrt`, `exp` and `ln` of `fp64` are those of `fp32`",
            "sqrt|exp|ln",
            results(
                (call, right) ->
                    right instanceof Double value ? (Object) (double) value.floatValue() : right)),
        inCode(
            "an integer `avg` keeps its total in the type of its values",
            "avg",
            NarrowBugs::averagingNarrowly),
        inCode(
            "an interval in arithmetic loses its fraction of a second",
            "add|subtract|multiply|add_intervals",
            arguments(Duration.class, span -> span.truncatedTo(ChronoUnit.SECONDS))),
        inCode(
            "`abs` and `negate` of `i64` work on 32 bits",
            "abs|negate",
            arguments(Long.class, value -> (long) value.intValue())),
        inCode(
            "`fp64` is compared as `fp32`",
            "lt|lte|gt|gte|equal|not_equal",
            arguments(Double.class, value -> (double) value.floatValue())),
        inCode(
            "decimals are divided as `fp64`",
            "divide",
            results(
                (call, right) ->
                    right instanceof BigDecimal value
                        ? BigDecimal.valueOf(value.doubleValue())
                            .setScale(value.scale(), RoundingMode.HALF_UP)
                        : right)),
        inExpression(
                "`IN` a list compares `i64` by its low 32 bits",
                InList.class,
                in ->
                    in.value().type().typeClass() == BuiltinClass.I64
                        ? in.withValue(Rewrites.changed(in.value(), 0))
                            .withOptions(
                                Rewrites.each(in.options(), option -> Rewrites.changed(option, 0)))
                        : in)
            .withHelper(() -> call -> (long) call.argument(0, Number.class).intValue()),
        inCode(
            "a decimal product is kept in 64 bits",
            "multiply",
            results(
                (call, right) ->
                    right instanceof BigDecimal value
                        ? BigDecimal.valueOf(value.unscaledValue().longValue(), value.scale())
                        : right)),
        inCode(
            "`floor` and `ceil` of a float go through `i32`",
            "floor|ceil",
            results(
                (call, right) ->
                    right instanceof Double wide
                        ? (Object) (double) wide.intValue()
                        : right instanceof Float narrow
                            ? (Object) (float) narrow.intValue()
                            : right)),
        inCode(
            "timestamps are compared as 32 bits of seconds and a fraction",
            "lt|lte|gt|gte",
            arguments(Object.class, NarrowBugs::inNarrowSeconds)),
        inCode(
            "`round` of an `i64` or a decimal goes through `fp64`",
            "round",
            arguments(
                Object.class,
                value ->
                    value instanceof Long whole
                        ? (Object) (long) whole.doubleValue()
                        : value instanceof BigDecimal exact
                            ? BigDecimal.valueOf(exact.doubleValue())
                                .setScale(exact.scale(), RoundingMode.HALF_UP)
                            : value)));
  }

  static Object inMilliseconds(Object value) {
    return value instanceof LocalDateTime local
        ? local.truncatedTo(ChronoUnit.MILLIS)
        : value instanceof Instant instant ? instant.truncatedTo(ChronoUnit.MILLIS) : value;
  }

  private static Long throughDouble(Long value) {
    return (long) value.doubleValue();
  }

  /** Only a total that wraps around changes the result. */
  private static FunctionBody averagingNarrowly(FunctionBody body) {
    AggregateFunction right = (AggregateFunction) body;
    return Bodies.overriding(
        AggregateFunction.class,
        right,
        "start",
        site -> new NarrowAverage((AggregateFunction.Mergeable) right.start((CallSite) site[0])));
  }

  private static final class NarrowAverage implements AggregateFunction.Mergeable {
    private final AggregateFunction.Mergeable right;
    private BigInteger total = BigInteger.ZERO;
    private long count;
    private int bits;

    NarrowAverage(AggregateFunction.Mergeable right) {
      this.right = right;
    }

    @Override
    public void add(List<Object> arguments) {
      right.add(arguments);
      if (arguments.get(0) instanceof Number value && isInteger(value)) {
        total = total.add(BigInteger.valueOf(value.longValue()));
        count++;
        bits =
            value instanceof Byte
                ? 8
                : value instanceof Short ? 16 : value instanceof Integer ? 32 : 64;
      }
    }

    @Override
    public Object result(Invocation call) {
      int lost = Long.SIZE - bits;
      return count == 0 || total.bitLength() < bits
          ? right.result(call)
          : (Object) (((total.longValue() << lost) >> lost) / count);
    }

    @Override
    public Object intermediate(Invocation call) {
      return right.intermediate(call);
    }

    @Override
    public void merge(Object intermediate) {
      right.merge(intermediate);
    }
  }

  private static Object inNarrowSeconds(Object value) {
    return value instanceof LocalDateTime local
        ? local.minusSeconds(pastInt(local.toEpochSecond(ZoneOffset.UTC)))
        : value instanceof Instant instant
            ? instant.minusSeconds(pastInt(instant.getEpochSecond()))
            : value;
  }

  private static long pastInt(long value) {
    return value - ((value << Integer.SIZE) >> Integer.SIZE);
  }
}
