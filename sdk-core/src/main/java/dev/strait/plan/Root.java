package dev.strait.plan;

import static java.util.Objects.requireNonNull;

import dev.strait.plan.rel.Rel;
import dev.strait.type.NamedStruct;
import dev.strait.type.Types;
import java.util.Collections;
import java.util.List;

/**
 * A tree whose rows are a result of the plan.
 *
 * @param names the names of the columns and of the fields inside them, depth-first
 */
public record Root(Rel input, List<String> names) implements PlanEntry {
  public Root {
    requireNonNull(input, "input");
    names = List.copyOf(names);
  }

  /**
   * The result's columns with their names. Where the {@linkplain Rel#hasKnownSchema() schema is not
   * known}, each name stands for one {@code unbound} column.
   */
  public NamedStruct namedSchema() {
    return new NamedStruct(
        names,
        input.hasKnownSchema()
            ? input.schema()
            : Types.struct(Collections.nCopies(names.size(), Types.UNBOUND)));
  }
}
