package dev.strait.rewrite.internal;

import dev.strait.plan.expr.Subquery;
import dev.strait.plan.internal.Place;
import dev.strait.plan.rel.LateralJoinRel;
import dev.strait.plan.rel.Rel;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** Finds the relation whose row an outer reference means. */
public final class OuterRows {
  private OuterRows() {}

  /**
   * A relation around a reference.
   *
   * @param steps how many subqueries lie between them; 0 for the left row of a lateral join
   */
  public record Enclosing(Place relation, int steps) {
    public Rel rel() {
      return (Rel) relation.node();
    }
  }

  /** The innermost that {@code wanted} accepts; null if the reference's entry has none. */
  public static @Nullable Enclosing find(Place reference, Predicate<Enclosing> wanted) {
    int steps = 0;
    Place below = reference;
    for (Place at = reference.above(); at != null; at = at.above()) {
      boolean fromRelation = below.node() instanceof Rel;
      steps += fromRelation && at.node() instanceof Subquery ? 1 : 0;
      boolean lateral = fromRelation && at.node() instanceof LateralJoinRel && below.index() == 1;
      if (lateral || (!fromRelation && at.node() instanceof Rel && steps > 0)) {
        Enclosing enclosing = new Enclosing(at, lateral ? 0 : steps);
        if (wanted.test(enclosing)) {
          return enclosing;
        }
      }
      below = at;
    }
    return null;
  }
}
