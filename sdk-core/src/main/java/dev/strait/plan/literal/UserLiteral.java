package dev.strait.plan.literal;

import static java.util.Objects.requireNonNull;

import dev.strait.extension.Catalog;
import dev.strait.extension.TypeDeclaration;
import dev.strait.plan.Node;
import dev.strait.plan.Payload;
import dev.strait.plan.internal.Replacements;
import dev.strait.type.UserType;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A value of a user-defined type: either an opaque payload, or the fields of its structure. */
public final class UserLiteral extends Literal {
  private final @Nullable Payload payload;
  private final List<Literal> fields;

  private UserLiteral(UserType type, @Nullable Payload payload, List<Literal> fields) {
    super(type);
    this.payload = payload;
    this.fields = List.copyOf(fields);
  }

  public static UserLiteral of(UserType type, Payload payload) {
    return new UserLiteral(type, requireNonNull(payload, "payload"), List.of());
  }

  public static UserLiteral of(UserType type, List<Literal> fields) {
    return new UserLiteral(type, null, fields);
  }

  /** Null where the value is given by its {@link #fields()}. */
  public @Nullable Payload payload() {
    return payload;
  }

  /** The fields of the type's structure, by position; empty where there is a payload. */
  public List<Literal> fields() {
    return fields;
  }

  /**
   * The field that the type's structure calls {@code name}.
   *
   * @throws IllegalArgumentException if the structure or this literal has no such field
   */
  public Literal field(String name, Catalog catalog) {
    TypeDeclaration declared = catalog.type(type().typeClass());
    List<String> names = declared == null ? List.of() : declared.fieldNames();
    int ordinal = names.indexOf(name);
    if (ordinal < 0 || ordinal >= fields.size()) {
      throw new IllegalArgumentException(
          ordinal < 0
              ? type() + " has no field '" + name + "'; its fields are " + names
              : this + " has no value for '" + name + "'");
    }
    return fields.get(ordinal);
  }

  @Override
  public UserType type() {
    return (UserType) super.type();
  }

  @Override
  public UserLiteral withNullable(boolean nullable) {
    return new UserLiteral(type().withNullable(nullable), payload, fields);
  }

  @Override
  public List<Node> children() {
    return Collections.unmodifiableList(fields);
  }

  @Override
  public UserLiteral withChildren(List<? extends Node> children) {
    return new UserLiteral(
        type(), payload, new Replacements(this, children).list(Literal.class, fields));
  }

  @Override
  public <R extends @Nullable Object> R accept(LiteralVisitor<R> visitor) {
    return visitor.visitUser(this);
  }

  @Override
  protected List<?> parts() {
    return Arrays.asList(type(), payload, fields);
  }
}
