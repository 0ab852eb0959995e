package dev.strait.rewrite.internal;

import dev.strait.plan.Node;
import dev.strait.plan.Plan;
import dev.strait.plan.Root;
import dev.strait.plan.expr.FieldReference;
import dev.strait.plan.expr.Mask;
import dev.strait.plan.expr.Segment;
import dev.strait.plan.expr.Selection;
import dev.strait.plan.expr.SetPredicate;
import dev.strait.plan.rel.AggregateRel;
import dev.strait.plan.rel.CrossRel;
import dev.strait.plan.rel.DdlRel;
import dev.strait.plan.rel.ExpandRel;
import dev.strait.plan.rel.ExtensionRel;
import dev.strait.plan.rel.Join;
import dev.strait.plan.rel.LateralJoinRel;
import dev.strait.plan.rel.ReadRel;
import dev.strait.plan.rel.ReferenceRel;
import dev.strait.plan.rel.Rel;
import dev.strait.plan.rel.SetRel;
import dev.strait.plan.rel.UpdateRel;
import dev.strait.plan.rel.WriteRel;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Stream;

/** Follows table columns through a plan, and marks those whose values matter. */
public final class ColumnUses {
  private final Scope<List<Origin>> scope = new Scope<>();
  private final Map<List<String>, List<Origin>> tables = new LinkedHashMap<>();
  private final Set<List<String>> withoutSchema = new HashSet<>();
  private final Entries<List<Origin>> entries;

  /** Stands for every computed column: the references in its expression are marked instead. */
  private final Origin computed = new Origin("");

  private static final class Origin {
    final String name;
    boolean used;

    Origin(String name) {
      this.name = name;
    }
  }

  private ColumnUses(Plan plan) {
    entries = new Entries<>(plan.entries(), i -> columnsOf(plan.entries().get(i).input()));
  }

  public static Map<List<String>, Set<String>> of(Plan plan) {
    ColumnUses uses = new ColumnUses(plan);
    List<List<Origin>> outputs = uses.entries.all();
    for (int i = 0; i < outputs.size(); i++) {
      if (plan.entries().get(i) instanceof Root) {
        mark(outputs.get(i));
      }
    }
    Map<List<String>, Set<String>> columns = new LinkedHashMap<>();
    uses.tables.forEach(
        (table, origins) -> {
          Set<String> names = new LinkedHashSet<>();
          origins.stream().filter(origin -> origin.used).forEach(origin -> names.add(origin.name));
          columns.put(table, Collections.unmodifiableSet(names));
        });
    columns.keySet().removeAll(uses.withoutSchema);
    return Collections.unmodifiableMap(columns);
  }

  /** May be shorter than the schema; the columns past its end are computed. */
  private List<Origin> columnsOf(Rel rel) {
    if (rel instanceof ReferenceRel reference) {
      return Objects.requireNonNullElse(entries.result(reference.ordinal()), List.of());
    }
    List<List<Origin>> inputs = new ArrayList<>();
    for (Rel input : rel.inputs()) {
      inputs.add(padded(columnsOf(input), input));
      if (rel instanceof LateralJoinRel && inputs.size() == 1) {
        scope.anchor(rel.common(), inputs.get(0));
      }
    }
    if (!rel.inputs().stream().allMatch(Rel::hasKnownSchema)) {
      // No ordinal after such an input can be followed, so any column may be meant.
      inputs.forEach(ColumnUses::mark);
    }
    List<Origin> table = tableOf(rel);
    List<Origin> direct = directColumns(rel, inputs, table);
    List<Node> children = rel.children();
    for (int i = inputs.size(); i < children.size(); i++) {
      scope.enterRow(
          switch (SeenRow.by(rel, i, children.size())) {
            case NONE -> List.of();
            case FIRST -> inputs.get(0);
            case SECOND -> inputs.get(1);
            case BOTH -> concat(inputs.get(0), inputs.get(1));
            case OUTPUT -> direct;
            case TABLE -> table;
          },
          rel.common());
      markReferences(children.get(i));
    }
    List<Integer> emit = rel.common().emit();
    List<Origin> output = emit == null ? direct : select(direct, emit);
    scope.anchor(rel.common(), output);
    return output;
  }

