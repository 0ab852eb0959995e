package dev.strait.extension;

import static java.util.Objects.requireNonNull;

import dev.strait.extension.internal.Maps;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** A function's name and its overloads. */
public final class FunctionDeclaration {
  private final FunctionKind kind;
  private final String name;
  private final String description;
  private final List<Overload> overloads;
  private final Map<String, @Nullable Object> metadata;
  private final @Nullable Deprecation deprecation;

  private FunctionDeclaration(Builder builder) {
    this.kind = builder.kind;
    this.name = builder.name;
    this.description = builder.description;
    this.overloads = List.copyOf(builder.overloads);
    this.metadata = Maps.copyInOrder(builder.metadata);
    this.deprecation = builder.deprecation;
  }

  public static Builder builder(FunctionKind kind, String name) {
    return new Builder(kind, name);
  }

  public FunctionKind kind() {
    return kind;
  }

  /** Letter case matters in it. */
  public String name() {
    return name;
  }

  public String description() {
    return description;
  }

  public List<Overload> overloads() {
    return overloads;
  }

  public Map<String, @Nullable Object> metadata() {
    return metadata;
  }

  public @Nullable Deprecation deprecation() {
    return deprecation;
  }

  public Builder toBuilder() {
    return new Builder(kind, name)
        .description(description)
        .overloads(overloads)
        .metadata(metadata)
        .deprecation(deprecation);
  }

  private List<?> parts() {
    return Arrays.asList(kind, name, description, overloads, metadata, deprecation);
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof FunctionDeclaration that && parts().equals(that.parts());
  }

  @Override
  public int hashCode() {
    return parts().hashCode();
  }

  @Override
  public String toString() {
    return "FunctionDeclaration" + parts();
  }

  /** Gathers the parts of a {@link FunctionDeclaration}. */
  public static final class Builder {
    private final FunctionKind kind;
    private final String name;
    private String description = "";
    private List<Overload> overloads = new ArrayList<>();
    private Map<String, @Nullable Object> metadata = new LinkedHashMap<>();
    private @Nullable Deprecation deprecation;

    private Builder(FunctionKind kind, String name) {
      this.kind = requireNonNull(kind, "kind");
      this.name = requireNonNull(name, "name");
    }

    public Builder description(String description) {
      this.description = requireNonNull(description, "description");
      return this;
    }

    public Builder overloads(List<Overload> overloads) {
      this.overloads = new ArrayList<>(overloads);
      return this;
    }

    public Builder overload(Overload overload) {
      overloads.add(overload);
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

    public FunctionDeclaration build() {
      return new FunctionDeclaration(this);
    }
  }
}
