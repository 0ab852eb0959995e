package dev.strait.plan.rel;

import static java.util.Objects.requireNonNull;

import dev.strait.plan.Node;
import dev.strait.plan.internal.Children;
import dev.strait.plan.internal.Replacements;
import dev.strait.plan.internal.Rows;
import dev.strait.plan.literal.Literal;
import dev.strait.type.NamedStruct;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Creates, alters or drops a table or a view. It outputs no columns. */
public final class DdlRel extends Rel {
  private final Operation operation;
  private final ObjectKind objectKind;
  private final WriteTarget target;
  private final @Nullable NamedStruct tableSchema;
  private final @Nullable List<Literal> defaults;
  private final @Nullable Rel viewDefinition;

  private DdlRel(
      RelCommon common,
      Operation operation,
      ObjectKind objectKind,
      WriteTarget target,
      @Nullable NamedStruct tableSchema,
      @Nullable List<Literal> defaults,
      @Nullable Rel viewDefinition) {
    super(common, Rows.EMPTY);
    this.operation = requireNonNull(operation, "operation");
    this.objectKind = requireNonNull(objectKind, "objectKind");
    this.target = requireNonNull(target, "target");
    this.tableSchema = tableSchema;
    this.defaults = defaults == null ? null : List.copyOf(defaults);
    this.viewDefinition = viewDefinition;
  }

  public static DdlRel of(Operation operation, ObjectKind objectKind, WriteTarget target) {
    return new DdlRel(RelCommon.NONE, operation, objectKind, target, null, null, null);
  }

  public Operation operation() {
    return operation;
  }

  public ObjectKind objectKind() {
    return objectKind;
  }

  public WriteTarget target() {
    return target;
  }

  /** The columns after the change. */
  public @Nullable NamedStruct tableSchema() {
    return tableSchema;
  }

  /** The default of each column after the change. */
  public @Nullable List<Literal> defaults() {
    return defaults;
  }

  public @Nullable Rel viewDefinition() {
    return viewDefinition;
  }

  @Override
  public List<Node> children() {
    return new Children()
        .add(viewDefinition)
        .addAll(defaults == null ? List.of() : defaults)
        .toList();
  }

  @Override
  public DdlRel withChildren(List<? extends Node> children) {
    Replacements in = new Replacements(this, children);
    Rel view = in.optional(Rel.class, viewDefinition);
    return new DdlRel(
        common(),
        operation,
        objectKind,
        target,
        tableSchema,
        defaults == null ? null : in.list(Literal.class, defaults),
        view);
  }

  public DdlRel withOperation(Operation operation) {
    return new DdlRel(
        common(), operation, objectKind, target, tableSchema, defaults, viewDefinition);
  }

  public DdlRel withObjectKind(ObjectKind objectKind) {
    return new DdlRel(
        common(), operation, objectKind, target, tableSchema, defaults, viewDefinition);
  }

  public DdlRel withTarget(WriteTarget target) {
    return new DdlRel(
        common(), operation, objectKind, target, tableSchema, defaults, viewDefinition);
  }

  public DdlRel withTableSchema(@Nullable NamedStruct tableSchema) {
    return new DdlRel(
        common(), operation, objectKind, target, tableSchema, defaults, viewDefinition);
  }

  public DdlRel withDefaults(@Nullable List<Literal> defaults) {
    return new DdlRel(
        common(), operation, objectKind, target, tableSchema, defaults, viewDefinition);
  }

  public DdlRel withViewDefinition(@Nullable Rel viewDefinition) {
    return new DdlRel(
        common(), operation, objectKind, target, tableSchema, defaults, viewDefinition);
  }

  @Override
  public DdlRel withCommon(RelCommon common) {
    return new DdlRel(common, operation, objectKind, target, tableSchema, defaults, viewDefinition);
  }

  @Override
  public <R extends @Nullable Object> R accept(RelVisitor<R> visitor) {
    return visitor.visitDdl(this);
  }

  @Override
  protected List<?> parts() {
    return Arrays.asList(
        common(), operation, objectKind, target, tableSchema, defaults, viewDefinition);
  }

  /** What is done to the object. */
  public enum Operation {
    UNSPECIFIED,
    CREATE,
    CREATE_OR_REPLACE,
    ALTER,
    DROP,
    DROP_IF_EXIST
  }

  /** What the object is. */
  public enum ObjectKind {
    UNSPECIFIED,
    TABLE,
    VIEW
  }
}
