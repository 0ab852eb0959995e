package dev.strait.testkit;

import static org.assertj.core.api.Assertions.assertThat;

import dev.strait.extension.Catalog;
import dev.strait.plan.Plan;
import dev.strait.plan.literal.DateLiteral;
import dev.strait.plan.literal.DecimalLiteral;
import dev.strait.plan.literal.FloatLiteral;
import dev.strait.plan.literal.IntegerLiteral;
import dev.strait.plan.literal.IntervalDayLiteral;
import dev.strait.plan.literal.Literal;
import dev.strait.plan.literal.Literals;
import dev.strait.plan.literal.StringLiteral;
import dev.strait.plan.literal.TimeLiteral;
import dev.strait.plan.literal.TimestampLiteral;
import dev.strait.plan.literal.UnsignedLiterals;
import dev.strait.plan.rel.ReadRel;
import dev.strait.plan.rel.VirtualTable;
import dev.strait.rewrite.Nodes;
import dev.strait.testkit.internal.generate.ValueGenerators;
import dev.strait.testkit.internal.jqwik.SampleShrinkable;
import dev.strait.type.NamedStruct;
import dev.strait.type.PrecisionType;
import dev.strait.type.Types;
import dev.strait.yaml.StandardCatalog;
import java.math.BigDecimal;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import java.util.Optional;
import java.util.UUID;
import java.util.function.Function;
import java.util.function.Predicate;
import net.jqwik.api.Shrinkable;
import org.junit.jupiter.api.Test;

/** A value that fails from some bound on shrinks to that bound. */
class BoundaryTest {
  private static final Catalog CATALOG = StandardCatalog.latest();

  private record Bound(Literal first, Literal start, Predicate<Literal> fails) {}

  private static <L extends Literal, V extends Comparable<? super V>> Bound from(
      L first, L start, Function<L, V> value) {
    @SuppressWarnings("unchecked")
    Class<L> kind = (Class<L>) first.getClass();
    int side = Integer.signum(value.apply(start).compareTo(value.apply(first)));
    return new Bound(
        first,
        start,
        literal ->
            literal.type().equals(first.type())
                && value.apply(kind.cast(literal)).compareTo(value.apply(first)) * side >= 0);
  }

  private static List<Bound> bounds() {
    LocalDateTime moment = LocalDateTime.of(2024, 2, 29, 12, 0, 1);
    PrecisionType days = Types.intervalDay(3);
    return List.of(
        from(Literals.i8(-100), Literals.i8(-128), IntegerLiteral::value),
        from(Literals.i32(1000), Literals.i32(Integer.MAX_VALUE), IntegerLiteral::value),
        from(Literals.i64(1L << 31), Literals.i64(Long.MAX_VALUE), IntegerLiteral::value),
        from(Literals.i64(-77_777_777_777L), Literals.i64(Long.MIN_VALUE), IntegerLiteral::value),
        from(Literals.fp64(0.3), Literals.fp64(Double.NaN), FloatLiteral::value),
        from(Literals.fp32(-1000), Literals.fp32(-3e38f), FloatLiteral::value),
        from(
            Literals.decimal(new BigDecimal("12.34"), 38, 2),
            Literals.decimal(new BigDecimal("9".repeat(36) + ".99"), 38, 2),
            DecimalLiteral::value),
        from(
            Literals.date(LocalDate.of(1582, 10, 4)),
            Literals.date(LocalDate.of(1000, 1, 1)),
            DateLiteral::epochDay),
        from(
            Literals.time(LocalTime.NOON, 6),
            Literals.time(LocalTime.of(23, 59), 6),
            TimeLiteral::ticks),
        from(
            Literals.timestamp(moment, 3),
            Literals.timestamp(moment.plusYears(7000), 3),
            TimestampLiteral::ticks),
        from(
            Literals.intervalYear(2, 1),
            Literals.intervalYear(0, 9999),
            years -> years.toPeriod().toTotalMonths()),
        from(
            IntervalDayLiteral.of(days, 1, 2, 3),
            IntervalDayLiteral.of(days, 99_999, 0, 0),
            IntervalDayLiteral::toDuration),
        from(Literals.string("m"), Literals.string("zebra"), StringLiteral::value),
        from(Literals.fixedChar("m  "), Literals.fixedChar("zoo"), StringLiteral::value),
        from(
            Literals.binary(new byte[] {-128}),
            Literals.binary(new byte[] {-1, 7}),
            bytes -> HexFormat.of().formatHex(bytes.value())),
        from(
            Literals.uuid(new UUID(5, 5)),
            Literals.uuid(new UUID(-1, -1)),
            uuid -> uuid.value().toString()),
        from(
            UnsignedLiterals.u32(1000),
            UnsignedLiterals.u32(4_000_000_000L),
            UnsignedLiterals::valueOf));
  }

  @Test
  void eachOrderedTypeReachesItsBoundaryInAPlan() {
    for (Bound bound : bounds()) {
      Literal nested = Literals.list(bound.start, bound.start);
      Plan plan =
          Plan.of(
              ReadRel.of(
                  new VirtualTable(List.of(List.of(nested))),
                  new NamedStruct(List.of("a"), Types.struct(nested.type()))),
              List.of("a"));
      Function<Plan, List<Literal>> failing =
          each ->
              Nodes.walk(each)
                  .filter(Literal.class::isInstance)
                  .map(Literal.class::cast)
                  .filter(bound.fails)
                  .toList();

      Plan small = Shrinker.using(CATALOG).shrink(plan, each -> !failing.apply(each).isEmpty());

      assertThat(failing.apply(small)).containsExactly(bound.first);
    }
  }

  /** Takes the first smaller value that fails until there is none, as jqwik does. */
  @Test
  void generatedLiteralsReachTheBoundaryAndNeverGrow() {
    Predicate<Literal> fails = value -> ((IntegerLiteral) value).value() >= 1000;
    List<Long> ends = new ArrayList<>();
    for (long seed = 0; seed < 100; seed++) {
      Shrinkable<Literal> best =
          new SampleShrinkable<>(
              Profile.standard()
                  .samples()
                  .drawn("literal", context -> ValueGenerators.literal(context, Types.I32), seed));
      if (fails.test(best.value())) {
        for (Optional<Shrinkable<Literal>> next = Optional.of(best);
            next.isPresent();
            next = best.shrink().filter(each -> fails.test(each.value())).findFirst()) {
          assertThat(((IntegerLiteral) next.get().value()).value())
              .isLessThanOrEqualTo(((IntegerLiteral) best.value()).value());
          assertThat(next.get().distance()).isLessThanOrEqualTo(best.distance());
          best = next.get();
        }
        ends.add(((IntegerLiteral) best.value()).value());
      }
    }
    assertThat(ends).hasSizeGreaterThan(10).containsOnly(1000L);
  }
}
