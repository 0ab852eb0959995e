package dev.strait.plan.rel;

import dev.strait.plan.expr.Expression;
import dev.strait.plan.internal.Lists;
import java.util.List;

/** Rows that the plan itself holds, as literals or other expressions that need no input. */
public record VirtualTable(List<List<Expression>> rows) implements ReadSource {
  public VirtualTable {
    rows = Lists.copyOfEach(rows);
  }
}
