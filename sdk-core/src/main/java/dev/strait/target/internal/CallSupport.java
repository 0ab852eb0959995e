package dev.strait.target.internal;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.joining;

import dev.strait.dialect.SupportedFunction;
import dev.strait.extension.FunctionId;
import dev.strait.plan.expr.Call;
import dev.strait.plan.expr.FunctionOption;
import dev.strait.plan.internal.Calls;
import dev.strait.target.OwnFunction;
import dev.strait.target.Target;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Finds the entry of a target's dialect, or the own function, that takes a call. */
final class CallSupport {
  private static final Map<String, String> SUCCESSORS =
      Map.of("ts", "pts", "tstz", "ptstz", "time", "pt");
  private static final Pattern LEGACY_TYPE = Pattern.compile("(?<=[:_])(ts|tstz|time)(?=_|$)");

  // Each is dearer than any sum of those before it.
  private static final int FILLED_IN = 1;
  private static final int OWN_NAME = 100;
  private static final int LATER_PREFERENCE = 1_000;
  private static final int APPROXIMATED = 1_000_000;

  private final Map<FunctionId, List<Match>> entries = new HashMap<>();
  private final Set<FunctionId> ownNames = new HashSet<>();
  private final List<Target.Approximation> approximations;

  /**
   * @param approximated the call's options that the entry does not keep to
   */
  record Match(
      SupportedFunction entry,
      @Nullable OwnFunction own,
      List<FunctionOption> approximated,
      int cost) {
    /** Whether the call can be handed over as it is. */
    boolean isExact() {
      return cost == 0;
    }
  }

  CallSupport(Target target) {
    approximations = target.approximations();
    target.dialect().functions().forEach(entry -> add(new Match(entry, null, List.of(), 0)));
    for (OwnFunction own : target.ownFunctions()) {
      add(new Match(own.standard(), own, List.of(), OWN_NAME));
      ownNames.add(new FunctionId(own.extension(), own.name()));
    }
  }

  private void add(Match match) {
    SupportedFunction entry = match.entry();
    for (String overload : entry.overloads()) {
      entries
          .computeIfAbsent(
              new FunctionId(entry.extension(), entry.name() + ":" + overload),
              unused -> new ArrayList<>())
          .add(match);
    }
  }

  /**
   * Migration gives an older target the legacy time types, which a dialect counts as their
   * successors.
   */
  static FunctionId current(FunctionId id) {
    return new FunctionId(
        id.extension(),
        LEGACY_TYPE
            .matcher(id.signature())
            .replaceAll(type -> requireNonNull(SUCCESSORS.get(type.group()))));
  }

  boolean isOwn(Call call) {
    return ownNames.contains(new FunctionId(call.function().extension(), call.function().name()));
  }

  boolean comparesWith(FunctionId id) {
    return entriesOf(id).stream()
        .anyMatch(match -> match.own() == null && match.entry().options().isEmpty());
  }

  /** The closest entry, or null if none takes the call. */
  @Nullable Match match(Call call) {
    Match best = null;
    for (Match entry : entriesOf(call.function())) {
      Match match = takesArgumentsOf(call, entry) ? withOptionsOf(call, entry) : null;
      if (match != null && (best == null || match.cost() < best.cost())) {
        best = match;
      }
    }
    return best;
  }

  /** Why own functions do not take a call, where they stand for its overload; else null. */
  @Nullable String ownConditionsFor(Call call) {
    List<String> conditions =
        entriesOf(call.function()).stream()
            .flatMap(match -> Stream.ofNullable(match.own()))
            .map(
                own ->
                    Stream.concat(
                            own.fixed().entrySet().stream()
                                .map(fixed -> fixed.getValue() + " as argument " + fixed.getKey()),
                            own.standard().options().entrySet().stream()
                                .map(option -> option.getKey() + ":" + option.getValue()))
                        .collect(joining(" and ")))
            .map(condition -> condition.isEmpty() ? "no options" : condition)
            .distinct()
            .toList();
    return conditions.isEmpty()
        ? null
        : "the target takes "
            + call.function().signature()
            + " only with "
            + String.join(", or ", conditions);
  }

  private List<Match> entriesOf(FunctionId id) {
    List<Match> listed = entries.get(id);
    return listed != null ? listed : entries.getOrDefault(current(id), List.of());
  }

  private static boolean takesArgumentsOf(Call call, Match match) {
    SupportedFunction entry = match.entry();
    int count = call.arguments().size();
    return Calls.mayCall(Calls.kindOf(call), entry.kind())
        && count >= Objects.requireNonNullElse(entry.minArguments(), 0)
        && count <= Objects.requireNonNullElse(entry.maxArguments(), count)
        && (match.own() == null || OwnCalls.takes(match.own(), call));
  }

  private @Nullable Match withOptionsOf(Call call, Match match) {
    Map<String, String> open = new TreeMap<>(String.CASE_INSENSITIVE_ORDER);
    open.putAll(match.entry().options());
    List<FunctionOption> approximated = new ArrayList<>();
    int cost = match.cost();
    for (FunctionOption option : call.options()) {
      String value = open.remove(option.name());
      int rank = rankOf(value, option);
      if (rank >= 0) {
        cost += rank * LATER_PREFERENCE;
      } else if (IdleOptions.cannotMatter(option.name(), call)) {
        cost += FILLED_IN;
      } else if (isApproximated(option, call)) {
        approximated.add(option);
        cost += APPROXIMATED;
      } else {
        return null;
      }
    }
    return new Match(match.entry(), match.own(), approximated, cost + open.size() * FILLED_IN);
  }

  private static int rankOf(@Nullable String value, FunctionOption option) {
    return IntStream.range(0, option.preferences().size())
        .filter(i -> option.preferences().get(i).equalsIgnoreCase(value))
        .findFirst()
        .orElse(-1);
  }

  private boolean isApproximated(FunctionOption option, Call call) {
    return approximations.stream()
        .anyMatch(
            each ->
                each.option().equalsIgnoreCase(option.name())
                    && rankOf(each.value(), option) >= 0
                    && (each.functions().isEmpty()
                        || each.functions().contains(call.function().name())));
  }
}
