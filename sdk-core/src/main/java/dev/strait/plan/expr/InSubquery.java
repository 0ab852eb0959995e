package dev.strait.plan.expr;

import static java.util.Objects.requireNonNull;

import dev.strait.plan.Node;
import dev.strait.plan.internal.Children;
import dev.strait.plan.internal.Replacements;
import dev.strait.plan.internal.Typing;
import dev.strait.plan.rel.Rel;
import java.util.List;

/** {@code (needles) IN (SELECT ...)}. Nullable if any needle or column is. */
public final class InSubquery extends Subquery {
  private final List<Expression> needles;
  private final Rel input;

  private InSubquery(List<Expression> needles, Rel input) {
    super(Typing.bool(Typing.anyNullable(needles) || Typing.anyNullable(input)));
    this.needles = List.copyOf(needles);
    this.input = requireNonNull(input, "input");
  }

  public static InSubquery of(List<Expression> needles, Rel input) {
    return new InSubquery(needles, input);
  }

  public List<Expression> needles() {
    return needles;
  }

  @Override
  public Rel input() {
    return input;
  }

  public InSubquery withNeedles(List<Expression> needles) {
    return new InSubquery(needles, input);
  }

  public InSubquery withInput(Rel input) {
    return new InSubquery(needles, input);
  }

  @Override
  public List<Node> children() {
    return new Children().addAll(needles).add(input).toList();
  }

  @Override
  public InSubquery withChildren(List<? extends Node> children) {
    Replacements in = new Replacements(this, children);
    return new InSubquery(in.list(Expression.class, needles), in.next(Rel.class));
  }

  @Override
  protected List<?> parts() {
    return List.of(needles, input);
  }
}
