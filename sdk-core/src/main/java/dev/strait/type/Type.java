package dev.strait.type;

import dev.strait.Limits;
import dev.strait.diagnostic.Diagnostic;
import java.io.Serializable;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A Substrait data type: immutable, comparable by value and serializable.
 *
 * <p>Match on the members of this family to get at a type's own parts, as in {@code
 * decimal.precision()}. Use {@link #typeClass()}, {@link #parameters()} and {@link #of} to treat
 * all types alike. {@code toString()} gives the canonical text, such as {@code decimal?<10,2>}.
 *
 * <p>Constructors accept any value, since a plan that was read may hold {@code decimal<39,0>}.
 * {@link Types} and {@link #parse(String)} refuse what the specification forbids.
 */
public sealed interface Type extends Serializable
    permits SimpleType, LengthType, PrecisionType, DecimalType, UnboundType, CompositeType {

  TypeClass typeClass();

  /** Whether a value may be null. */
  boolean nullable();

  /** The variation, or null for the system-preferred one. */
  @Nullable Variation variation();

  /** The parameters, in the order of the type syntax. A function's result comes last. */
  List<TypeParameter> parameters();

  Type withNullable(boolean nullable);

  default Type withVariation(@Nullable Variation variation) {
    return of(typeClass(), nullable(), variation, parameters());
  }

  /** The canonical text, cut off with {@code ...} after {@code maxLength} characters. */
  default String abbreviate(int maxLength) {
    return TypePrinter.print(this, false, maxLength);
  }

  /**
   * The canonical text with the extension of each user-defined type and variation, as in {@code
   * "extension:acme:geo".u!point}. It parses back to this type without a {@link TypeScope}.
   */
  default String toQualifiedString() {
    return TypePrinter.print(this, true, TypePrinter.MAX_LENGTH);
  }

  /** Each parameter, at any depth, that lies outside the range of its built-in class. */
  default List<Diagnostic> check() {
    return TypeChecks.checkDeeply(this);
  }

  /**
   * Makes a type from its uniform view.
   *
   * @throws IllegalArgumentException if a built-in class takes other kinds of parameter
   */
  static Type of(
      TypeClass typeClass,
      boolean nullable,
      @Nullable Variation variation,
      List<TypeParameter> parameters) {
    return typeClass instanceof BuiltinClass builtin
        ? builtin.shape().make(builtin, nullable, variation, parameters)
        : new UserType((UserClass) typeClass, parameters, nullable, variation);
  }

  /**
   * Parses the type syntax, {@code name?[variation]<parameters>}, in any letter case.
   *
   * @throws dev.strait.diagnostic.StraitException with the column of the fault
   */
  static Type parse(String text) {
    return parse(text, TypeScope.none());
  }

  /** Parses the type syntax, and asks {@code scope} for user-defined types and variations. */
  static Type parse(String text, TypeScope scope) {
    return parse(text, scope, Limits.standard());
  }

  /** Parses the type syntax under other limits than the standard ones. */
  static Type parse(String text, TypeScope scope, Limits limits) {
    return TypeParser.parseType(text, scope, limits);
  }
}
