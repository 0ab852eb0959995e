package dev.strait.rewrite.internal.lower;

import dev.strait.plan.Node;
import dev.strait.plan.expr.Call;
import dev.strait.plan.expr.Expression;
import dev.strait.plan.expr.SortField;
import dev.strait.plan.expr.WindowCall;
import dev.strait.plan.expr.WindowFrame;
import dev.strait.plan.internal.analysis.StandardFunctions;
import dev.strait.plan.rel.FetchRel;
import dev.strait.plan.rel.Rel;
import dev.strait.plan.rel.SortRel;
import dev.strait.plan.rel.TopNRel;
import dev.strait.plan.rel.WindowRel;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Stream;

/** Tells where two copies of a tree might give different rows, each of them right. */
public final class EngineChoices {
  private static final Set<String> BY_PLACE =
      Set.of("row_number", "ntile", "lag", "lead", "first_value", "last_value", "nth_value");
  private static final Set<String> BY_PEERS =
      Set.of("rank", "dense_rank", "percent_rank", "cume_dist");

  private EngineChoices() {}

  /** Whether this relation itself may pick among rows that differ. */
  public static boolean areMadeBy(Rel rel) {
    if (rel instanceof FetchRel fetch) {
      return !(fetch.input() instanceof SortRel sort
          && cover(sort.input(), List.of(), sort.sorts()));
    } else if (rel instanceof TopNRel top) {
      return (top.mode() != TopNRel.Mode.WITH_TIES || top.offset() != null)
          && !cover(top.input(), List.of(), top.sorts());
    }
    for (Node part : Columns.partsOf(rel)) {
      if (part instanceof Call call && StandardFunctions.nameOf(call).equals("any_value")) {
        return true;
      } else if (part instanceof WindowCall call
          && dependsOnPlace(call)
          && !rel.inputs().isEmpty()
          && !(rel instanceof WindowRel window
              ? cover(window.input(), window.partitions(), window.sorts())
              : cover(rel.inputs().get(0), call.partitions(), call.sorts()))) {
        return true;
      }
    }
    return false;
  }

  static boolean dependsOnPlace(WindowCall call) {
    String name = StandardFunctions.nameOf(call);
    return BY_PLACE.contains(name)
        || (!BY_PEERS.contains(name) && call.frame().unit() != WindowFrame.Unit.RANGE);
  }

  /** Whether rows that tie are equal. */
  private static boolean cover(Rel input, List<Expression> partitions, List<SortField> sorts) {
    Stream<Expression> ordered =
        sorts.stream()
            .filter(
                sort ->
                    sort.comparison() == null && sort.direction() != SortField.Direction.CLUSTERED)
            .map(SortField::expression);
    return Stream.concat(partitions.stream(), ordered)
            .map(Columns::plain)
            .filter(Objects::nonNull)
            .distinct()
            .count()
        == Columns.width(input);
  }
}
