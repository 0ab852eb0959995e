package dev.strait.testkit.internal.generate;

import dev.strait.plan.literal.Literal;
import dev.strait.plan.literal.NullLiteral;
import dev.strait.testkit.internal.choice.Choices;
import dev.strait.testkit.internal.choice.DeadEnd;
import dev.strait.type.StructType;
import dev.strait.type.Type;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/**
 * The few values of each type that a plan's tables and literals share, so that rows repeat, tie and
 * match.
 */
final class ValuePool {
  private static final int SIZE = 5;
  private static final int DRAWS = 12;
  private static final int PERCENT_NULL = 16;

  private final GenerationContext context;
  private final Choices choices;
  private final Map<Type, List<Literal>> byType = new HashMap<>();

  ValuePool(GenerationContext context) {
    this.context = context;
    this.choices = context.choices;
  }

  /** One of the values, or one beside it. */
  Literal literal(Type type) {
    if (type.nullable() && choices.chance(40)) {
      return NullLiteral.of(type);
    }
    return beside(choices.of(valuesOf(type)), type);
  }

  /** Mostly the value itself. */
  Literal beside(Literal value, Type type) {
    Literal other = choices.chance(25) ? context.literals.beside(value, type) : null;
    return other != null ? other : value.withNullable(type.nullable());
  }

  /**
   * @param repeats false for rows that share no value but null, as keys do
   */
  List<List<Literal>> rows(StructType row, int count, boolean repeats) {
    // A column has only some of the values, so that it lacks a few that another has.
    List<List<Literal>> columns = new ArrayList<>();
    for (Type type : row.fields()) {
      List<Literal> values = choices.shuffled(valuesOf(type));
      columns.add(values.subList(0, Math.min(values.size(), choices.between(SIZE - 2, SIZE - 1))));
    }
    List<List<Literal>> rows = new ArrayList<>();
    for (int i = 0; i < count; i++) {
      if (repeats && i > 0 && choices.chance(27)) {
        rows.add(choices.of(rows));
        continue;
      }
      List<Literal> cells = new ArrayList<>();
      for (Type type : row.fields()) {
        List<Literal> values = columns.get(cells.size());
        cells.add(
            type.nullable() && (choices.chance(PERCENT_NULL) || (!repeats && i >= values.size()))
                ? NullLiteral.of(type)
                : values
                    .get(repeats ? choices.below(values.size()) : i % values.size())
                    .withNullable(type.nullable()));
      }
      rows.add(cells);
    }
    // Null logic needs nulls on both sides, which chance alone gives too seldom.
    for (int column = 0; repeats && count > 2 && column < columns.size(); column++) {
      Type type = row.fields().get(column);
      int ordinal = column;
      if (type.nullable()
          && rows.stream().noneMatch(cells -> cells.get(ordinal) instanceof NullLiteral)
          && choices.chance(70)) {
        int changed = choices.below(count);
        rows.set(changed, new ArrayList<>(rows.get(changed)));
        rows.get(changed).set(column, NullLiteral.of(type));
      }
    }
    return rows;
  }

  private List<Literal> valuesOf(Type type) {
    Type required = type.withNullable(false);
    List<Literal> known = byType.get(required);
    if (known == null) {
      context.literals.newTheme(choices.chance(40));
      Set<Literal> values = new LinkedHashSet<>();
      for (int i = 0; i < DRAWS && values.size() < SIZE; i++) {
        Literal value = context.literals.notNull(required);
        if (context.settings.permits(value)) {
          values.add(value);
        }
      }
      known = List.copyOf(values);
      byType.put(required, known);
    }
    if (known.isEmpty()) {
      // A target may take a type only in some places, and not in a table.
      throw new DeadEnd();
    }
    return known;
  }
}
