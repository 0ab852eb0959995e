package dev.strait.testkit.internal.mutate;

import dev.strait.plan.Plan;
import dev.strait.testkit.Mutant;
import java.util.List;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * One way to break a rule.
 *
 * @param sites gives the plan with the fault at each place that can have it
 */
public record Mutation(String code, String fault, Function<Plan, List<Supplier<Plan>>> sites) {
  public static final List<Mutation> ALL =
      Stream.of(PlanMutations.ALL, RelMutations.ALL, ExpressionMutations.ALL)
          .flatMap(List::stream)
          .toList();

  /** Null if the plan has no place for the fault. */
  public @Nullable Mutant apply(Plan plan, int site) {
    List<Supplier<Plan>> places = sites.apply(plan);
    return places.isEmpty()
        ? null
        : new Mutant(places.get(site % places.size()).get(), code, fault, plan);
  }
}
