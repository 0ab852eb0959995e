package dev.strait.type;

import static java.util.Objects.requireNonNull;

import java.util.List;
import org.jspecify.annotations.Nullable;

/** A type of a class that an extension declares, such as {@code u!vector<fp32,3>}. */
public final class UserType extends CompositeType {
  private final UserClass typeClass;
  private final List<TypeParameter> parameters;

  public UserType(
      UserClass typeClass,
      List<TypeParameter> parameters,
      boolean nullable,
      @Nullable Variation variation) {
    super(TypeParameter.typesIn(parameters), nullable, variation);
    this.typeClass = requireNonNull(typeClass, "typeClass");
    this.parameters = List.copyOf(parameters);
  }

  @Override
  public UserClass typeClass() {
    return typeClass;
  }

  @Override
  public List<TypeParameter> parameters() {
    return parameters;
  }

  @Override
  List<?> comparedParameters() {
    return parameters;
  }

  @Override
  public UserType withNullable(boolean nullable) {
    return nullable == nullable()
        ? this
        : new UserType(typeClass, parameters, nullable, variation());
  }
}
