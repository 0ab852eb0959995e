package dev.strait.conformance.planted;

import static dev.strait.conformance.planted.Bug.inRelation;
import static dev.strait.plan.rel.SetRel.Operation.INTERSECTION_MULTISET;
import static dev.strait.plan.rel.SetRel.Operation.INTERSECTION_MULTISET_ALL;
import static dev.strait.plan.rel.SetRel.Operation.INTERSECTION_PRIMARY;
import static dev.strait.plan.rel.SetRel.Operation.MINUS_MULTISET;
import static dev.strait.plan.rel.SetRel.Operation.MINUS_PRIMARY;
import static dev.strait.plan.rel.SetRel.Operation.MINUS_PRIMARY_ALL;
import static dev.strait.plan.rel.SetRel.Operation.UNION_ALL;
import static dev.strait.plan.rel.SetRel.Operation.UNION_DISTINCT;

import dev.strait.plan.rel.Rel;
import dev.strait.plan.rel.SetRel;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.function.UnaryOperator;

/** Mistakes in unions, differences and intersections. */
final class SetBugs {
  private SetBugs() {}

  static List<Bug> all() {
    return List.of(
        inSet(UNION_ALL, "drops duplicates", set -> set.withOperation(UNION_DISTINCT)),
        inSet(
            UNION_DISTINCT,
            "drops duplicates only within each input",
            set ->
                set.withOperation(UNION_ALL)
                    .withInputs(Rewrites.each(set.inputs(), Rewrites::distinct))),
        inSet(MINUS_PRIMARY, "subtracts counts", set -> set.withOperation(MINUS_PRIMARY_ALL)),
        inSet(
            MINUS_PRIMARY,
            "never removes a row with a null",
            set -> withSecondaries(set, Rewrites::withoutNulls)),
        inSet(
            MINUS_PRIMARY_ALL,
            "removes one copy for each input",
            set -> withSecondaries(set, Rewrites::distinct)),
        inSet(
            MINUS_MULTISET,
            "drops duplicates",
            set -> set.withInputs(Rewrites.each(set.inputs(), Rewrites::distinct))),
        inSet(
            INTERSECTION_PRIMARY,
            "never matches a row with a null",
            set -> withSecondaries(set, Rewrites::withoutNulls)),
        inSet(
            INTERSECTION_MULTISET,
            "keeps duplicates",
            set -> set.withOperation(INTERSECTION_MULTISET_ALL)),
        inSet(
            INTERSECTION_MULTISET_ALL,
            "drops duplicates",
            set -> set.withOperation(INTERSECTION_MULTISET)),
        inRelation(
            "a difference or an intersection reads only two inputs",
            SetRel.class,
            set ->
                set.operation().name().startsWith("UNION")
                    ? set
                    : set.withInputs(set.inputs().subList(0, 2))),
        inSet(
            INTERSECTION_PRIMARY,
            "needs a row in every input",
            set -> set.inputs().size() > 2 ? set.withOperation(INTERSECTION_MULTISET) : set),
        inSet(
            MINUS_PRIMARY,
            "is an anti join, and keeps duplicates",
            set -> withOneSecondary(set).withOperation(MINUS_MULTISET)),
        inSet(MINUS_MULTISET, "removes a row that any input has", SetBugs::withOneSecondary),
        inSet(
            SetRel.Operation.MINUS_PRIMARY_ALL,
            "removes every copy",
            set -> withOneSecondary(set).withOperation(SetRel.Operation.MINUS_MULTISET)),
        inSet(
            SetRel.Operation.INTERSECTION_MULTISET_ALL,
            "never matches a row with a null",
            set -> withSecondaries(set, Rewrites::withoutNulls)),
        inSet(
            SetRel.Operation.UNION_DISTINCT,
            "drops duplicates only among its first two inputs",
            SetBugs::distinctInFirstTwo));
  }

  private static Bug inSet(SetRel.Operation operation, String mistake, Function<SetRel, Rel> rule) {
    return inRelation(
        "`" + operation + "` " + mistake,
        SetRel.class,
        set -> set.operation() == operation ? rule.apply(set) : set);
  }

  private static Rel withSecondaries(SetRel set, UnaryOperator<Rel> change) {
    List<Rel> inputs = new ArrayList<>(Rewrites.each(set.inputs(), change));
    inputs.set(0, set.inputs().get(0));
    return set.withInputs(inputs);
  }

  private static SetRel withOneSecondary(SetRel set) {
    List<Rel> inputs = set.inputs();
    return inputs.size() == 2
        ? set
        : set.withInputs(
            List.of(inputs.get(0), SetRel.of(UNION_ALL, inputs.subList(1, inputs.size()))));
  }

  private static Rel distinctInFirstTwo(SetRel set) {
    if (set.inputs().size() < 3) {
      return set;
    }
    List<Rel> inputs = new ArrayList<>(set.inputs().subList(1, set.inputs().size()));
    inputs.set(0, SetRel.of(SetRel.Operation.UNION_DISTINCT, set.inputs().subList(0, 2)));
    return set.withOperation(SetRel.Operation.UNION_ALL).withInputs(inputs);
  }
}
