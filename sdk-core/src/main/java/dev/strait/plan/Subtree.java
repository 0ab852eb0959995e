package dev.strait.plan;

import static java.util.Objects.requireNonNull;

import dev.strait.plan.rel.Rel;

/** A tree that is there for others to refer to. */
public record Subtree(Rel input) implements PlanEntry {
  public Subtree {
    requireNonNull(input, "input");
  }
}
