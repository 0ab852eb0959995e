package dev.strait.target.internal;

import dev.strait.diagnostic.Diagnostic;
import dev.strait.diagnostic.Location;
import dev.strait.diagnostic.Severity;
import dev.strait.extension.Catalog;
import dev.strait.plan.Node;
import dev.strait.plan.Plan;
import dev.strait.plan.internal.analysis.NodePath;
import dev.strait.rewrite.internal.RewritePass;
import dev.strait.rewrite.internal.lower.Refusal;
import java.util.ArrayList;
import java.util.IdentityHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** One plan on its way to a target. It knows where in the given plan each later node came from. */
public final class Adaptation {
  private final Catalog catalog;
  private final Abilities target;
  private final IdentityHashMap<Node, NodePath> origins = new IdentityHashMap<>();
  private final Set<Diagnostic> warnings = new LinkedHashSet<>();
  private @Nullable NodePath current;
  private Consumer<Refusal> refused = refusal -> {};

  public Adaptation(Plan given, Catalog catalog, Abilities target) {
    this.catalog = catalog;
    this.target = target;
    NodePath.forEachIn(given, place -> origins.putIfAbsent(place.node(), place));
  }

  /**
   * Tells {@code listener} of each node that {@link #rewrite} refuses, which throws only for the
   * first.
   */
  void onRefusal(Consumer<Refusal> listener) {
    refused = listener;
  }

  public Catalog catalog() {
    return catalog;
  }

  public Abilities target() {
    return target;
  }

  /** Applies a rule from the leaves up, and gives its refusals and warnings their places. */
  public Plan rewrite(Plan plan, RewritePass.Step rule) {
    List<Refusal> refusals = new ArrayList<>();
    RewritePass.Step placed =
        (node, place) -> {
          current = place;
          try {
            return rule.apply(node, place);
          } catch (Refusal refusal) {
            refusals.add(refusal.at(originOf(place)));
            return node;
          }
        };
    // A step of its own sees the node after the pass has typed it.
    RewritePass.Step traced = (node, place) -> madeFrom(place.node(), node);
    Plan rewritten = new RewritePass(catalog, List.of(placed, traced)).rewrite(plan);
    if (!refusals.isEmpty()) {
      // A later step of the same rewrite may count on this one, so nothing of it can be kept.
      refusals.forEach(refused);
      throw refusals.get(0);
    }
    return rewritten;
  }

  /** Notes that {@code made} stands for {@code earlier}, and returns it. */
  public <T extends Node> T madeFrom(Node earlier, T made) {
    NodePath origin = origins.get(earlier);
    if (origin != null) {
      origins.putIfAbsent(made, origin);
    }
    return made;
  }

  /** The place in the given plan. For a node that a rewrite added, that of the nearest above it. */
  public Location originOf(@Nullable NodePath place) {
    for (NodePath at = place; at != null; at = at.above()) {
      NodePath origin = origins.get(at.node());
      if (origin != null) {
        return origin.location();
      }
    }
    return Location.NOWHERE;
  }

  /** Says that the node which {@link #rewrite} is at may get another value, as by rounding. */
  public void warn(String message) {
    warn(message, current);
  }

  public void warn(String message, @Nullable NodePath place) {
    warnings.add(new Diagnostic("target.approximated", Severity.WARNING, message, originOf(place)));
  }

  public List<Diagnostic> warnings() {
    return List.copyOf(warnings);
  }
}
