package dev.strait.plan.literal;

import dev.strait.plan.Node;
import dev.strait.plan.internal.Children;
import dev.strait.plan.internal.Replacements;
import dev.strait.plan.internal.Typing;
import dev.strait.type.StructType;
import dev.strait.type.Variation;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A {@code struct}. */
public final class StructLiteral extends Literal {
  private final List<Literal> fields;
  private final boolean nullable;
  private final @Nullable Variation variation;

  private StructLiteral(List<Literal> fields, boolean nullable, @Nullable Variation variation) {
    super(new StructType(Typing.typesOf(fields), nullable, variation));
    this.fields = List.copyOf(fields);
    this.nullable = nullable;
    this.variation = variation;
  }

  public static StructLiteral of(List<Literal> fields) {
    return new StructLiteral(fields, false, null);
  }

  public List<Literal> fields() {
    return fields;
  }

  public boolean nullable() {
    return nullable;
  }

  public @Nullable Variation variation() {
    return variation;
  }

  @Override
  public StructType type() {
    return (StructType) super.type();
  }

  @Override
  public StructLiteral withNullable(boolean nullable) {
    return new StructLiteral(fields, nullable, variation);
  }

  public StructLiteral withVariation(@Nullable Variation variation) {
    return new StructLiteral(fields, nullable, variation);
  }

  @Override
  public List<Node> children() {
    return new Children().addAll(fields).toList();
  }

  @Override
  public StructLiteral withChildren(List<? extends Node> children) {
    Replacements in = new Replacements(this, children);
    return new StructLiteral(in.list(Literal.class, fields), nullable, variation);
  }

  @Override
  public <R extends @Nullable Object> R accept(LiteralVisitor<R> visitor) {
    return visitor.visitStruct(this);
  }

  @Override
  protected List<?> parts() {
    return Arrays.asList(fields, nullable, variation);
  }
}
