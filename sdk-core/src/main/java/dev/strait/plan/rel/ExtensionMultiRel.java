package dev.strait.plan.rel;

import dev.strait.plan.Node;
import dev.strait.plan.Payload;
import dev.strait.plan.internal.Replacements;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** An extension relation with any number of inputs. */
public final class ExtensionMultiRel extends ExtensionRel {
  private ExtensionMultiRel(
      RelCommon common, List<Rel> inputs, @Nullable Payload detail, @Nullable SchemaRule rule) {
    super(common, inputs, detail, rule);
  }

  public static ExtensionMultiRel of(
      List<Rel> inputs, @Nullable Payload detail, @Nullable SchemaRule rule) {
    return new ExtensionMultiRel(RelCommon.NONE, inputs, detail, rule);
  }

  @Override
  public ExtensionMultiRel withCommon(RelCommon common) {
    return new ExtensionMultiRel(common, inputs(), detail(), rule());
  }

  @Override
  public ExtensionMultiRel withChildren(List<? extends Node> children) {
    return new ExtensionMultiRel(
        common(), new Replacements(this, children).list(Rel.class, inputs()), detail(), rule());
  }

  @Override
  public <R extends @Nullable Object> R accept(RelVisitor<R> visitor) {
    return visitor.visitExtensionMulti(this);
  }
}
