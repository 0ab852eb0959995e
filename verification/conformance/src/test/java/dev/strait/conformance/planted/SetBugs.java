package dev.strait.conformance.planted;

import static dev.strait.conformance.planted.Bug.inRelation;
import static dev.strait.conformance.planted.Emits.emittedAs;
import static dev.strait.conformance.planted.Rewrites.apartIfNull;
import static dev.strait.conformance.planted.Rewrites.withoutAnchors;
import static dev.strait.plan.rel.SetRel.Operation.INTERSECTION_MULTISET;
import static dev.strait.plan.rel.SetRel.Operation.INTERSECTION_MULTISET_ALL;
import static dev.strait.plan.rel.SetRel.Operation.INTERSECTION_PRIMARY;
import static dev.strait.plan.rel.SetRel.Operation.MINUS_MULTISET;
import static dev.strait.plan.rel.SetRel.Operation.MINUS_PRIMARY;
import static dev.strait.plan.rel.SetRel.Operation.MINUS_PRIMARY_ALL;
import static dev.strait.plan.rel.SetRel.Operation.UNION_ALL;
import static dev.strait.plan.rel.SetRel.Operation.UNION_DISTINCT;

import dev.strait.plan.expr.Expression;
import dev.strait.plan.literal.Literals;
import dev.strait.plan.rel.CrossRel;
import dev.strait.plan.rel.JoinRel;
import dev.strait.plan.rel.JoinType;
import dev.strait.plan.rel.ProjectRel;
import dev.strait.plan.rel.Rel;
import dev.strait.plan.rel.SetRel;
import dev.strait.type.Type;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;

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
            SetBugs::distinctInFirstTwo),
        inSet(
            SetRel.Operation.UNION_DISTINCT,
            "keeps every copy of a row with a null",
            SetBugs::keepingNullsApart),
        inSet(
            SetRel.Operation.MINUS_PRIMARY_ALL,
            "subtracts the primary input from the second",
            SetBugs::withFirstTwoSwapped),
        inSet(
            SetRel.Operation.INTERSECTION_MULTISET_ALL,
            "keeps as many copies as the primary input has",
            set -> asJoins(set, JoinType.LEFT_SEMI, Integer.MAX_VALUE, false)),
        inSet(
            SetRel.Operation.UNION_ALL,
            "loses its inputs after the second",
            set -> set.withInputs(set.inputs().subList(0, 2))),
        inSet(
            SetRel.Operation.MINUS_PRIMARY,
            "compares only the first column",
            set -> asJoins(set, JoinType.LEFT_ANTI, 1, true)),
        inSet(
            SetRel.Operation.UNION_DISTINCT,
            "takes its first input for free of duplicates",
            SetBugs::trustingFirstInput));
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

  private static Rel keepingNullsApart(SetRel set) {
    Rel all = SetRel.of(SetRel.Operation.UNION_ALL, set.inputs());
    List<Expression> nullable =
        Rewrites.columns(all).stream().filter(column -> column.type().nullable()).toList();
    return nullable.isEmpty()
        ? set
        : emittedAs(set, Rewrites.distinct(ProjectRel.of(all, List.of(apartIfNull(nullable)))));
  }

  /** Inputs that differ in their types stay, since the result could not hold the other's nulls. */
  private static Rel withFirstTwoSwapped(SetRel set) {
    List<Rel> inputs = new ArrayList<>(set.inputs());
    Collections.swap(inputs, 0, 1);
    List<Type> had = inputs.get(1).schema().fields();
    List<Type> has = inputs.get(0).schema().fields();
    return IntStream.range(0, had.size())
            .anyMatch(i -> has.get(i).nullable() && !had.get(i).nullable())
        ? set
        : set.withInputs(inputs);
  }

  /** Joins the primary input with each other one, on at most so many columns. */
  private static Rel asJoins(SetRel set, JoinType type, int compared, boolean distinct) {
    Rel rows = set.inputs().get(0);
    int width = rows.schema().fields().size();
    for (Rel other : set.inputs().subList(1, set.inputs().size())) {
      List<Expression> pair = Rewrites.columns(CrossRel.of(rows, other));
      Expression same = Literals.bool(true);
      for (int i = 0; i < Math.min(width, compared); i++) {
        same =
            Rewrites.test(
                "and",
                same,
                Rewrites.test("is_not_distinct_from", pair.get(i), pair.get(width + i)));
      }
      rows = JoinRel.of(rows, other, type, same);
    }
    return emittedAs(set, distinct ? Rewrites.distinct(rows) : rows);
  }

  private static Rel trustingFirstInput(SetRel set) {
    Rel first = set.inputs().get(0);
    if (Rewrites.hasOuter(first)) {
      return set;
    }
    Rel added =
        SetRel.of(
            SetRel.Operation.MINUS_PRIMARY,
            List.of(
                SetRel.of(SetRel.Operation.UNION_DISTINCT, set.inputs()), withoutAnchors(first)));
    return set.withOperation(SetRel.Operation.UNION_ALL)
        .withInputs(List.of(withoutAnchors(first), added));
  }
}
