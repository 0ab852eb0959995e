package dev.strait.plan.literal;

import dev.strait.plan.Node;
import dev.strait.plan.internal.Replacements;
import dev.strait.plan.internal.Typing;
import dev.strait.type.ListType;
import dev.strait.type.Types;
import dev.strait.type.Variation;
import java.util.Collections;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A {@code list}. Its element type is nullable if any element is. */
public final class ListLiteral extends Literal {
  private final List<Literal> elements;

  private ListLiteral(ListType type, List<Literal> elements) {
    super(type);
    this.elements = List.copyOf(elements);
  }

  /** A required list; without elements, their type is {@code unbound}. */
  public static ListLiteral of(List<Literal> elements) {
    return new ListLiteral(Types.list(Typing.commonType(elements)), elements);
  }

  public static ListLiteral empty(ListType type) {
    return new ListLiteral(type, List.of());
  }

  public List<Literal> elements() {
    return elements;
  }

  @Override
  public ListType type() {
    return (ListType) super.type();
  }

  @Override
  public ListLiteral withNullable(boolean nullable) {
    return new ListLiteral(type().withNullable(nullable), elements);
  }

  public ListLiteral withVariation(@Nullable Variation variation) {
    return new ListLiteral(new ListType(type().element(), type().nullable(), variation), elements);
  }

  @Override
  public List<Node> children() {
    return Collections.unmodifiableList(elements);
  }

  @Override
  public ListLiteral withChildren(List<? extends Node> children) {
    List<Literal> replaced = new Replacements(this, children).list(Literal.class, elements);
    return replaced.isEmpty()
        ? this
        : of(replaced).withNullable(type().nullable()).withVariation(type().variation());
  }

  @Override
  public <R extends @Nullable Object> R accept(LiteralVisitor<R> visitor) {
    return visitor.visitList(this);
  }

  @Override
  protected List<?> parts() {
    return List.of(type(), elements);
  }
}
