package dev.strait.plan.rel;

import dev.strait.plan.Payload;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** An extension relation without inputs. */
public final class ExtensionLeafRel extends ExtensionRel {
  private ExtensionLeafRel(RelCommon common, @Nullable Payload detail, @Nullable SchemaRule rule) {
    super(common, List.of(), detail, rule);
  }

  public static ExtensionLeafRel of(@Nullable Payload detail, @Nullable SchemaRule rule) {
    return new ExtensionLeafRel(RelCommon.NONE, detail, rule);
  }

  @Override
  public ExtensionLeafRel withCommon(RelCommon common) {
    return new ExtensionLeafRel(common, detail(), rule());
  }

  @Override
  public <R extends @Nullable Object> R accept(RelVisitor<R> visitor) {
    return visitor.visitExtensionLeaf(this);
  }
}
