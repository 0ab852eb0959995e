package dev.strait.rewrite.internal.lower;

import dev.strait.plan.rel.Rel;
import dev.strait.plan.rel.SetRel;
import dev.strait.plan.rel.SetRel.Operation;
import java.util.List;

/**
 * Removes a set operation of more than two inputs. Needs the same operation of two; {@code
 * INTERSECTION_PRIMARY} also needs {@code UNION_ALL}, and {@code MINUS_MULTISET} also needs {@code
 * INTERSECTION_MULTISET}.
 */
public final class SetsToPairs {
  private SetsToPairs() {}

  public static Rel apply(SetRel set) {
    Operation operation = set.operation();
    Rel primary = set.inputs().get(0);
    List<Rel> others = set.inputs().subList(1, set.inputs().size());
    return Replacements.typedAs(
        set,
        switch (operation) {
          case UNION_ALL, UNION_DISTINCT, INTERSECTION_MULTISET, INTERSECTION_MULTISET_ALL ->
              balanced(operation, set.inputs());
          case MINUS_PRIMARY, MINUS_PRIMARY_ALL ->
              others.stream().reduce(primary, (left, right) -> pair(operation, left, right));
          case INTERSECTION_PRIMARY ->
              pair(operation, primary, balanced(Operation.UNION_ALL, others));
          case MINUS_MULTISET ->
              pair(operation, primary, balanced(Operation.INTERSECTION_MULTISET, others));
          case UNSPECIFIED -> throw new Refusal("a set relation does not say its operation");
        });
  }

  static Rel pair(Operation operation, Rel left, Rel right) {
    return SetRel.of(operation, List.of(left, right));
  }

  /** A chain would be deeper than protobuf parsers allow. */
  private static Rel balanced(Operation operation, List<Rel> inputs) {
    int half = (inputs.size() + 1) / 2;
    return inputs.size() == 1
        ? inputs.get(0)
        : pair(
            operation,
            balanced(operation, inputs.subList(0, half)),
            balanced(operation, inputs.subList(half, inputs.size())));
  }
}
