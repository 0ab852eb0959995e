package dev.strait.plan.rel;

import static java.util.Objects.requireNonNull;

import dev.strait.plan.Node;
import dev.strait.plan.internal.Children;
import dev.strait.plan.internal.Replacements;
import dev.strait.plan.internal.Rows;
import dev.strait.plan.internal.Typing;
import dev.strait.type.StructType;
import dev.strait.type.Type;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A union, intersection or difference. It has the first input's types; nullability goes by the
 * operation.
 */
public final class SetRel extends Rel {
  private final Operation operation;
  private final List<Rel> inputs;

  private SetRel(RelCommon common, Operation operation, List<Rel> inputs) {
    super(common, derive(operation, inputs));
    this.operation = requireNonNull(operation, "operation");
    this.inputs = List.copyOf(inputs);
  }

  public static SetRel of(Operation operation, List<Rel> inputs) {
    return new SetRel(RelCommon.NONE, operation, inputs);
  }

  public Operation operation() {
    return operation;
  }

  /** The primary input, then the secondary ones. */
  @Override
  public List<Rel> inputs() {
    return inputs;
  }

  public SetRel withOperation(Operation operation) {
    return new SetRel(common(), operation, inputs);
  }

  public SetRel withInputs(List<Rel> inputs) {
    return new SetRel(common(), operation, inputs);
  }

  @Override
  public SetRel withCommon(RelCommon common) {
    return new SetRel(common, operation, inputs);
  }

  @Override
  public List<Node> children() {
    return new Children().addAll(inputs).toList();
  }

  @Override
  public SetRel withChildren(List<? extends Node> children) {
    Replacements in = new Replacements(this, children);
    return new SetRel(common(), operation, in.list(Rel.class, inputs));
  }

  @Override
  public <R extends @Nullable Object> R accept(RelVisitor<R> visitor) {
    return visitor.visitSet(this);
  }

  @Override
  protected List<?> parts() {
    return List.of(common(), operation, inputs);
  }

  private static StructType derive(Operation operation, List<Rel> inputs) {
    if (inputs.isEmpty() || !inputs.get(0).hasKnownSchema()) {
      return Rows.UNKNOWN;
    }
    StructType primary = inputs.get(0).schema();
    List<Rel> secondaries = inputs.subList(1, inputs.size());
    Type[] columns = new Type[primary.fields().size()];
    for (int i = 0; i < columns.length; i++) {
      columns[i] = column(operation, primary.fields().get(i), secondaries, i);
    }
    return Rows.of(columns);
  }

  private static Type column(
      Operation operation, Type primary, List<Rel> secondaries, int ordinal) {
    Type union = primary;
    int nullables = 0;
    for (Rel input : secondaries) {
      Type other = Rows.column(input.schema(), ordinal);
      union = Typing.either(union, other);
      nullables += other.nullable() ? 1 : 0;
    }
    return switch (operation) {
      case MINUS_PRIMARY, MINUS_PRIMARY_ALL, MINUS_MULTISET -> primary;
      case INTERSECTION_PRIMARY -> primary.withNullable(primary.nullable() && nullables > 0);
      case INTERSECTION_MULTISET, INTERSECTION_MULTISET_ALL ->
          primary.withNullable(primary.nullable() && nullables == secondaries.size());
      case UNSPECIFIED, UNION_DISTINCT, UNION_ALL -> union;
    };
  }

  /**
   * SQL's {@code EXCEPT} is {@code MINUS_PRIMARY}; its {@code INTERSECT} is {@code
   * INTERSECTION_MULTISET}.
   */
  public enum Operation {
    UNSPECIFIED,
    MINUS_PRIMARY,
    MINUS_PRIMARY_ALL,
    MINUS_MULTISET,
    INTERSECTION_PRIMARY,
    INTERSECTION_MULTISET,
    INTERSECTION_MULTISET_ALL,
    UNION_DISTINCT,
    UNION_ALL
  }
}
