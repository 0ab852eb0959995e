package dev.strait.validate;

import dev.strait.diagnostic.Diagnostic;
import dev.strait.diagnostic.Location;
import dev.strait.plan.Node;
import java.util.function.Consumer;

/**
 * A check of the caller's own, which a {@link Validator} runs on every node but a literal's
 * members.
 */
@FunctionalInterface
public interface Rule {
  /** A finding at {@link Location#NOWHERE} gets the node's location. */
  void check(Node node, Consumer<Diagnostic> report);
}
