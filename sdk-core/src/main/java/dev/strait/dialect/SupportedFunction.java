package dev.strait.dialect;

import static java.util.Objects.requireNonNull;

import dev.strait.extension.FunctionKind;
import dev.strait.extension.internal.Maps;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Overloads of one function that an engine supports with the same options.
 *
 * @param extension the URN
 * @param overloads each signature after its colon, such as {@code i32_i32}
 * @param options exactly the options that a call must have, each with the value that it must allow
 * @param minArguments null for no bound
 * @param maxArguments null for no bound
 * @param systemName the engine's own name for it, or empty
 */
public record SupportedFunction(
    FunctionKind kind,
    String extension,
    String name,
    List<String> overloads,
    Map<String, String> options,
    @Nullable Integer minArguments,
    @Nullable Integer maxArguments,
    String systemName,
    Notation notation,
    Map<String, @Nullable Object> metadata) {
  public SupportedFunction {
    requireNonNull(kind, "kind");
    requireNonNull(extension, "extension");
    requireNonNull(name, "name");
    overloads = List.copyOf(overloads);
    options = Maps.copyInOrder(options);
    requireNonNull(systemName, "systemName");
    requireNonNull(notation, "notation");
    metadata = Maps.copyInOrder(metadata);
    if (overloads.isEmpty()) {
      throw new IllegalArgumentException(name + " needs at least one overload");
    }
    int min = Objects.requireNonNullElse(minArguments, 1);
    if (min < 1 || (maxArguments != null && maxArguments < min)) {
      throw new IllegalArgumentException(
          name + " cannot take from " + min + " to " + maxArguments + " arguments; the least is 1");
    }
  }

  public static SupportedFunction of(
      FunctionKind kind,
      String extension,
      String name,
      List<String> overloads,
      Map<String, String> options) {
    return new SupportedFunction(
        kind, extension, name, overloads, options, null, null, "", Notation.FUNCTION, Map.of());
  }

  /** How the engine's own language writes a call. */
  public enum Notation {
    INFIX,
    POSTFIX,
    PREFIX,
    FUNCTION
  }
}
