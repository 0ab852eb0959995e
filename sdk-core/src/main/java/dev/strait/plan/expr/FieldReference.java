package dev.strait.plan.expr;

import static java.util.Objects.requireNonNull;

import dev.strait.plan.Node;
import dev.strait.plan.internal.Replacements;
import dev.strait.plan.internal.Rows;
import dev.strait.plan.literal.Literal;
import dev.strait.type.ListType;
import dev.strait.type.MapType;
import dev.strait.type.StructType;
import dev.strait.type.Type;
import dev.strait.type.Types;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * A part of a row or of another value, picked by a path or by a mask.
 *
 * <p>A lookup in a list or a map can miss, and so is nullable, as is a field of a nullable struct.
 * A reference that leads nowhere is {@code unbound}.
 */
public final class FieldReference extends Expression {
  private static final List<List<Segment>> COLUMN_PATHS = columnPaths(256);

  private final ReferenceRoot root;
  private final List<Segment> path;
  private final @Nullable Mask mask;

  private FieldReference(ReferenceRoot root, List<Segment> path, @Nullable Mask mask, Type type) {
    super(type);
    this.root = requireNonNull(root, "root");
    this.path = List.copyOf(path);
    this.mask = mask;
  }

  /** A column of the row that a relation is working on. */
  public static FieldReference column(StructType row, int ordinal) {
    List<Segment> path =
        ordinal >= 0 && ordinal < COLUMN_PATHS.size()
            ? COLUMN_PATHS.get(ordinal)
            : List.of(new Segment.Field(ordinal));
    return new FieldReference(ReferenceRoot.INPUT, path, null, Rows.column(row, ordinal));
  }

  private static List<List<Segment>> columnPaths(int count) {
    List<List<Segment>> paths = new ArrayList<>(count);
    for (int ordinal = 0; ordinal < count; ordinal++) {
      paths.add(List.of(new Segment.Field(ordinal)));
    }
    return List.copyOf(paths);
  }

  /** A part of the value of {@code expression}. */
  public static FieldReference of(Expression expression, List<Segment> path) {
    return of(new ReferenceRoot.Computed(expression), expression.type(), path);
  }

  /**
   * The part of {@code root} at the end of {@code path}.
   *
   * @param rootType the type of the row, of the lambda's parameters, or of the expression
   */
  public static FieldReference of(ReferenceRoot root, Type rootType, List<Segment> path) {
    if (path.isEmpty()) {
      throw new IllegalArgumentException("a path needs at least one segment");
    }
    Type type = startType(root, rootType);
    for (Segment segment : path) {
      type = step(type, segment);
    }
    return new FieldReference(root, path, null, type);
  }

  /** The parts of {@code root} that {@code mask} keeps. */
  public static FieldReference masked(ReferenceRoot root, Type rootType, Mask mask) {
    return new FieldReference(root, List.of(), mask, mask.applyTo(startType(root, rootType)));
  }

  public ReferenceRoot root() {
    return root;
  }

  /** The steps from the root inwards; empty for a masked reference. */
  public List<Segment> path() {
    return path;
  }

  /** Null for a reference with a path. */
  public @Nullable Mask mask() {
    return mask;
  }

  /**
   * The same reference with its row named in another way, such as by an anchor instead of steps.
   *
   * @throws IllegalArgumentException if either root is an expression
   */
  public FieldReference withRoot(ReferenceRoot root) {
    if (root instanceof ReferenceRoot.Computed || this.root instanceof ReferenceRoot.Computed) {
      throw new IllegalArgumentException("an expression is no row; use withChildren");
    }
    return new FieldReference(root, path, mask, type());
  }

  /**
   * The reference that goes one step further in.
   *
   * @throws IllegalStateException if this one has a mask
   */
  public FieldReference then(Segment segment) {
    if (mask != null) {
      throw new IllegalStateException("a masked reference has no path to go on with");
    }
    List<Segment> longer = new ArrayList<>(path);
    longer.add(segment);
    return new FieldReference(root, longer, null, step(type(), segment));
  }

  /** The same reference with other literals as the map keys in its path. It keeps its type. */
  public FieldReference withKeys(UnaryOperator<Literal> change) {
    List<Segment> changed = new ArrayList<>(path);
    changed.replaceAll(
        step -> step instanceof Segment.Key key ? new Segment.Key(change.apply(key.key())) : step);
    return new FieldReference(root, changed, mask, type());
  }

  /** The same reference into a root of another type. */
  public FieldReference withRootType(Type rootType) {
    return mask == null ? of(root, rootType, path) : masked(root, rootType, mask);
  }

  /** The expression at the root, if there is one. A map's keys are part of the path. */
  @Override
  public List<Node> children() {
    return root instanceof ReferenceRoot.Computed computed
        ? List.of(computed.expression())
        : List.of();
  }

  @Override
  public FieldReference withChildren(List<? extends Node> children) {
    Replacements in = new Replacements(this, children);
    if (children.isEmpty()) {
      return this;
    }
    Expression value = in.next(Expression.class);
    return mask == null
        ? of(value, path)
        : masked(new ReferenceRoot.Computed(value), value.type(), mask);
  }

  @Override
  public <R extends @Nullable Object> R accept(ExpressionVisitor<R> visitor) {
    return visitor.visitFieldReference(this);
  }

  @Override
  protected List<?> parts() {
    return Arrays.asList(root, path, mask, type());
  }

  /** A row or a parameter list is never null, whatever its struct says. */
  private static Type startType(ReferenceRoot root, Type rootType) {
    return root instanceof ReferenceRoot.Computed computed
        ? computed.expression().type()
        : rootType.withNullable(false);
  }

  private static Type step(Type from, Segment segment) {
    if (segment instanceof Segment.Field field && from instanceof StructType struct) {
      Type type = Rows.column(struct, field.ordinal());
      return struct.nullable() ? type.withNullable(true) : type;
    }
    if (segment instanceof Segment.Element && from instanceof ListType list) {
      return list.element().withNullable(true);
    }
    if (segment instanceof Segment.Key && from instanceof MapType map) {
      return map.value().withNullable(true);
    }
    return Types.UNBOUND;
  }
}
