package dev.strait.plan.rel;

import static java.util.Objects.requireNonNull;

import dev.strait.plan.Node;
import dev.strait.plan.expr.Expression;
import dev.strait.plan.internal.Children;
import dev.strait.plan.internal.Replacements;
import dev.strait.plan.internal.Rows;
import dev.strait.plan.internal.Typing;
import dev.strait.type.StructType;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Outputs its input's columns and then its expressions. It takes an emit to drop a column. */
public final class ProjectRel extends Rel {
  private final Rel input;
  private final List<Expression> expressions;

  private ProjectRel(RelCommon common, Rel input, List<Expression> expressions) {
    this(common, input, expressions, Rows.append(input.schema(), Typing.typesOf(expressions)));
  }

  private ProjectRel(
      RelCommon common, Rel input, List<Expression> expressions, StructType directSchema) {
    super(common, directSchema);
    this.input = requireNonNull(input, "input");
    this.expressions = List.copyOf(expressions);
  }

  public static ProjectRel of(Rel input, List<Expression> expressions) {
    return new ProjectRel(RelCommon.NONE, input, expressions);
  }

  public Rel input() {
    return input;
  }

  public List<Expression> expressions() {
    return expressions;
  }

  public ProjectRel withInput(Rel input) {
    return new ProjectRel(common(), input, expressions);
  }

  public ProjectRel withExpressions(List<Expression> expressions) {
    return new ProjectRel(common(), input, expressions);
  }

  @Override
  public ProjectRel withCommon(RelCommon common) {
    return new ProjectRel(common, input, expressions, directSchema());
  }

  @Override
  public List<Node> children() {
    return new Children().add(input).addAll(expressions).toList();
  }

  @Override
  public ProjectRel withChildren(List<? extends Node> children) {
    Replacements in = new Replacements(this, children);
    return new ProjectRel(common(), in.next(Rel.class), in.list(Expression.class, expressions));
  }

  @Override
  public <R extends @Nullable Object> R accept(RelVisitor<R> visitor) {
    return visitor.visitProject(this);
  }

  @Override
  protected List<?> parts() {
    return List.of(common(), input, expressions);
  }
}
