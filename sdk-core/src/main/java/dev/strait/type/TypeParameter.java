package dev.strait.type;

import static java.util.Objects.requireNonNull;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** One entry between a type's angle brackets. */
public sealed interface TypeParameter extends Serializable {
  static TypeParameter of(Type type) {
    return new DataType(type);
  }

  static TypeParameter of(long value) {
    return new IntegerValue(value);
  }

  /** The types among {@code parameters}, in their order. */
  static List<Type> typesIn(List<TypeParameter> parameters) {
    List<Type> types = new ArrayList<>(parameters.size());
    for (TypeParameter parameter : parameters) {
      if (parameter instanceof DataType dataType) {
        types.add(dataType.type());
      }
    }
    return List.copyOf(types);
  }

  /** A type, as in {@code list<i32>}. */
  record DataType(Type type) implements TypeParameter {
    public DataType {
      requireNonNull(type, "type");
    }
  }

  /** An integer, as in {@code varchar<10>}. */
  record IntegerValue(long value) implements TypeParameter {}

  /** {@code true} or {@code false}. */
  record BooleanValue(boolean value) implements TypeParameter {}

  /** A quoted string. */
  record StringValue(String value) implements TypeParameter {
    public StringValue {
      requireNonNull(value, "value");
    }
  }

  /** One of the options that the class declares. Letter case does not matter. */
  record EnumValue(String value) implements TypeParameter {
    public EnumValue {
      requireNonNull(value, "value");
    }

    @Override
    public boolean equals(@Nullable Object other) {
      return other instanceof EnumValue that && folded().equals(that.folded());
    }

    @Override
    public int hashCode() {
      return folded().hashCode();
    }

    private String folded() {
      return value.toLowerCase(Locale.ROOT);
    }
  }

  /** An optional parameter that is left out, written {@code null}. */
  record Skipped() implements TypeParameter {}
}
