package dev.strait.extension;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.joining;

import dev.strait.extension.internal.Maps;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** One implementation of a function: its arguments, its properties, and the type that it gives. */
public final class Overload {
  private final List<ArgumentDeclaration> arguments;
  private final @Nullable Variadic variadic;
  private final List<OptionDeclaration> options;
  private final Nullability nullability;
  private final Derivation returns;
  private final String description;
  private final boolean deterministic;
  private final boolean sessionDependent;
  private final Map<String, String> implementations;
  private final @Nullable Deprecation deprecation;
  private final Decomposable decomposable;
  private final @Nullable Derivation intermediate;
  private final boolean ordered;
  private final @Nullable Long maxSet;
  private final WindowType windowType;

  private Overload(Builder builder) {
    this.arguments = List.copyOf(builder.arguments);
    this.variadic = builder.variadic;
    this.options = List.copyOf(builder.options);
    this.nullability = builder.nullability;
    this.returns = builder.returns;
    this.description = builder.description;
    this.deterministic = builder.deterministic;
    this.sessionDependent = builder.sessionDependent;
    this.implementations = Maps.copyInOrder(builder.implementations);
    this.deprecation = builder.deprecation;
    this.decomposable = builder.decomposable;
    this.intermediate = builder.intermediate;
    this.ordered = builder.ordered;
    this.maxSet = builder.maxSet;
    this.windowType = builder.windowType;
  }

  public static Builder builder() {
    return new Builder();
  }

  public List<ArgumentDeclaration> arguments() {
    return arguments;
  }

  public @Nullable Variadic variadic() {
    return variadic;
  }

  public List<OptionDeclaration> options() {
    return options;
  }

  public Nullability nullability() {
    return nullability;
  }

  public Derivation returns() {
    return returns;
  }

  public String description() {
    return description;
  }

  public boolean deterministic() {
    return deterministic;
  }

  public boolean sessionDependent() {
    return sessionDependent;
  }

  /** Where each kind of engine finds the code. */
  public Map<String, String> implementations() {
    return implementations;
  }

  public @Nullable Deprecation deprecation() {
    return deprecation;
  }

  /** Of an aggregate or window function, as are the next three. */
  public Decomposable decomposable() {
    return decomposable;
  }

  /** The type that passes between the phases of a decomposed aggregation. */
  public @Nullable Derivation intermediate() {
    return intermediate;
  }

  /** Whether the order of the rows matters. */
  public boolean ordered() {
    return ordered;
  }

  /** The most rows that it takes. */
  public @Nullable Long maxSet() {
    return maxSet;
  }

  /** Of a window function. */
  public WindowType windowType() {
    return windowType;
  }

  /** The declaration of the argument at {@code index}, or null past the last. */
  public @Nullable ArgumentDeclaration argument(int index) {
    return index < arguments.size() || (variadic != null && !arguments.isEmpty())
        ? arguments.get(Math.min(index, arguments.size() - 1))
        : null;
  }

  /** The option with this name in any letter case, or null. */
  public @Nullable OptionDeclaration option(String name) {
    return options.stream()
        .filter(option -> option.name().equalsIgnoreCase(name))
        .findFirst()
        .orElse(null);
  }

  /** As in {@code (x: i32, y: i32) -> i32}. */
  @Override
  public String toString() {
    return arguments.stream()
            .map(Overload::describe)
            .collect(joining(", ", "(", variadic == null ? ") -> " : "...) -> "))
        + returns.result();
  }

  private static String describe(ArgumentDeclaration argument) {
    String takes =
        argument instanceof ArgumentDeclaration.OfEnum choice
            ? String.join("|", choice.options())
            : (argument instanceof ArgumentDeclaration.OfType ? "type " : "") + argument.pattern();
    return argument.name().isEmpty() ? takes : argument.name() + ": " + takes;
  }

  /** How the nullability of the arguments bears on binding and on the result. */
  public enum Nullability {
    /** Any nullability binds; the result is nullable exactly if a value argument is. */
    MIRROR,
    /** Any nullability binds; the result is as declared. */
    DECLARED_OUTPUT,
    /** Only the declared nullability binds; the result is as declared. */
    DISCRETE
  }

  /** How many intermediate steps an aggregation may take. */
  public enum Decomposable {
    NONE,
    ONE,
    MANY
  }

  /** Whether a window function needs its whole partition before it gives a value. */
  public enum WindowType {
    STREAMING,
    PARTITION
  }

