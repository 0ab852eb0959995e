package dev.strait.plan.rel;

import dev.strait.plan.Plan;
import dev.strait.plan.internal.Rows;
import dev.strait.type.StructType;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Stands for another entry of the plan, which {@link Plan#target} finds.
 *
 * <p>It holds only that entry's ordinal and schema, so every walk over a plan visits a shared
 * subtree once. The specification gives it no emit, hint or payload.
 */
public final class ReferenceRel extends Rel {
  private final int ordinal;

  private ReferenceRel(int ordinal, StructType schema) {
    super(RelCommon.NONE, schema);
    this.ordinal = ordinal;
  }

  /** A reference to {@code target}, which is the plan's entry number {@code ordinal}. */
  public static ReferenceRel of(int ordinal, Rel target) {
    return new ReferenceRel(ordinal, target.schema());
  }

  /** A reference to an entry that the plan does not have. Its schema is not known. */
  public static ReferenceRel unresolved(int ordinal) {
    return new ReferenceRel(ordinal, Rows.UNKNOWN);
  }

  /** Counts roots and subtrees alike, from 0. */
  public int ordinal() {
    return ordinal;
  }

  /**
   * Accepts only {@link RelCommon#NONE}.
   *
   * @throws IllegalArgumentException for anything else
   */
  @Override
  public ReferenceRel withCommon(RelCommon common) {
    if (!common.equals(RelCommon.NONE)) {
      throw new IllegalArgumentException(
          "a reference carries no emit, anchor, hint or payload; put a project above it");
    }
    return this;
  }

  @Override
  public <R extends @Nullable Object> R accept(RelVisitor<R> visitor) {
    return visitor.visitReference(this);
  }

  @Override
  protected List<?> parts() {
    return List.of(ordinal, schema());
  }
}