  private List<Origin> directColumns(Rel rel, List<List<Origin>> inputs, List<Origin> table) {
    if (rel instanceof ReadRel read) {
      Mask mask = read.projection();
      return mask == null ? table : select(table, ordinalsOf(mask));
    }
    if (rel instanceof Join join) {
      return concat(
          join.type().outputsLeft() ? inputs.get(0) : List.of(),
          join.type().outputsRight() ? inputs.get(1) : List.of());
    }
    if (rel instanceof CrossRel) {
      return concat(inputs.get(0), inputs.get(1));
    }
    if (rel instanceof ExpandRel expand) {
      List<Origin> columns = new ArrayList<>(inputs.get(0));
      Collections.fill(
          columns.subList(0, Math.min(expand.fields().size(), columns.size())), computed);
      return columns;
    }
    if (rel instanceof UpdateRel update) {
      mark(select(table, update.assignments().stream().map(UpdateRel.Assignment::column).toList()));
      return List.of();
    }
    if (rel instanceof SetRel
        || rel instanceof WriteRel
        || rel instanceof DdlRel
        || rel instanceof ExtensionRel) {
      inputs.forEach(ColumnUses::mark);
      mark(table);
      return List.of();
    }
    return rel instanceof AggregateRel ? List.of() : inputs.get(0);
  }

  private List<Origin> tableOf(Rel rel) {
    TableAccess access = TableAccess.of(rel);
    if (access == null) {
      return List.of();
    }
    if (access.schema() == null) {
      withoutSchema.add(access.table().names());
      return List.of();
    }
    List<Origin> columns =
        access.schema().fields().stream().map(field -> new Origin(field.name())).toList();
    tables.computeIfAbsent(access.table().names(), unused -> new ArrayList<>()).addAll(columns);
    return columns;
  }

  private void markReferences(Node node) {
    if (node instanceof FieldReference reference) {
      List<Origin> row = scope.at(reference.root());
      if (row != null) {
        mark(select(row, ordinalsOf(reference)));
      }
    }
    for (Node child : node.children()) {
      if (child instanceof Rel inner) {
        scope.enterSubquery();
        List<Origin> columns = columnsOf(inner);
        scope.leaveSubquery();
        if (!(node instanceof SetPredicate predicate
            && predicate.operation() == SetPredicate.Operation.EXISTS)) {
          mark(columns);
        }
      } else {
        markReferences(child);
      }
    }
  }

  private static List<Integer> ordinalsOf(FieldReference reference) {
    Mask mask = reference.mask();
    if (mask != null) {
      return ordinalsOf(mask);
    }
    return reference.path().get(0) instanceof Segment.Field field
        ? List.of(field.ordinal())
        : List.of();
  }

  private static List<Integer> ordinalsOf(Mask mask) {
    return mask.selection().fields().stream().map(Selection.Field::ordinal).toList();
  }

  private List<Origin> padded(List<Origin> columns, Rel rel) {
    int missing = rel.schema().fields().size() - columns.size();
    return missing > 0 ? concat(columns, Collections.nCopies(missing, computed)) : columns;
  }

  private List<Origin> select(List<Origin> row, List<Integer> ordinals) {
    return ordinals.stream().map(i -> i >= 0 && i < row.size() ? row.get(i) : computed).toList();
  }

  private static List<Origin> concat(List<Origin> left, List<Origin> right) {
    return Stream.concat(left.stream(), right.stream()).toList();
  }

  private static void mark(List<Origin> columns) {
    columns.forEach(column -> column.used = true);
  }
}