  public Builder toBuilder() {
    return new Builder()
        .arguments(arguments)
        .variadic(variadic)
        .options(options)
        .nullability(nullability)
        .returns(returns)
        .description(description)
        .deterministic(deterministic)
        .sessionDependent(sessionDependent)
        .implementations(implementations)
        .deprecation(deprecation)
        .decomposable(decomposable)
        .intermediate(intermediate)
        .ordered(ordered)
        .maxSet(maxSet)
        .windowType(windowType);
  }

  private List<?> parts() {
    return Arrays.asList(
        arguments,
        variadic,
        options,
        nullability,
        returns,
        description,
        deterministic,
        sessionDependent,
        implementations,
        deprecation,
        decomposable,
        intermediate,
        ordered,
        maxSet,
        windowType);
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Overload that && parts().equals(that.parts());
  }

  @Override
  public int hashCode() {
    return parts().hashCode();
  }

  /** Gathers the parts of an {@link Overload}. */
  public static final class Builder {
    private List<ArgumentDeclaration> arguments = new ArrayList<>();
    private @Nullable Variadic variadic;
    private List<OptionDeclaration> options = new ArrayList<>();
    private Nullability nullability = Nullability.MIRROR;
    private Derivation returns = Derivation.of(new TypePattern.Any(false));
    private String description = "";
    private boolean deterministic = true;
    private boolean sessionDependent;
    private Map<String, String> implementations = new LinkedHashMap<>();
    private @Nullable Deprecation deprecation;
    private Decomposable decomposable = Decomposable.NONE;
    private @Nullable Derivation intermediate;
    private boolean ordered;
    private @Nullable Long maxSet;
    private WindowType windowType = WindowType.PARTITION;

    private Builder() {}

    public Builder arguments(List<ArgumentDeclaration> arguments) {
      this.arguments = new ArrayList<>(arguments);
      return this;
    }

    public Builder argument(ArgumentDeclaration argument) {
      arguments.add(argument);
      return this;
    }

    public Builder variadic(@Nullable Variadic variadic) {
      this.variadic = variadic;
      return this;
    }

    public Builder options(List<OptionDeclaration> options) {
      this.options = new ArrayList<>(options);
      return this;
    }

    public Builder option(OptionDeclaration option) {
      options.add(option);
      return this;
    }

    public Builder nullability(Nullability nullability) {
      this.nullability = requireNonNull(nullability, "nullability");
      return this;
    }

    public Builder returns(Derivation returns) {
      this.returns = requireNonNull(returns, "returns");
      return this;
    }

    public Builder description(String description) {
      this.description = requireNonNull(description, "description");
      return this;
    }

    public Builder deterministic(boolean deterministic) {
      this.deterministic = deterministic;
      return this;
    }

    public Builder sessionDependent(boolean sessionDependent) {
      this.sessionDependent = sessionDependent;
      return this;
    }

    public Builder implementations(Map<String, String> implementations) {
      this.implementations = new LinkedHashMap<>(implementations);
      return this;
    }

    public Builder deprecation(@Nullable Deprecation deprecation) {
      this.deprecation = deprecation;
      return this;
    }

    public Builder decomposable(Decomposable decomposable) {
      this.decomposable = requireNonNull(decomposable, "decomposable");
      return this;
    }

    public Builder intermediate(@Nullable Derivation intermediate) {
      this.intermediate = intermediate;
      return this;
    }

    public Builder ordered(boolean ordered) {
      this.ordered = ordered;
      return this;
    }

    public Builder maxSet(@Nullable Long maxSet) {
      this.maxSet = maxSet;
      return this;
    }

    public Builder windowType(WindowType windowType) {
      this.windowType = requireNonNull(windowType, "windowType");
      return this;
    }

    /** Adds a value argument. */
    public Builder value(String name, String pattern) {
      return argument(new ArgumentDeclaration.OfValue(name, "", TypePattern.parse(pattern), false));
    }

    /** Adds a value argument that must be a literal. */
    public Builder constant(String name, String pattern) {
      return argument(new ArgumentDeclaration.OfValue(name, "", TypePattern.parse(pattern), true));
    }

    /** Adds a type argument. */
    public Builder type(String name, String pattern) {
      return argument(new ArgumentDeclaration.OfType(name, "", TypePattern.parse(pattern)));
    }

    /** Adds an enumeration argument. */
    public Builder enumeration(String name, String... options) {
      return argument(new ArgumentDeclaration.OfEnum(name, "", List.of(options)));
    }

    public Builder option(String name, String... values) {
      return option(new OptionDeclaration(name, "", List.of(values)));
    }

    public Builder returns(String derivation) {
      return returns(Derivation.parse(derivation));
    }

    public Overload build() {
      return new Overload(this);
    }
  }
}
