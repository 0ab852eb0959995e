package dev.strait.plan.literal;

import dev.strait.diagnostic.Diagnostic;
import dev.strait.diagnostic.Location;
import dev.strait.diagnostic.StraitException;
import dev.strait.internal.shared.StandardUrns;
import dev.strait.type.Types;
import dev.strait.type.UserClass;
import dev.strait.type.UserType;
import java.math.BigInteger;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;

/**
 * Literals of the standard unsigned integers, which hold their value as decimal text. A value
 * outside its type's range is refused with a {@link StraitException}.
 */
public final class UnsignedLiterals {
  /** The URN of the extension that declares the four types, since spec 0.100. */
  public static final String EXTENSION = StandardUrns.PREFIX + "unsigned_integers";

  public static final UserType U8 = Types.user(new UserClass(EXTENSION, "u8"));
  public static final UserType U16 = Types.user(new UserClass(EXTENSION, "u16"));
  public static final UserType U32 = Types.user(new UserClass(EXTENSION, "u32"));
  public static final UserType U64 = Types.user(new UserClass(EXTENSION, "u64"));

  private static final Map<UserClass, Integer> BITS =
      Map.of(
          U8.typeClass(),
          Byte.SIZE,
          U16.typeClass(),
          Short.SIZE,
          U32.typeClass(),
          Integer.SIZE,
          U64.typeClass(),
          Long.SIZE);

  private static final Pattern DIGITS = Pattern.compile("[0-9]{1,40}");

  private UnsignedLiterals() {}

  public static UserLiteral u8(int value) {
    return of(U8, BigInteger.valueOf(value));
  }

  public static UserLiteral u16(int value) {
    return of(U16, BigInteger.valueOf(value));
  }

  public static UserLiteral u32(long value) {
    return of(U32, BigInteger.valueOf(value));
  }

  public static UserLiteral u64(BigInteger value) {
    return of(U64, value);
  }

  /** The number that a literal of one of the four types holds. */
  public static BigInteger valueOf(UserLiteral literal) {
    Integer bits = BITS.get(literal.type().typeClass());
    if (bits == null
        || literal.fields().size() != 1
        || !(literal.fields().get(0) instanceof StringLiteral text)) {
      throw new StraitException(
          Diagnostic.error(
              "literal.type",
              "expected an unsigned integer with one string but found " + literal,
              Location.NOWHERE));
    }
    BigInteger value = DIGITS.matcher(text.value()).matches() ? new BigInteger(text.value()) : null;
    if (value == null || value.bitLength() > bits) {
      throw new StraitException(
          LiteralChecks.outOfRange(
              "a "
                  + literal.type()
                  + " must be from 0 to "
                  + BigInteger.ONE.shiftLeft(bits).subtract(BigInteger.ONE)
                  + ", not "
                  + text));
    }
    return value;
  }

  private static UserLiteral of(UserType type, BigInteger value) {
    UserLiteral literal = UserLiteral.of(type, List.of(Literals.string(value.toString())));
    valueOf(literal);
    return literal;
  }
}
