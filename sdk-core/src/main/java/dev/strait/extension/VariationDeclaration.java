package dev.strait.extension;

import static java.util.Objects.requireNonNull;

import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Another physical form of a type class. */
public final class VariationDeclaration {
  private final String name;
  private final TypePattern parent;
  private final String description;
  private final Functions functions;
  private final @Nullable Deprecation deprecation;

  private VariationDeclaration(Builder builder) {
    this.name = builder.name;
    this.parent = builder.parent;
    this.description = builder.description;
    this.functions = builder.functions;
    this.deprecation = builder.deprecation;
  }

  public static Builder builder(String name, TypePattern parent) {
    return new Builder(name, parent);
  }

  public String name() {
    return name;
  }

  /** The class, which needs no parameters here. */
  public TypePattern parent() {
    return parent;
  }

  public String description() {
    return description;
  }

  public Functions functions() {
    return functions;
  }

  public @Nullable Deprecation deprecation() {
    return deprecation;
  }

  /** Whether a value of the variation binds to the overloads of its parent. */
  public enum Functions {
    INHERITS,
    SEPARATE
  }

  public Builder toBuilder() {
    return new Builder(name, parent)
        .description(description)
        .functions(functions)
        .deprecation(deprecation);
  }

  private List<?> parts() {
    return Arrays.asList(name, parent, description, functions, deprecation);
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof VariationDeclaration that && parts().equals(that.parts());
  }

  @Override
  public int hashCode() {
    return parts().hashCode();
  }

  @Override
  public String toString() {
    return "VariationDeclaration" + parts();
  }

  /** Gathers the parts of a {@link VariationDeclaration}. */
  public static final class Builder {
    private final String name;
    private final TypePattern parent;
    private String description = "";
    private Functions functions = Functions.INHERITS;
    private @Nullable Deprecation deprecation;

    private Builder(String name, TypePattern parent) {
      this.name = requireNonNull(name, "name");
      this.parent = requireNonNull(parent, "parent");
    }

    public Builder description(String description) {
      this.description = requireNonNull(description, "description");
      return this;
    }

    public Builder functions(Functions functions) {
      this.functions = requireNonNull(functions, "functions");
      return this;
    }

    public Builder deprecation(@Nullable Deprecation deprecation) {
      this.deprecation = deprecation;
      return this;
    }

    public VariationDeclaration build() {
      return new VariationDeclaration(this);
    }
  }
}
