package dev.strait.target;

import static java.util.Objects.requireNonNull;

import dev.strait.dialect.SupportedFunction;
import dev.strait.extension.Signature;
import dev.strait.internal.shared.StandardUrns;
import dev.strait.plan.literal.Literal;
import dev.strait.plan.literal.NullLiteral;
import dev.strait.type.Type;
import dev.strait.type.Types;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/**
 * A consumer's own name for some overloads of a function. Its calls state no options.
 *
 * @param standard the overloads that it stands for, with the option values that it keeps to
 * @param fixed the arguments that must be a certain word, text or integer, by their positions from
 *     1; they are not passed on
 * @param extension the URN or URI under which it is called
 * @param bare whether a call has only the name, and no signature
 * @param arguments null for those of the call that {@code fixed} leaves, in their order
 * @param returns the type that it gives, whose nullability does not count; null for that of the
 *     standard call
 */
public record OwnFunction(
    SupportedFunction standard,
    Map<Integer, String> fixed,
    String extension,
    String name,
    boolean bare,
    @Nullable List<Slot> arguments,
    @Nullable Type returns) {

  /**
   * Checks the name and the positions.
   *
   * @throws IllegalArgumentException if an argument of an overload would be lost, or is not there
   */
  public OwnFunction {
    requireNonNull(extension, "extension");
    requireNonNull(name, "name");
    fixed = Collections.unmodifiableMap(new TreeMap<>(fixed));
    arguments = arguments == null ? null : List.copyOf(arguments);
    if (name.isEmpty()
        || name.contains(":")
        || extension.isEmpty()
        || StandardUrns.isStandard(extension)) {
      throw new IllegalArgumentException(
          "an own function needs a name without a colon, and an extension that is not a standard one");
    }
    List<Integer> used = new ArrayList<>(fixed.keySet());
    for (Slot slot : arguments == null ? List.<Slot>of() : arguments) {
      if (slot instanceof Given given) {
        used.add(given.position());
      }
    }
    for (String overload : standard.overloads()) {
      String signature = standard.name() + ":" + overload;
      int count = Signature.parse(signature).arguments().size();
      if (used.stream().anyMatch(position -> position < 1 || position > count)
          || Set.copyOf(used).size() < used.size()
          || (arguments != null && used.size() < count)) {
        throw new IllegalArgumentException(
            signature
                + " has "
                + count
                + " arguments, each to be passed on or fixed once, but the positions are "
                + used);
      }
    }
  }

  /** One argument of the own function. */
  public sealed interface Slot {}

  /** An argument of the standard call, by its position from 1. */
  public record Given(int position) implements Slot {}

  /**
   * An argument that is always the same: a string, a boolean or an integer, which is not nullable.
   */
  public record Constant(Literal value) implements Slot {
    public Constant {
      if (value instanceof NullLiteral
          || !List.of(Types.STRING, Types.BOOLEAN, Types.I8, Types.I16, Types.I32, Types.I64)
              .contains(value.type())) {
        throw new IllegalArgumentException(
            "a constant must be a string, a boolean or an integer, not " + value.type());
      }
    }
  }
}
