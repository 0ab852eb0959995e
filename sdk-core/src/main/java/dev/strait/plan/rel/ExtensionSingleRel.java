package dev.strait.plan.rel;

import dev.strait.plan.Node;
import dev.strait.plan.Payload;
import dev.strait.plan.internal.Replacements;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** An extension relation with one input. */
public final class ExtensionSingleRel extends ExtensionRel {
  private ExtensionSingleRel(
      RelCommon common, Rel input, @Nullable Payload detail, @Nullable SchemaRule rule) {
    super(common, List.of(input), detail, rule);
  }

  public static ExtensionSingleRel of(
      Rel input, @Nullable Payload detail, @Nullable SchemaRule rule) {
    return new ExtensionSingleRel(RelCommon.NONE, input, detail, rule);
  }

  public Rel input() {
    return inputs().get(0);
  }

  @Override
  public ExtensionSingleRel withCommon(RelCommon common) {
    return new ExtensionSingleRel(common, input(), detail(), rule());
  }

  @Override
  public ExtensionSingleRel withChildren(List<? extends Node> children) {
    return new ExtensionSingleRel(
        common(), new Replacements(this, children).next(Rel.class), detail(), rule());
  }

  @Override
  public <R extends @Nullable Object> R accept(RelVisitor<R> visitor) {
    return visitor.visitExtensionSingle(this);
  }
}
