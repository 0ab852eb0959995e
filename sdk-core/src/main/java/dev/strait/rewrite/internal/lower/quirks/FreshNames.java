package dev.strait.rewrite.internal.lower.quirks;

import dev.strait.plan.Node;
import dev.strait.plan.rel.ReadRel;
import dev.strait.plan.rel.Rel;
import dev.strait.plan.rel.SetRel;
import dev.strait.plan.rel.VirtualTable;
import dev.strait.rewrite.Nodes;
import dev.strait.type.CompositeType;
import dev.strait.type.NamedStruct;
import dev.strait.type.StructType;
import dev.strait.type.Type;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/**
 * Gives columns names that a plan does not have yet. A plan can name columns only in a read, but a
 * union has the names of its first input, which may be empty.
 */
public final class FreshNames {
  private final Set<String> taken = new HashSet<>();
  private int lastNumber;

  public FreshNames(List<Rel> trees) {
    for (Rel tree : trees) {
      for (Node node : Nodes.walk(tree).toList()) {
        if (node instanceof ReadRel read && read.baseSchema() != null) {
          taken.addAll(read.baseSchema().names());
        }
      }
    }
  }

  /** The same rows, in no order. */
  Rel renamed(Rel rel) {
    Rel names = ReadRel.of(new VirtualTable(List.of()), of(rel.schema()));
    return SetRel.of(SetRel.Operation.UNION_ALL, List.of(names, rel));
  }

  NamedStruct of(StructType row) {
    List<String> names = new ArrayList<>();
    int count = namesIn(row);
    while (names.size() < count) {
      String name = "c" + ++lastNumber;
      if (taken.add(name)) {
        names.add(name);
      }
    }
    return new NamedStruct(names, row);
  }

  private static int namesIn(Type type) {
    return (type instanceof StructType struct ? struct.fields().size() : 0)
        + (type instanceof CompositeType composite
            ? composite.children().stream().mapToInt(FreshNames::namesIn).sum()
            : 0);
  }
}
