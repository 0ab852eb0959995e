package dev.strait.eval.internal.functions.numeric;

import dev.strait.eval.function.Invocation;
import dev.strait.eval.internal.value.Cells;
import java.math.BigDecimal;
import java.math.BigInteger;

/**
 * An exact number: {@code numerator / denominator * 2^exponent}. The exponent stands apart, so that
 * a float takes 53 bits whatever its size.
 */
final class Rational {
  static final Rational ZERO = of(BigInteger.ZERO);
  static final Rational ONE = of(BigInteger.ONE);

  /** Enough for a root to round as the true one does. */
  private static final int ROOT_BITS = 60;

  private final BigInteger numerator;
  private final BigInteger denominator;
  private final long exponent;

  /** The denominator is positive. */
  private Rational(BigInteger numerator, BigInteger denominator, long exponent) {
    int twos = Math.max(0, numerator.getLowestSetBit());
    this.numerator = numerator.shiftRight(twos);
    this.denominator = denominator;
    this.exponent = exponent + twos;
  }

  /** The very value of a finite number, and for a float not the digits that it prints as. */
  static Rational of(Number number) {
    if (number instanceof BigInteger integer) {
      return new Rational(integer, BigInteger.ONE, 0);
    } else if (number instanceof BigDecimal decimal) {
      return decimal.scale() <= 0
          ? of(decimal.toBigInteger())
          : new Rational(decimal.unscaledValue(), BigInteger.TEN.pow(decimal.scale()), 0);
    } else if (!Cells.isFloat(number)) {
      return of(BigInteger.valueOf(number.longValue()));
    }
    double value = number.doubleValue();
    int last = Math.max(Math.getExponent(value), Double.MIN_EXPONENT) - 52;
    return new Rational(BigInteger.valueOf((long) Math.scalb(value, -last)), BigInteger.ONE, last);
  }

  int signum() {
    return numerator.signum();
  }

  Rational negate() {
    return new Rational(numerator.negate(), denominator, exponent);
  }

  Rational abs() {
    return signum() < 0 ? negate() : this;
  }

  Rational plus(Rational other) {
    if (signum() == 0 || other.signum() == 0) {
      return signum() == 0 ? other : this;
    }
    long least = Math.min(exponent, other.exponent);
    BigInteger left = numerator.shiftLeft(Math.toIntExact(exponent - least));
    BigInteger right = other.numerator.shiftLeft(Math.toIntExact(other.exponent - least));
    return denominator.equals(other.denominator)
        ? new Rational(left.add(right), denominator, least)
        : new Rational(
            left.multiply(other.denominator).add(right.multiply(denominator)),
            denominator.multiply(other.denominator),
            least);
  }

  Rational minus(Rational other) {
    return plus(other.negate());
  }

  Rational times(Rational other) {
    return new Rational(
        numerator.multiply(other.numerator),
        denominator.multiply(other.denominator),
        exponent + other.exponent);
  }

  /** The divisor is not zero. */
  Rational over(Rational divisor) {
    BigInteger product = numerator.multiply(divisor.denominator);
    return new Rational(
        divisor.signum() < 0 ? product.negate() : product,
        denominator.multiply(divisor.numerator.abs()),
        exponent - divisor.exponent);
  }

  Rational timesTwoTo(long power) {
    return new Rational(numerator, denominator, exponent + power);
  }

  Rational pow(int power) {
    return power < 0
        ? ONE.over(pow(-power))
        : new Rational(numerator.pow(power), denominator.pow(power), exponent * power);
  }

  boolean isEqualTo(Rational other) {
    // Comparing the sizes first spares a vast shift.
    return signum() == other.signum()
        && (signum() == 0 || (log2() == other.log2() && minus(other).signum() == 0));
  }

  boolean exceeds(Rational other) {
    return minus(other).signum() > 0;
  }

  /**
   * The square root of a number that is not negative. One that is not exact is replaced by a number
   * so close that every rounding to a float treats the two alike.
   */
  Rational sqrt() {
    if (signum() == 0) {
      return this;
    }
    long half = Math.floorDiv(log2(), 2) - ROOT_BITS;
    Rational scaled = timesTwoTo(-2 * half);
    BigInteger root = floorOfRoot(scaled.toInteger(Rounding.FLOOR));
    Rational below = of(root);
    return (scaled.exceeds(below.times(below)) ? below.plus(ONE.timesTwoTo(-1)) : below)
        .timesTwoTo(half);
  }

  /** Newton's method from a double's root: Java 17's own starts far off, and takes much longer. */
  private static BigInteger floorOfRoot(BigInteger square) {
    int half = Math.max(0, (square.bitLength() - 100) / 2);
    BigInteger root =
        BigInteger.valueOf((long) Math.sqrt(square.shiftRight(2 * half).doubleValue()) + 2)
            .shiftLeft(half);
    while (true) {
      BigInteger next = root.add(square.divide(root)).shiftRight(1);
      if (next.compareTo(root) >= 0) {
        return root;
      }
      root = next;
    }
  }

  /** Keeps about so many leading bits. The last is set if any were lost. */
  Rational shortened(int bits) {
    long last = signum() == 0 ? 0 : log2() - bits;
    if (signum() == 0 || (denominator.equals(BigInteger.ONE) && last <= exponent)) {
      return this;
    }
    return of(timesTwoTo(-last).toInteger(Rounding.FLOOR).setBit(0)).timesTwoTo(last);
  }

  /** The place of the leading bit of a number that is not zero. */
  long log2() {
    BigInteger size = numerator.abs();
    int guess = size.bitLength() - denominator.bitLength();
    boolean reached =
        size.shiftLeft(Math.max(0, -guess)).compareTo(denominator.shiftLeft(Math.max(0, guess)))
            >= 0;
    return exponent + (reached ? guess : guess - 1);
  }

  /** The place of the last bit that is set, in a sum or product of floats that is not zero. */
  long lowestBit() {
    return exponent;
  }

  BigInteger toInteger(Rounding rounding) {
    return rounding.divide(
        numerator.shiftLeft(Math.toIntExact(Math.max(0, exponent))),
        denominator.shiftLeft(Math.toIntExact(Math.max(0, -exponent))));
  }

  /** Rounded by the call's option, which is asked for only if this is no whole number. */
  BigInteger toInteger(Invocation call) {
    BigInteger floor = toInteger(Rounding.FLOOR);
    return exceeds(of(floor)) ? toInteger(Rounding.of(call)) : floor;
  }
}
