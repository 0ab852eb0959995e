package dev.strait.testkit.internal.generate;

import dev.strait.eval.internal.probe.Observation;
import dev.strait.plan.expr.Expression;
import dev.strait.plan.literal.Literal;
import dev.strait.plan.rel.ProjectRel;
import dev.strait.plan.rel.Rel;
import dev.strait.testkit.internal.choice.DeadEnd;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Tries an expression on rows of operands, and keeps those that say the most about it. */
final class ScalarTrial {
  private static final int MAX_TEXT = 200;

  private final Operands operands;
  private final Expression expression;
  private final List<List<Literal>> rows = new ArrayList<>();
  private final Observation seen;
  private final int column;
  private final int rivalCount;
  private final List<? extends Expression> rivals;

  /**
   * @param rivals expressions that could be mistaken for this one, such as with another option
   */
  ScalarTrial(
      Guide guide,
      Operands operands,
      Expression expression,
      List<? extends Expression> rivals,
      int count) {
    this.operands = operands;
    this.expression = expression;
    this.column = operands.types().size();
    this.rivalCount = rivals.size();
    this.rivals = rivals;
    for (int i = 0; i < (column == 0 ? 1 : count); i++) {
      operands.newTheme(i % 3 == 2);
      rows.add(
          switch (count > 2 ? i : -1) {
            case 0 -> operands.rowOfNulls();
            case 1 -> operands.rowOfOneValue();
            case 3, 4 -> operands.rowOfOddFloats();
            default -> operands.row();
          });
    }
    Rel project =
        ProjectRel.of(
            OperandTable.virtual(operands.types(), rows),
            Stream.concat(Stream.of(expression), rivals.stream()).toList());
    Observation observed = guide.probe.observe(project, List.of());
    if (observed == null) {
      throw new DeadEnd();
    }
    this.seen = observed;
  }

  /**
   * Up to {@code count} determined rows: first those that tell the expression from each rival, then
   * those with a result that no earlier row has.
   */
  OperandTable.Entry best(int count) {
    List<Integer> usable = usableRows(column);
    DeadEnd.unless(usable.stream().anyMatch(row -> seen.value(row, column) != null));
    Set<Integer> chosen = new LinkedHashSet<>();
    for (int rival = column + 1; rival <= column + rivalCount; rival++) {
      int other = rival;
      if (chosen.size() < count - 2 && chosen.stream().noneMatch(row -> differs(row, other))) {
        usable.stream().filter(row -> differs(row, other)).findFirst().ifPresent(chosen::add);
      }
    }
    Set<@Nullable Object> results = new HashSet<>();
    for (int row : usable) {
      if (results.add(seen.value(row, column))) {
        chosen.add(row);
      }
    }
    chosen.addAll(usable);
    return entryOf(chosen.stream().limit(count).toList());
  }

  /**
   * The rivals that some row tells from the expression, each on up to {@code count} rows with those
   * first. Operands on which an option matters are rare, so each of its values gets them.
   */
  List<OperandTable.Entry> rivalsThatDiffer(int count) {
    List<OperandTable.Entry> entries = new ArrayList<>();
    for (int i = 0; i < rivalCount; i++) {
      int rival = column + 1 + i;
      List<Integer> usable = new ArrayList<>(usableRows(rival));
      Predicate<Integer> tells = row -> !seen.isDetermined(row, column) || differs(row, rival);
      usable.sort(Comparator.comparing(row -> !tells.test(row)));
      if (!usable.isEmpty() && tells.test(usable.get(0))) {
        entries.add(
            new OperandTable.Entry(
                rivals.get(i),
                operands.types(),
                usable.stream().limit(count).map(rows::get).toList()));
      }
    }
    return entries;
  }

  /** A dead end unless some row must fail. */
  OperandTable.Entry failing() {
    List<Integer> failing =
        IntStream.range(0, rows.size())
            .filter(row -> seen.mustFail(row, column))
            .limit(1)
            .boxed()
            .toList();
    DeadEnd.unless(!failing.isEmpty());
    return entryOf(failing);
  }

  private List<Integer> usableRows(int result) {
    return IntStream.range(0, rows.size())
        .filter(row -> seen.isDetermined(row, result))
        .filter(
            row -> !(seen.value(row, result) instanceof String text) || text.length() <= MAX_TEXT)
        .boxed()
        .toList();
  }

  private boolean differs(int row, int rival) {
    return seen.mustFail(row, rival)
        || !Objects.equals(seen.value(row, column), seen.value(row, rival));
  }

  private OperandTable.Entry entryOf(List<Integer> chosen) {
    return new OperandTable.Entry(
        expression, operands.types(), chosen.stream().map(rows::get).toList());
  }
}
