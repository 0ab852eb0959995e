package dev.strait.rewrite.internal.lower.quirks;

import dev.strait.plan.rel.ProjectRel;
import dev.strait.plan.rel.ReferenceRel;
import dev.strait.plan.rel.Rel;
import dev.strait.plan.rel.SetRel;
import dev.strait.rewrite.internal.lower.Columns;
import java.util.ArrayList;
import java.util.List;

/**
 * Removes inputs of a union that have no emit, by one that keeps every column. A consumer may give
 * the union's names only to an input that it reads as a projection.
 */
public final class UnionInputsEmitted {
  private UnionInputsEmitted() {}

  public static boolean appliesTo(SetRel set) {
    return hasUnion(set) && set.inputs().stream().skip(1).anyMatch(UnionInputsEmitted::isBare);
  }

  public static Rel apply(SetRel set) {
    List<Rel> inputs = new ArrayList<>(set.inputs());
    for (int i = 1; i < inputs.size(); i++) {
      Rel input = inputs.get(i);
      if (isBare(input)) {
        inputs.set(i, input.withCommon(input.common().withEmit(Columns.emitOf(input))));
      }
    }
    return set.withInputs(inputs);
  }

  private static boolean hasUnion(SetRel set) {
    return set.operation().name().startsWith("UNION")
        || (set.operation() == SetRel.Operation.INTERSECTION_PRIMARY && set.inputs().size() > 2);
  }

  private static boolean isBare(Rel input) {
    return input.common().emit() == null
        && !(input instanceof ProjectRel || input instanceof ReferenceRel);
  }
}
