package dev.strait.plan.literal;

import static java.util.Objects.requireNonNull;

import dev.strait.type.BuiltinClass;
import dev.strait.type.LengthType;
import dev.strait.type.Type;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A {@code string}, {@code varchar} or {@code fixedchar}. */
public final class StringLiteral extends Literal {
  private final String value;

  private StringLiteral(Type type, String value) {
    super(requireClass(type, BuiltinClass.STRING, BuiltinClass.VARCHAR, BuiltinClass.FIXEDCHAR));
    if (type instanceof LengthType fixed
        && fixed.typeClass() == BuiltinClass.FIXEDCHAR
        && fixed.length() != value.codePointCount(0, value.length())) {
      throw new IllegalArgumentException(
          "a literal of " + type + " takes its length from its text; pad the text with spaces");
    }
    this.value = requireNonNull(value, "value");
  }

  public static StringLiteral of(Type type, String value) {
    return new StringLiteral(type, value);
  }

  public String value() {
    return value;
  }

  @Override
  public StringLiteral withNullable(boolean nullable) {
    return new StringLiteral(type().withNullable(nullable), value);
  }

  @Override
  public <R extends @Nullable Object> R accept(LiteralVisitor<R> visitor) {
    return visitor.visitString(this);
  }

  @Override
  protected List<?> parts() {
    return List.of(type(), value);
  }
}
