package dev.strait.type;

import dev.strait.diagnostic.Diagnostic;
import dev.strait.diagnostic.Location;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** The ranges that the specification gives the parameters of built-in classes. */
final class TypeChecks {
  private static final int MAX_DECIMAL_PRECISION = 38;
  private static final int MAX_SUBSECOND_PRECISION = 12;

  private TypeChecks() {}

  static List<Diagnostic> checkDeeply(Type type) {
    if (!(type instanceof CompositeType)) {
      Diagnostic fault = checkOwnParameters(type);
      return fault == null ? List.of() : List.of(fault);
    }
    List<Diagnostic> faults = new ArrayList<>();
    Set<Type> seen = new HashSet<>();
    Deque<Type> pending = new ArrayDeque<>(List.of(type));
    while (!pending.isEmpty()) {
      Type next = pending.remove();
      if (!seen.add(next)) {
        continue;
      }
      Diagnostic fault = checkOwnParameters(next);
      if (fault != null) {
        faults.add(fault);
      }
      if (next instanceof CompositeType composite) {
        pending.addAll(composite.children());
      }
    }
    return List.copyOf(faults);
  }

  static @Nullable Diagnostic checkOwnParameters(Type type) {
    if (type instanceof LengthType sized) {
      return range(type, "length", sized.length(), 1, Integer.MAX_VALUE);
    }
    if (type instanceof PrecisionType precise) {
      return range(type, "precision", precise.precision(), 0, MAX_SUBSECOND_PRECISION);
    }
    if (type instanceof DecimalType decimal) {
      Diagnostic fault = range(type, "precision", decimal.precision(), 1, MAX_DECIMAL_PRECISION);
      return fault != null ? fault : range(type, "scale", decimal.scale(), 0, decimal.precision());
    }
    return null;
  }

  private static @Nullable Diagnostic range(
      Type type, String parameter, int value, int min, int max) {
    if (value >= min && value <= max) {
      return null;
    }
    String message = "the " + parameter + " of " + type + " must be from " + min + " to " + max;
    return Diagnostic.error("type.parameter-range", message, Location.NOWHERE);
  }
}
