package dev.strait.extension;

import dev.strait.type.Type;
import java.util.List;

/**
 * The casts that make a call bind, and what it binds to then.
 *
 * @param casts in the order of the arguments; empty if the call binds as it is
 */
public record Coercion(List<Step> casts, Binding binding) {
  public Coercion {
    casts = List.copyOf(casts);
  }

  /** A cast of the argument with this index. */
  public record Step(int argument, Type from, Type to) {
    @Override
    public String toString() {
      return "argument " + (argument + 1) + " from " + from + " to " + to;
    }
  }
}
