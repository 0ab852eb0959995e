package dev.strait.rewrite.internal.lower;

import dev.strait.plan.expr.Expression;
import dev.strait.plan.literal.Literals;
import dev.strait.plan.rel.AggregateRel;
import dev.strait.plan.rel.Rel;
import dev.strait.plan.rel.RelCommon;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;

/**
 * Removes grouping sets: each becomes an aggregate of its own over a copy of the input. Also mends
 * a single set that does not list each key once and in order. Needs a project and, for several
 * sets, {@code UNION_ALL}.
 */
public final class GroupingSetsToUnion {
  private GroupingSetsToUnion() {}

  /** Whether it groups by just its keys, in their order. */
  public static boolean isPlain(AggregateRel aggregate) {
    List<List<Integer>> sets = aggregate.groupingSets();
    return sets.isEmpty() || sets.equals(List.of(Columns.range(0, aggregate.keys().size())));
  }

  /**
   * The same rows and columns.
   *
   * @param copying is told of a tree that the result has more than once
   */
  public static Rel apply(AggregateRel aggregate, Consumer<Rel> copying) {
    List<List<Integer>> sets = aggregate.groupingSets();
    if (sets.isEmpty() && !aggregate.keys().isEmpty()) {
      throw new Refusal("an aggregate has keys, but no grouping set");
    } else if (sets.size() > 1) {
      copying.accept(aggregate);
    }
    List<Rel> parts = new ArrayList<>();
    for (List<Integer> set : sets.isEmpty() ? List.of(List.<Integer>of()) : sets) {
      parts.add(part(aggregate, set, parts.size()));
    }
    return Replacements.typedAs(aggregate, Replacements.unionAll(parts));
  }

  private static Rel part(AggregateRel aggregate, List<Integer> set, int index) {
    List<Expression> keys = aggregate.keys();
    Rel groups =
        Groupings.grouped(
            aggregate.input(),
            set.stream().map(keys::get).toList(),
            aggregate.measures(),
            Replacements.anchorOf(aggregate));
    List<Expression> values = new ArrayList<>();
    for (int key = 0; key < keys.size(); key++) {
      int column = set.indexOf(key);
      values.add(
          column < 0 ? Replacements.nullLike(keys.get(key).type()) : Columns.at(groups, column));
    }
    values.addAll(Columns.at(groups, Columns.range(set.size(), Columns.width(groups))));
    if (aggregate.groupingSets().size() > 1) {
      values.add(Literals.i32(index));
    }
    return Replacements.projected(groups, values, RelCommon.NONE);
  }
}
