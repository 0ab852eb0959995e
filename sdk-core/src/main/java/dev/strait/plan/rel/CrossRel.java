package dev.strait.plan.rel;

import static java.util.Objects.requireNonNull;

import dev.strait.plan.Node;
import dev.strait.plan.internal.Children;
import dev.strait.plan.internal.Replacements;
import dev.strait.plan.internal.Rows;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Pairs every left row with every right row. */
public final class CrossRel extends Rel {
  private final Rel left;
  private final Rel right;

  private CrossRel(RelCommon common, Rel left, Rel right) {
    super(common, Rows.concat(left.schema(), right.schema()));
    this.left = requireNonNull(left, "left");
    this.right = requireNonNull(right, "right");
  }

  public static CrossRel of(Rel left, Rel right) {
    return new CrossRel(RelCommon.NONE, left, right);
  }

  public Rel left() {
    return left;
  }

  public Rel right() {
    return right;
  }

  public CrossRel withLeft(Rel left) {
    return new CrossRel(common(), left, right);
  }

  public CrossRel withRight(Rel right) {
    return new CrossRel(common(), left, right);
  }

  @Override
  public CrossRel withCommon(RelCommon common) {
    return new CrossRel(common, left, right);
  }

  @Override
  public List<Node> children() {
    return new Children().add(left).add(right).toList();
  }

  @Override
  public CrossRel withChildren(List<? extends Node> children) {
    Replacements in = new Replacements(this, children);
    return new CrossRel(common(), in.next(Rel.class), in.next(Rel.class));
  }

  @Override
  public <R extends @Nullable Object> R accept(RelVisitor<R> visitor) {
    return visitor.visitCross(this);
  }

  @Override
  protected List<?> parts() {
    return List.of(common(), left, right);
  }
}
