package dev.strait.plan.rel;

import dev.strait.plan.AdvancedExtension;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A table or view in a catalog that producer and consumer share.
 *
 * @param names from the outermost namespace to the table
 */
public record NamedTable(List<String> names, @Nullable AdvancedExtension advancedExtension)
    implements ReadSource, WriteTarget {
  public NamedTable {
    names = List.copyOf(names);
  }

  public static NamedTable of(String... names) {
    return new NamedTable(List.of(names), null);
  }
}
