package dev.strait.eval.internal.rel;

import dev.strait.eval.internal.run.CompiledRelation;
import dev.strait.eval.internal.run.Parts;
import dev.strait.eval.internal.run.Rows;
import dev.strait.eval.internal.run.Run;
import dev.strait.eval.internal.value.LiteralValues;
import dev.strait.eval.internal.value.Misfit;
import dev.strait.internal.shared.DeepStack;
import dev.strait.plan.expr.Expression;
import dev.strait.plan.internal.analysis.NodePath;
import dev.strait.plan.literal.Literal;
import dev.strait.plan.rel.ReadRel;
import dev.strait.plan.rel.VirtualTable;
import dev.strait.type.CompositeType;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * A read of a virtual table that holds only literals, and does nothing else. Most nodes of a
 * generated plan are such cells, and this spares each a step of its own.
 */
public final class LiteralRows extends CompiledRelation {
  private final Rows rows;

  private LiteralRows(Parts parts, Rows rows) {
    super(parts);
    this.rows = rows;
  }

  /** Null for any other read, and for a bad literal, whose place only a step would know. */
  public static @Nullable LiteralRows of(Run run, NodePath place, ReadRel read) {
    if (!(read.source() instanceof VirtualTable table)
        || read.filter() != null
        || read.bestEffortFilter() != null
        || read.projection() != null
        || read.common().anchor() != null
        || read.baseRow().depth() > DeepStack.SHALLOW) {
      return null;
    }
    List<@Nullable Object[]> rows = new ArrayList<>(table.rows().size());
    for (List<Expression> row : table.rows()) {
      @Nullable Object[] values = new Object[row.size()];
      for (int i = 0; i < values.length; i++) {
        if (!(row.get(i) instanceof Literal literal)
            || (literal.type() instanceof CompositeType && literal.depth() > DeepStack.SHALLOW)) {
          return null;
        }
        try {
          values[i] = LiteralValues.of(literal, run.userTypes());
        } catch (Misfit misfit) {
          return null;
        }
      }
      rows.add(values);
    }
    return new LiteralRows(new Parts(run, place, List.of(), Map.of()), Rows.unordered(rows));
  }

  @Override
  protected Rows compute() {
    return rows;
  }
}
