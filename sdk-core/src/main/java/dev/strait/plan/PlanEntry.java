package dev.strait.plan;

import dev.strait.plan.rel.ReferenceRel;
import dev.strait.plan.rel.Rel;

/** One of a plan's relation trees. A {@link ReferenceRel} counts both kinds. */
public sealed interface PlanEntry permits Root, Subtree {
  Rel input();
}
