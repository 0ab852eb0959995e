package dev.strait.conformance.planted;

import static dev.strait.conformance.planted.Bug.inExpression;

import dev.strait.plan.expr.Cast;
import dev.strait.type.BuiltinClass;
import dev.strait.type.DecimalType;
import dev.strait.type.Type;
import java.math.BigDecimal;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.util.List;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;

/** Casts that give a wrong value. */
final class CastBugs {
  private CastBugs() {}

  static List<Bug> all() {
    return List.of(
        inExpression(
                "a narrowing integer cast wraps around",
                Cast.class,
                cast ->
                    bits(cast.type()) > 0 && bits(cast.type()) < bits(cast.input().type())
                        ? cast.withInput(Rewrites.changed(cast.input(), bits(cast.type())))
                        : cast)
            .withHelper(
                () ->
                    call -> {
                      int lost = Long.SIZE - call.argument(1, Integer.class);
                      return (call.argument(0, Number.class).longValue() << lost) >> lost;
                    }),
        beforeCast(
            "an integer is cast to `fp64` through `fp32`",
            cast -> bits(cast.input().type()) > 0 && is(cast.type(), BuiltinClass.FP64),
            value ->
                value instanceof Integer small
                    ? (Object) (int) small.floatValue()
                    : (Object) (long) ((Number) value).floatValue()),
        beforeCast(
            "a timestamp before 1970 is cast to the next date",
            cast ->
                is(cast.input().type(), BuiltinClass.PRECISION_TIMESTAMP)
                    && is(cast.type(), BuiltinClass.DATE),
            value ->
                value instanceof LocalDateTime time
                        && time.getYear() < 1970
                        && !time.toLocalTime().equals(LocalTime.MIDNIGHT)
                    ? time.plusDays(1)
                    : value),
        inExpression(
                "a decimal cast to text loses its trailing zeros",
                Cast.class,
                cast ->
                    cast.input().type() instanceof DecimalType
                            && (is(cast.type(), BuiltinClass.STRING)
                                || is(cast.type(), BuiltinClass.VARCHAR))
                        ? Rewrites.changed(cast, 0)
                        : cast)
            .withHelper(
                () ->
                    call ->
                        new BigDecimal(call.argument(0, String.class))
                            .stripTrailingZeros()
                            .toPlainString()));
  }

  private static Bug beforeCast(
      String name, Predicate<Cast> applies, UnaryOperator<Object> change) {
    return inExpression(
            name,
            Cast.class,
            cast -> applies.test(cast) ? cast.withInput(Rewrites.changed(cast.input(), 0)) : cast)
        .withHelper(() -> call -> change.apply(call.argument(0)));
  }

  private static boolean is(Type type, BuiltinClass kind) {
    return type.typeClass() == kind;
  }

  /** The width of a signed integer, and 0 for any other type. */
  private static int bits(Type type) {
    int size =
        List.of(BuiltinClass.I8, BuiltinClass.I16, BuiltinClass.I32, BuiltinClass.I64).stream()
            .map(kind -> is(type, kind))
            .toList()
            .indexOf(true);
    return size < 0 ? 0 : Byte.SIZE << size;
  }
}
