package dev.strait.testkit.internal.generate;

import static java.util.Objects.requireNonNull;

import dev.strait.extension.ArgumentDeclaration;
import dev.strait.extension.Candidate;
import dev.strait.extension.FunctionId;
import dev.strait.extension.FunctionKind;
import dev.strait.extension.Overload;
import dev.strait.extension.TypePattern;
import dev.strait.internal.shared.StandardUrns;
import dev.strait.testkit.internal.choice.Choices;
import dev.strait.testkit.internal.choice.DeadEnd;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;

/**
 * Overloads to draw from, by how many ways there are to get their function wrong: its overloads,
 * option values and words, and the types that a generic one serves.
 */
final class WeightedOverloads {
  private static final double MAX_FOR_WORDS = 8;

  /** Beside those of the narrow range. */
  private static final Set<String> EVERYDAY =
      Set.of("round", "ceil", "floor", "avg", "concat", "substring", "like", "add", "subtract");

  private final List<Candidate> candidates;
  private final int[] ends;

  WeightedOverloads(List<Candidate> candidates) {
    this.candidates = candidates;
    this.ends = new int[candidates.size()];
    Map<FunctionId, Long> counts =
        candidates.stream()
            .collect(Collectors.groupingBy(WeightedOverloads::nameOf, Collectors.counting()));
    int end = 0;
    for (int i = 0; i < ends.length; i++) {
      long overloads = requireNonNull(counts.get(nameOf(candidates.get(i))));
      end +=
          1
              + (int)
                  ((isWidest(candidates.get(i)) ? 180 : 100)
                      * weightOf(candidates.get(i), overloads)
                      / (double) overloads);
      ends[i] = end;
    }
  }

  List<Candidate> all() {
    return candidates;
  }

  int size() {
    return candidates.size();
  }

  Candidate pick(Choices choices) {
    DeadEnd.unless(ends.length > 0);
    int found = Arrays.binarySearch(ends, choices.below(ends[ends.length - 1]));
    return candidates.get(found >= 0 ? found + 1 : -found - 1);
  }

  private static double weightOf(Candidate candidate, long overloads) {
    Overload overload = candidate.overload();
    // Directions of rounding move only the last bit of a float, unless they are the point.
    int optionValues =
        overload.options().stream()
            .filter(option -> !ArgumentMaker.movesOnlyLastBit(candidate, option))
            .mapToInt(option -> option.values().size() - 1)
            .sum();
    double words =
        overload.arguments().stream()
            .filter(ArgumentDeclaration.OfEnum.class::isInstance)
            .limit(1)
            .mapToInt(argument -> ((ArgumentDeclaration.OfEnum) argument).options().size() - 1)
            .sum();
    boolean generic =
        overload.arguments().stream()
            .anyMatch(argument -> argument.pattern() instanceof TypePattern.Variable);
    double weight =
        1.1
            + 0.15 * (double) overloads
            + 0.3 * optionValues
            + Math.min(0.6 * words, MAX_FOR_WORDS)
            + (generic ? 0.7 * overload.arguments().size() : 0);
    if (!StandardUrns.isStandard(candidate.extension())) {
      return 10 * weight;
    } else if (candidate.function().kind() == FunctionKind.WINDOW) {
      return 5 * weight;
    }
    // What most queries call gets more of the draws, and so do the few that depend on an order.
    if (overload.ordered()
        || SafeArguments.of(candidate.id()) != null
        || EVERYDAY.contains(candidate.function().name())) {
      return 2 * weight;
    }
    return overload.options().stream()
            .anyMatch(option -> ArgumentMaker.movesOnlyLastBit(candidate, option))
        ? 0.7 * weight
        : weight;
  }

  /** Only the widest integer has no wider type to be computed in. */
  private static boolean isWidest(Candidate candidate) {
    return candidate.id().signature().contains(":i64");
  }

  private static FunctionId nameOf(Candidate candidate) {
    return new FunctionId(candidate.extension(), candidate.function().name());
  }
}
