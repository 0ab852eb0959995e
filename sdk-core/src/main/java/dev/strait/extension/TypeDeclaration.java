package dev.strait.extension;

import static java.util.Objects.requireNonNull;

import dev.strait.extension.internal.Maps;
import dev.strait.type.BuiltinClass;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** A user-defined type class. */
public final class TypeDeclaration {
  private final String name;
  private final String description;
  private final @Nullable TypePattern structure;
  private final List<ParameterDeclaration> parameters;
  private final boolean variadic;
  private final Map<String, @Nullable Object> metadata;
  private final @Nullable Deprecation deprecation;

  private TypeDeclaration(Builder builder) {
    this.name = builder.name;
    this.description = builder.description;
    this.structure = builder.structure;
    this.parameters = List.copyOf(builder.parameters);
    this.variadic = builder.variadic;
    this.metadata = Maps.copyInOrder(builder.metadata);
    this.deprecation = builder.deprecation;
  }

  public static Builder builder(String name) {
    return new Builder(name);
  }

  public String name() {
    return name;
  }

  public String description() {
    return description;
  }

  /** How a value is spelled out, perhaps with the names of parameters; null for an opaque type. */
  public @Nullable TypePattern structure() {
    return structure;
  }

  public List<ParameterDeclaration> parameters() {
    return parameters;
  }

  /** Whether the last parameter may be repeated. */
  public boolean variadic() {
    return variadic;
  }

  public Map<String, @Nullable Object> metadata() {
    return metadata;
  }

  public @Nullable Deprecation deprecation() {
    return deprecation;
  }

  /** The declaration of the parameter at {@code index}, or null past the last. */
  public @Nullable ParameterDeclaration parameter(int index) {
    return index < parameters.size() || (variadic && !parameters.isEmpty())
        ? parameters.get(Math.min(index, parameters.size() - 1))
        : null;
  }

  /** The names of the structure's fields; empty unless it is an {@code nstruct}. */
  public List<String> fieldNames() {
    return structure instanceof TypePattern.Applied struct ? struct.fieldNames() : List.of();
  }

  public Builder toBuilder() {
    return new Builder(name)
        .description(description)
        .structure(structure)
        .parameters(parameters)
        .variadic(variadic)
        .metadata(metadata)
        .deprecation(deprecation);
  }

  private List<?> parts() {
    return Arrays.asList(name, description, structure, parameters, variadic, metadata, deprecation);
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof TypeDeclaration that && parts().equals(that.parts());
  }

  @Override
  public int hashCode() {
    return parts().hashCode();
  }

  @Override
  public String toString() {
    return "TypeDeclaration" + parts();
  }

  /** Gathers the parts of a {@link TypeDeclaration}. */
  public static final class Builder {
    private final String name;
    private String description = "";
    private @Nullable TypePattern structure;
    private List<ParameterDeclaration> parameters = new ArrayList<>();
    private boolean variadic;
    private Map<String, @Nullable Object> metadata = new LinkedHashMap<>();
    private @Nullable Deprecation deprecation;

    private Builder(String name) {
      this.name = requireNonNull(name, "name");
    }

    public Builder description(String description) {
      this.description = requireNonNull(description, "description");
      return this;
    }

    public Builder structure(@Nullable TypePattern structure) {
      this.structure = structure;
      return this;
    }

    public Builder parameters(List<ParameterDeclaration> parameters) {
      this.parameters = new ArrayList<>(parameters);
      return this;
    }

    public Builder parameter(ParameterDeclaration parameter) {
      parameters.add(parameter);
      return this;
    }

    public Builder variadic(boolean variadic) {
      this.variadic = variadic;
      return this;
    }

    public Builder metadata(Map<String, @Nullable Object> metadata) {
      this.metadata = new LinkedHashMap<>(metadata);
      return this;
    }

    public Builder deprecation(@Nullable Deprecation deprecation) {
      this.deprecation = deprecation;
      return this;
    }

    /** Adds a field to a structure that is a required {@code nstruct}. */
    public Builder field(String name, String type) {
      List<String> names = new ArrayList<>();
      List<TypePattern> fields = new ArrayList<>();
      if (structure instanceof TypePattern.Applied struct && !struct.fieldNames().isEmpty()) {
        names.addAll(struct.fieldNames());
        fields.addAll(struct.children());
      } else if (structure != null) {
        throw new IllegalStateException("the structure " + structure + " has no named fields");
      }
      names.add(name);
      fields.add(TypePattern.parse(type));
      return structure(new TypePattern.Applied(BuiltinClass.STRUCT, false, null, fields, names));
    }

    public TypeDeclaration build() {
      return new TypeDeclaration(this);
    }
  }
}
