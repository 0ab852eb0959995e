package dev.strait.testkit.internal.values;

import dev.strait.testkit.internal.choice.Choices;
import java.util.List;

/** Floats that round, tie, overflow or are no numbers. */
final class EdgeFloats {
  private static final List<Double> SPECIAL =
      List.of(0.0, Double.NaN, Double.NaN, Double.POSITIVE_INFINITY, 1.0);

  private final Choices choices;
  private int percentNegative = 30;

  EdgeFloats(Choices choices) {
    this.choices = choices;
  }

  void setPercentNegative(int percent) {
    percentNegative = percent;
  }

  double fresh(boolean single, boolean moderate) {
    double magnitude =
        switch (choices.below(moderate ? 7 : 11)) {
          case 0, 1 -> choices.below(5);
          case 2 -> choices.below(6) + 0.5;
          case 3 -> choices.below(40) / 8.0;
          case 4 -> choices.between(1, 9) / 10.0;
          case 5 -> choices.below(100_000) / 1000.0;
          // The least whole numbers that the narrower types lose.
          case 6 -> Math.scalb(1.0, choices.<Integer>of(List.of(24, 31, 8))) + choices.below(2);
          case 7, 8, 10 -> choices.<Double>of(SPECIAL);
          default ->
              choices.<Double>of(
                  single
                      ? List.of((double) Float.MAX_VALUE, (double) Float.MIN_VALUE, 1e19, 1e-10)
                      : List.of(Double.MAX_VALUE, Double.MIN_VALUE, 0x1p53, 0x1p63, 1e100, 1e-10));
        };
    // A zero or a NaN would hide that all the others are negative.
    if (percentNegative == 100 && !(magnitude > 0) && choices.chance(75)) {
      return -choices.between(1, 4);
    }
    return !Double.isNaN(magnitude) && choices.chance(percentNegative) ? -magnitude : magnitude;
  }

  double beside(double value, boolean single) {
    return switch (Double.isNaN(value) ? 0 : choices.below(6)) {
      case 0, 1 -> value;
      case 2 -> percentNegative == 100 ? value : -value;
      case 3 -> value + Math.copySign(1, value);
      case 4 -> single ? Math.nextUp((float) value) : Math.nextUp(value);
      default -> value - 0.25;
    };
  }
}
