package dev.strait.plan.rel;

import static java.util.Objects.requireNonNull;

import dev.strait.plan.Node;
import dev.strait.plan.internal.Children;
import dev.strait.plan.internal.Replacements;
import dev.strait.plan.internal.Rows;
import dev.strait.type.NamedStruct;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Changes a table by the rows of its input. It outputs them if asked to, and otherwise no columns.
 */
public final class WriteRel extends Rel {
  private final Operation operation;
  private final WriteTarget target;
  private final @Nullable NamedStruct tableSchema;
  private final Rel input;
  private final CreateMode createMode;
  private final Output output;

  private WriteRel(
      RelCommon common,
      Operation operation,
      WriteTarget target,
      @Nullable NamedStruct tableSchema,
      Rel input,
      CreateMode createMode,
      Output output) {
    super(common, output == Output.MODIFIED_RECORDS ? input.schema() : Rows.EMPTY);
    this.operation = requireNonNull(operation, "operation");
    this.target = requireNonNull(target, "target");
    this.tableSchema = tableSchema;
    this.input = requireNonNull(input, "input");
    this.createMode = requireNonNull(createMode, "createMode");
    this.output = requireNonNull(output, "output");
  }

  public static WriteRel of(
      Operation operation, WriteTarget target, @Nullable NamedStruct tableSchema, Rel input) {
    return new WriteRel(
        RelCommon.NONE,
        operation,
        target,
        tableSchema,
        input,
        CreateMode.UNSPECIFIED,
        Output.NO_OUTPUT);
  }

  public Operation operation() {
    return operation;
  }

  public WriteTarget target() {
    return target;
  }

  public @Nullable NamedStruct tableSchema() {
    return tableSchema;
  }

  public Rel input() {
    return input;
  }

  public CreateMode createMode() {
    return createMode;
  }

  public Output output() {
    return output;
  }

  public WriteRel withOperation(Operation operation) {
    return new WriteRel(common(), operation, target, tableSchema, input, createMode, output);
  }

  public WriteRel withTarget(WriteTarget target) {
    return new WriteRel(common(), operation, target, tableSchema, input, createMode, output);
  }

  public WriteRel withTableSchema(@Nullable NamedStruct tableSchema) {
    return new WriteRel(common(), operation, target, tableSchema, input, createMode, output);
  }

  public WriteRel withInput(Rel input) {
    return new WriteRel(common(), operation, target, tableSchema, input, createMode, output);
  }

  public WriteRel withCreateMode(CreateMode createMode) {
    return new WriteRel(common(), operation, target, tableSchema, input, createMode, output);
  }

  public WriteRel withOutput(Output output) {
    return new WriteRel(common(), operation, target, tableSchema, input, createMode, output);
  }

  @Override
  public WriteRel withCommon(RelCommon common) {
    return new WriteRel(common, operation, target, tableSchema, input, createMode, output);
  }

  @Override
  public List<Node> children() {
    return new Children().add(input).toList();
  }

  @Override
  public WriteRel withChildren(List<? extends Node> children) {
    Replacements in = new Replacements(this, children);
    return new WriteRel(
        common(), operation, target, tableSchema, in.next(Rel.class), createMode, output);
  }

  @Override
  public <R extends @Nullable Object> R accept(RelVisitor<R> visitor) {
    return visitor.visitWrite(this);
  }

  @Override
  protected List<?> parts() {
    return Arrays.asList(common(), operation, target, tableSchema, input, createMode, output);
  }

  /** What is done with the rows. {@code CTAS} creates the table first. */
  public enum Operation {
    UNSPECIFIED,
    INSERT,
    DELETE,
    UPDATE,
    CTAS
  }

  /** What {@code CTAS} does when the table is there already. */
  public enum CreateMode {
    UNSPECIFIED,
    APPEND_IF_EXISTS,
    REPLACE_IF_EXISTS,
    IGNORE_IF_EXISTS,
    ERROR_IF_EXISTS
  }

  /** Whether the written rows are output. */
  public enum Output {
    UNSPECIFIED,
    NO_OUTPUT,
    MODIFIED_RECORDS
  }
}
