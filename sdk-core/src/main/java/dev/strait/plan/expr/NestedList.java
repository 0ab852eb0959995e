package dev.strait.plan.expr;

import dev.strait.plan.Node;
import dev.strait.plan.internal.Children;
import dev.strait.plan.internal.Replacements;
import dev.strait.plan.internal.Typing;
import dev.strait.type.ListType;
import dev.strait.type.Variation;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Builds a list. Its element type is nullable if any element is, and unbound if there is none. */
public final class NestedList extends Nested {
  private final List<Expression> elements;
  private final boolean nullable;
  private final @Nullable Variation variation;

  private NestedList(List<Expression> elements, boolean nullable, @Nullable Variation variation) {
    super(new ListType(Typing.commonType(elements), nullable, variation));
    this.elements = List.copyOf(elements);
    this.nullable = nullable;
    this.variation = variation;
  }

  public static NestedList of(List<Expression> elements) {
    return new NestedList(elements, false, null);
  }

  public List<Expression> elements() {
    return elements;
  }

  public boolean nullable() {
    return nullable;
  }

  public @Nullable Variation variation() {
    return variation;
  }

  public NestedList withElements(List<Expression> elements) {
    return new NestedList(elements, nullable, variation);
  }

  public NestedList withNullable(boolean nullable) {
    return new NestedList(elements, nullable, variation);
  }

  public NestedList withVariation(@Nullable Variation variation) {
    return new NestedList(elements, nullable, variation);
  }

  @Override
  public List<Node> children() {
    return new Children().addAll(elements).toList();
  }

  @Override
  public NestedList withChildren(List<? extends Node> children) {
    Replacements in = new Replacements(this, children);
    return new NestedList(in.list(Expression.class, elements), nullable, variation);
  }

  @Override
  protected List<?> parts() {
    return Arrays.asList(elements, nullable, variation);
  }
}
