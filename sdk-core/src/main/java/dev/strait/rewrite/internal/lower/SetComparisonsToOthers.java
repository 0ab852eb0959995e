package dev.strait.rewrite.internal.lower;

import dev.strait.plan.Node;
import dev.strait.plan.expr.AggregateCall;
import dev.strait.plan.expr.Expression;
import dev.strait.plan.expr.FieldReference;
import dev.strait.plan.expr.WindowCall;
import dev.strait.plan.internal.analysis.StandardFunctions;
import dev.strait.plan.literal.Literals;
import dev.strait.plan.rel.AggregateRel;
import dev.strait.plan.rel.FilterRel;
import dev.strait.plan.rel.JoinRel;
import dev.strait.plan.rel.JoinType;
import dev.strait.plan.rel.Rel;
import dev.strait.plan.rel.RelCommon;
import dev.strait.plan.rel.SetRel;
import dev.strait.plan.rel.SetRel.Operation;
import dev.strait.type.StructType;
import dev.strait.type.Types;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.Stream;

/**
 * Removes a difference or an intersection. It uses another set operation where the target has one
 * that fits; else {@code UNION_ALL} of tagged rows and an aggregate with {@code min} and {@code
 * max}; else a semi or anti join on null-safe keys. Those that count duplicates need {@code
 * row_number}, and {@code MINUS_MULTISET} needs the anti join.
 */
public final class SetComparisonsToOthers {
  private static final int PRIMARY = 0;
  private static final int SECONDARY = 1;

  private final Predicate<Node> targetHas;

  private SetComparisonsToOthers(Predicate<Node> targetHas) {
    this.targetHas = targetHas;
  }

  public static boolean appliesTo(SetRel set) {
    return set.operation().name().startsWith("MINUS")
        || set.operation().name().startsWith("INTERSECTION");
  }

  public static Rel apply(SetRel set, Predicate<Node> targetHas) {
    return Replacements.typedAs(set, new SetComparisonsToOthers(targetHas).rowsOf(set));
  }

  private Rel rowsOf(SetRel set) {
    Rel primary = set.inputs().get(0);
    List<Rel> others = set.inputs().subList(1, set.inputs().size());
    List<Integer> columns = Columns.range(0, Columns.width(primary));
    return switch (set.operation()) {
      case MINUS_PRIMARY -> minus(primary, Replacements.unionAll(others));
      case MINUS_PRIMARY_ALL ->
          Columns.select(
              minus(numbered(primary), numbered(Replacements.unionAll(others))), columns);
      case MINUS_MULTISET -> joined(primary, inAll(others), JoinType.LEFT_ANTI);
      case INTERSECTION_PRIMARY -> inBoth(primary, Replacements.unionAll(others));
      case INTERSECTION_MULTISET -> inAll(set.inputs());
      case INTERSECTION_MULTISET_ALL ->
          Columns.select(inAll(set.inputs().stream().map(this::numbered).toList()), columns);
      case UNION_ALL, UNION_DISTINCT, UNSPECIFIED ->
          throw new IllegalArgumentException(set.operation() + " compares no rows");
    };
  }

  private Rel inAll(List<Rel> inputs) {
    return inputs.stream().reduce(this::inBoth).orElseThrow();
  }

  private Rel minus(Rel left, Rel right) {
    return compared(left, right, List.of(Operation.MINUS_PRIMARY), JoinType.LEFT_ANTI);
  }

  private Rel inBoth(Rel left, Rel right) {
    return compared(
        left,
        right,
        List.of(Operation.INTERSECTION_MULTISET, Operation.INTERSECTION_PRIMARY),
        JoinType.LEFT_SEMI);
  }

  /** The distinct rows of {@code left} that a join of this type would keep. */
  private Rel compared(Rel left, Rel right, List<Operation> operations, JoinType type) {
    for (Operation operation : operations) {
      Rel set = SetsToPairs.pair(operation, left, right);
      if (targetHas.test(set)) {
        return set;
      }
    }
    Rel tagged =
        SetsToPairs.pair(
            Operation.UNION_ALL,
            Columns.append(left, List.of(Literals.i32(PRIMARY))),
            Columns.append(right, List.of(Literals.i32(SECONDARY))));
    int width = Columns.width(left);
    List<AggregateRel.Measure> extremes =
        Stream.of("min:i32", "max:i32")
            .map(
                name ->
                    new AggregateRel.Measure(
                        AggregateCall.of(
                            StandardFunctions.id("arithmetic", name),
                            List.of(Columns.at(tagged, width)),
                            Types.I32.withNullable(true)),
                        null))
            .toList();
    if (!targetHas.test(tagged)
        || !extremes.stream().allMatch(measure -> targetHas.test(measure.call()))) {
      return Groupings.distinct(joined(left, right, type));
    }
    Rel groups =
        Groupings.grouped(
            tagged, Columns.at(tagged, Columns.range(0, width)), extremes, RelCommon.NONE);
    Expression lowest = Columns.at(groups, width);
    Expression highest = Columns.at(groups, width + 1);
    Expression kept =
        type == JoinType.LEFT_SEMI
            ? StandardFunctions.compare("not_equal", lowest, highest)
            : StandardFunctions.compare("equal", highest, Literals.i32(PRIMARY));
    return Columns.select(FilterRel.of(groups, kept), Columns.range(0, width));
  }

  private static Rel joined(Rel left, Rel right, JoinType type) {
    StructType row = Columns.both(left, right);
    int width = Columns.width(left);
    return JoinRel.of(
        left,
        right,
        type,
        Conditions.all(
            Columns.range(0, width).stream()
                .map(
                    i ->
                        Conditions.sameKey(
                            FieldReference.column(row, i), FieldReference.column(row, width + i)))
                .toList()));
  }

  /** Numbering the duplicates of each row makes a set of a multiset. */
  private Rel numbered(Rel rel) {
    WindowCall number =
        WindowCall.of(
                StandardFunctions.id("arithmetic", "row_number:"),
                List.of(),
                Types.I64.withNullable(true))
            .withPartitions(Columns.all(rel));
    if (!targetHas.test(number)) {
      throw new Refusal(
          "the target has neither this set operation nor row_number, to count duplicates with");
    }
    return Columns.append(rel, List.of(number));
  }
}
