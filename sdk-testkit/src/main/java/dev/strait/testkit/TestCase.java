package dev.strait.testkit;

import static java.util.Objects.requireNonNull;

import dev.strait.eval.Evaluator;
import dev.strait.eval.Result;
import dev.strait.eval.value.Table;
import dev.strait.plan.Plan;
import dev.strait.target.AdaptedPlan;
import dev.strait.testkit.internal.generate.GeneratedCase;
import dev.strait.type.NamedStruct;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.Map;

/**
 * A plan with the rows of the named tables that it reads.
 *
 * @param tables by their names, joined by dots. Their columns are those of the plan's reads, and
 *     their values have the classes that a {@link Result} has.
 */
public record TestCase(Plan plan, Map<String, Table> tables) {
  public TestCase {
    requireNonNull(plan, "plan");
    tables = Collections.unmodifiableMap(new LinkedHashMap<>(tables));
  }

  /** An adapted plan with the given tables, and with those that its virtual tables became. */
  public static TestCase of(AdaptedPlan adapted, Map<String, Table> tables, Evaluator evaluator) {
    Map<String, Table> all = new LinkedHashMap<>(tables);
    adapted
        .tables()
        .forEach(
            (name, read) -> {
              NamedStruct schema = requireNonNull(read.baseSchema());
              all.put(
                  name,
                  Table.of(
                      schema.fields().stream().map(NamedStruct.Field::name).toList(),
                      evaluator
                          .run(Plan.of(read, schema.names()).withVersion(adapted.plan().version()))
                          .rows()));
            });
    return new TestCase(adapted.plan(), all);
  }

  /**
   * The rows that the plan means.
   *
   * @throws dev.strait.diagnostic.StraitException as {@link Evaluator#run(Plan)} does
   */
  public Result run(Evaluator evaluator) {
    return GeneratedCase.withTables(evaluator, tables).run(plan);
  }

  @Override
  public String toString() {
    StringBuilder text = new StringBuilder(plan.toString());
    tables.forEach((name, table) -> text.append('\n').append(name).append(": ").append(table));
    return text.toString();
  }
}
