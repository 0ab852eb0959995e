package dev.strait.plan.rel;

import static java.util.Objects.requireNonNull;

import dev.strait.plan.Node;
import dev.strait.plan.expr.SortField;
import dev.strait.plan.internal.Children;
import dev.strait.plan.internal.Replacements;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Orders its input. */
public final class SortRel extends Rel {
  private final Rel input;
  private final List<SortField> sorts;

  private SortRel(RelCommon common, Rel input, List<SortField> sorts) {
    super(common, input.schema());
    this.input = requireNonNull(input, "input");
    this.sorts = List.copyOf(sorts);
  }

  public static SortRel of(Rel input, List<SortField> sorts) {
    return new SortRel(RelCommon.NONE, input, sorts);
  }

  public Rel input() {
    return input;
  }

  public List<SortField> sorts() {
    return sorts;
  }

  public SortRel withInput(Rel input) {
    return new SortRel(common(), input, sorts);
  }

  public SortRel withSorts(List<SortField> sorts) {
    return new SortRel(common(), input, sorts);
  }

  @Override
  public SortRel withCommon(RelCommon common) {
    return new SortRel(common, input, sorts);
  }

  @Override
  public List<Node> children() {
    return new Children().add(input).addSorts(sorts).toList();
  }

  @Override
  public SortRel withChildren(List<? extends Node> children) {
    Replacements in = new Replacements(this, children);
    return new SortRel(common(), in.next(Rel.class), in.sorts(sorts));
  }

  @Override
  public <R extends @Nullable Object> R accept(RelVisitor<R> visitor) {
    return visitor.visitSort(this);
  }

  @Override
  protected List<?> parts() {
    return List.of(common(), input, sorts);
  }
}
