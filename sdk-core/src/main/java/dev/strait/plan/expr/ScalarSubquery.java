package dev.strait.plan.expr;

import static java.util.Objects.requireNonNull;

import dev.strait.plan.Node;
import dev.strait.plan.internal.Children;
import dev.strait.plan.internal.Replacements;
import dev.strait.plan.rel.Rel;
import dev.strait.type.Type;
import dev.strait.type.Types;
import java.util.List;

/** The one value of a relation's one row. It is nullable, as there may be no row. */
public final class ScalarSubquery extends Subquery {
  private final Rel input;

  private ScalarSubquery(Rel input) {
    super(derive(input.schema().fields()));
    this.input = requireNonNull(input, "input");
  }

  public static ScalarSubquery of(Rel input) {
    return new ScalarSubquery(input);
  }

  @Override
  public Rel input() {
    return input;
  }

  public ScalarSubquery withInput(Rel input) {
    return new ScalarSubquery(input);
  }

  @Override
  public List<Node> children() {
    return new Children().add(input).toList();
  }

  @Override
  public ScalarSubquery withChildren(List<? extends Node> children) {
    Replacements in = new Replacements(this, children);
    return new ScalarSubquery(in.next(Rel.class));
  }

  @Override
  protected List<?> parts() {
    return List.of(input);
  }

  private static Type derive(List<Type> columns) {
    return columns.size() == 1 ? columns.get(0).withNullable(true) : Types.UNBOUND;
  }
}
