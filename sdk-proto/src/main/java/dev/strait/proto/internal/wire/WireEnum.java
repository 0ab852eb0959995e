package dev.strait.proto.internal.wire;

import static java.util.Objects.requireNonNull;

import org.jspecify.annotations.Nullable;

/** Pairs the constants of a model's enum with the numbers of a protobuf enum, by name. */
public final class WireEnum<E extends Enum<E>> {
  private final E[] constants;
  private final int[] numbers;

  /** {@code values} is one of the {@code _VALUES} constants of {@link Pb}. */
  WireEnum(E[] constants, String values) {
    this.constants = constants;
    this.numbers = new int[constants.length];
    for (E constant : constants) {
      int name = values.indexOf("," + constant.name() + "=");
      if (name < 0) {
        throw new IllegalArgumentException(constant + " is not among " + values);
      }
      int start = values.indexOf('=', name) + 1;
      numbers[constant.ordinal()] = Integer.parseInt(values, start, values.indexOf(',', start), 10);
    }
  }

  public int number(E constant) {
    return numbers[constant.ordinal()];
  }

  @Nullable E constant(int number) {
    for (int i = 0; i < numbers.length; i++) {
      if (numbers[i] == number) {
        return constants[i];
      }
    }
    return null;
  }

  E unspecified() {
    return requireNonNull(constant(0));
  }
}
