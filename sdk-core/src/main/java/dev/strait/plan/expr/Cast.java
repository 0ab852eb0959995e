package dev.strait.plan.expr;

import static java.util.Objects.requireNonNull;

import dev.strait.plan.Node;
import dev.strait.plan.internal.Children;
import dev.strait.plan.internal.Replacements;
import dev.strait.type.Type;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Converts a value to a type. */
public final class Cast extends Expression {
  private final Expression input;
  private final FailureBehavior failureBehavior;

  private Cast(Expression input, Type type, FailureBehavior failureBehavior) {
    super(type);
    this.input = requireNonNull(input, "input");
    this.failureBehavior = requireNonNull(failureBehavior, "failureBehavior");
  }

  public static Cast of(Expression input, Type type, FailureBehavior failureBehavior) {
    return new Cast(input, type, failureBehavior);
  }

  public Expression input() {
    return input;
  }

  public FailureBehavior failureBehavior() {
    return failureBehavior;
  }

  public Cast withInput(Expression input) {
    return new Cast(input, type(), failureBehavior);
  }

  public Cast withType(Type type) {
    return new Cast(input, type, failureBehavior);
  }

  public Cast withFailureBehavior(FailureBehavior failureBehavior) {
    return new Cast(input, type(), failureBehavior);
  }

  @Override
  public List<Node> children() {
    return new Children().add(input).toList();
  }

  @Override
  public Cast withChildren(List<? extends Node> children) {
    Replacements in = new Replacements(this, children);
    return new Cast(in.next(Expression.class), type(), failureBehavior);
  }

  @Override
  public <R extends @Nullable Object> R accept(ExpressionVisitor<R> visitor) {
    return visitor.visitCast(this);
  }

  @Override
  protected List<?> parts() {
    return List.of(input, type(), failureBehavior);
  }

  /** What becomes of a value that does not convert. */
  public enum FailureBehavior {
    UNSPECIFIED,
    RETURN_NULL,
    THROW_EXCEPTION
  }
}
