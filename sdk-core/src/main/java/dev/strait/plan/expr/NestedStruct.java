package dev.strait.plan.expr;

import dev.strait.plan.Node;
import dev.strait.plan.internal.Children;
import dev.strait.plan.internal.Replacements;
import dev.strait.plan.internal.Typing;
import dev.strait.type.StructType;
import dev.strait.type.Variation;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Builds a struct. */
public final class NestedStruct extends Nested {
  private final List<Expression> fields;
  private final boolean nullable;
  private final @Nullable Variation variation;

  private NestedStruct(List<Expression> fields, boolean nullable, @Nullable Variation variation) {
    super(new StructType(Typing.typesOf(fields), nullable, variation));
    this.fields = List.copyOf(fields);
    this.nullable = nullable;
    this.variation = variation;
  }

  public static NestedStruct of(List<Expression> fields) {
    return new NestedStruct(fields, false, null);
  }

  public List<Expression> fields() {
    return fields;
  }

  public boolean nullable() {
    return nullable;
  }

  public @Nullable Variation variation() {
    return variation;
  }

  public NestedStruct withFields(List<Expression> fields) {
    return new NestedStruct(fields, nullable, variation);
  }

  public NestedStruct withNullable(boolean nullable) {
    return new NestedStruct(fields, nullable, variation);
  }

  public NestedStruct withVariation(@Nullable Variation variation) {
    return new NestedStruct(fields, nullable, variation);
  }

  @Override
  public List<Node> children() {
    return new Children().addAll(fields).toList();
  }

  @Override
  public NestedStruct withChildren(List<? extends Node> children) {
    Replacements in = new Replacements(this, children);
    return new NestedStruct(in.list(Expression.class, fields), nullable, variation);
  }

  @Override
  protected List<?> parts() {
    return Arrays.asList(fields, nullable, variation);
  }
}
