package dev.strait.plan.expr;

import static java.util.Objects.requireNonNull;

import dev.strait.plan.Node;
import dev.strait.plan.internal.Children;
import dev.strait.plan.internal.Replacements;
import dev.strait.plan.rel.Rel;
import dev.strait.type.Types;
import java.util.List;

/** {@code EXISTS (SELECT ...)} or {@code UNIQUE (SELECT ...)}. Never null. */
public final class SetPredicate extends Subquery {
  private final Operation operation;
  private final Rel input;

  private SetPredicate(Operation operation, Rel input) {
    super(Types.BOOLEAN);
    this.operation = requireNonNull(operation, "operation");
    this.input = requireNonNull(input, "input");
  }

  public static SetPredicate of(Operation operation, Rel input) {
    return new SetPredicate(operation, input);
  }

  public Operation operation() {
    return operation;
  }

  @Override
  public Rel input() {
    return input;
  }

  public SetPredicate withOperation(Operation operation) {
    return new SetPredicate(operation, input);
  }

  public SetPredicate withInput(Rel input) {
    return new SetPredicate(operation, input);
  }

  @Override
  public List<Node> children() {
    return new Children().add(input).toList();
  }

  @Override
  public SetPredicate withChildren(List<? extends Node> children) {
    Replacements in = new Replacements(this, children);
    return new SetPredicate(operation, in.next(Rel.class));
  }

  @Override
  protected List<?> parts() {
    return List.of(operation, input);
  }

  /** What is asked of the rows. */
  public enum Operation {
    UNSPECIFIED,
    EXISTS,
    UNIQUE
  }
}
