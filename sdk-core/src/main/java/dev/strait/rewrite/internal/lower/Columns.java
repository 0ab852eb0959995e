package dev.strait.rewrite.internal.lower;

import dev.strait.plan.Node;
import dev.strait.plan.expr.Expression;
import dev.strait.plan.expr.FieldReference;
import dev.strait.plan.expr.ReferenceRoot;
import dev.strait.plan.expr.Segment;
import dev.strait.plan.literal.Literals;
import dev.strait.plan.rel.Hint;
import dev.strait.plan.rel.JoinType;
import dev.strait.plan.rel.ProjectRel;
import dev.strait.plan.rel.ReferenceRel;
import dev.strait.plan.rel.Rel;
import dev.strait.plan.rel.RelCommon;
import dev.strait.type.StructType;
import java.util.ArrayList;
import java.util.List;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.function.IntFunction;
import java.util.function.IntUnaryOperator;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Picks, adds and renumbers the columns of relations, for rewrites that build new ones. */
public final class Columns {
  private Columns() {}

  public static int width(Rel rel) {
    return rel.schema().fields().size();
  }

  public static FieldReference at(Rel rel, int ordinal) {
    return FieldReference.column(rel.schema(), ordinal);
  }

  public static List<Expression> at(Rel rel, List<Integer> ordinals) {
    return ordinals.stream().<Expression>map(ordinal -> at(rel, ordinal)).toList();
  }

  public static List<Expression> all(Rel rel) {
    return at(rel, range(0, width(rel)));
  }

  public static List<Integer> range(int from, int to) {
    return IntStream.range(from, to).boxed().toList();
  }

  public static <T> List<T> concat(List<? extends T> first, List<? extends T> second) {
    return Stream.<T>concat(first.stream(), second.stream()).toList();
  }

  /** The ordinals that a relation emits, also if it has no emit. */
  public static List<Integer> emitOf(Rel rel) {
    List<Integer> emit = rel.common().emit();
    return emit != null ? emit : range(0, width(rel));
  }

  /** The row that a join's condition sees. */
  public static StructType both(Rel left, Rel right) {
    return JoinType.INNER.outputOf(left.schema(), right.schema());
  }

  /** These columns of the relation's output, by an emit where it can have one. */
  public static Rel select(Rel rel, List<Integer> ordinals) {
    if (ordinals.equals(range(0, width(rel)))) {
      return rel;
    } else if (rel instanceof ReferenceRel) {
      return select(append(rel, List.of(Literals.bool(true))), ordinals);
    }
    List<Integer> emit = ordinals.stream().map(emitOf(rel)::get).toList();
    boolean keepsAll = emit.equals(range(0, rel.directSchema().fields().size()));
    return rel.withCommon(withoutNames(rel.common()).withEmit(keepsAll ? null : emit));
  }

  public static Rel append(Rel rel, List<Expression> expressions) {
    return expressions.isEmpty() ? rel : ProjectRel.of(rel, expressions);
  }

  /** Only these expressions over the relation. */
  public static Rel compute(Rel rel, List<Expression> expressions) {
    return select(append(rel, expressions), range(width(rel), width(rel) + expressions.size()));
  }

  /**
   * Makes a relation that passes its input's columns on again, over an input with further ones.
   * Those follow its own in the result, which has no anchor.
   *
   * @param expressions its children after the input
   */
  public static Rel overWider(Rel rel, Rel input, List<? extends Node> expressions) {
    int before = width(rel.inputs().get(0));
    int added = width(input) - before;
    Rel bare = rel.withCommon(withoutNames(rel.common()).withEmit(null).withAnchor(null));
    List<Integer> own = emitOf(rel).stream().map(i -> i < before ? i : i + added).toList();
    return select(
        (Rel) bare.withChildren(concat(List.of(input), expressions)),
        concat(own, range(before, before + added)));
  }

  /** A relation's children that are not its inputs. */
  public static List<Node> expressionsOf(Rel rel) {
    List<Node> children = rel.children();
    return children.subList(rel.inputs().size(), children.size());
  }

  /** The node and all below it, but nothing in the relation of a subquery. */
  public static List<Node> partsOf(Node node) {
    List<Node> parts = new ArrayList<>(List.of(node));
    for (int i = 0; i < parts.size(); i++) {
      parts.get(i).children().stream().filter(child -> !(child instanceof Rel)).forEach(parts::add);
    }
    return parts;
  }

  /** Whether an expression, or one of a relation's own, has such a part. */
  public static boolean has(Node node, Class<? extends Node> kind) {
    return partsOf(node).stream().anyMatch(kind::isInstance);
  }

  /** Changes each of {@link #partsOf the parts}, from the leaves up. It recurses. */
  public static Node changed(Node node, UnaryOperator<Node> change) {
    List<Node> children = node.children();
    List<Node> after =
        children.stream()
            .map(child -> child instanceof Rel ? child : changed(child, change))
            .toList();
    return change.apply(areSame(children, after) ? node : node.withChildren(after));
  }

  @SuppressWarnings("ReferenceEquality")
  public static boolean areSame(List<Node> before, List<Node> after) {
    return IntStream.range(0, before.size()).allMatch(i -> before.get(i) == after.get(i));
  }

  /** Replaces the references that start at {@code root}. Each column must keep its type. */
  public static Node replaced(Node node, ReferenceRoot root, IntFunction<Expression> column) {
    return changed(
        node,
        part ->
            part instanceof FieldReference reference && reference.root().equals(root)
                ? replaced(reference, column)
                : part);
  }

  /** The expression with its input's columns at other places, of another row. */
  public static Expression moved(Expression expression, StructType row, IntUnaryOperator place) {
    return (Expression)
        replaced(
            expression, ReferenceRoot.INPUT, i -> FieldReference.column(row, place.applyAsInt(i)));
  }

  /** The columns at {@code root} that an expression refers to, outside its subqueries. */
  public static SortedSet<Integer> usedBy(Node node, ReferenceRoot root) {
    SortedSet<Integer> used = new TreeSet<>();
    for (Node part : partsOf(node)) {
      if (part instanceof FieldReference reference && reference.root().equals(root)) {
        used.add(ordinalOf(reference));
      }
    }
    return used;
  }

  /** The ordinal of an expression that is just a column of the input; otherwise null. */
  public static @Nullable Integer plain(Expression expression) {
    return expression instanceof FieldReference reference
            && reference.root().equals(ReferenceRoot.INPUT)
            && reference.path().size() == 1
        ? Integer.valueOf(ordinalOf(reference))
        : null;
  }

  public static int ordinalOf(FieldReference reference) {
    if (reference.path().isEmpty() || !(reference.path().get(0) instanceof Segment.Field field)) {
      throw new Refusal("a mask over a whole row cannot follow its columns to other places");
    }
    return field.ordinal();
  }

  /** A hint's names would not fit other columns. */
  private static RelCommon withoutNames(RelCommon common) {
    Hint hint = common.hint();
    return hint == null ? common : common.withHint(hint.withOutputNames(List.of()));
  }

  private static Expression replaced(FieldReference reference, IntFunction<Expression> column) {
    Expression value = column.apply(ordinalOf(reference));
    for (Segment step : reference.path().subList(1, reference.path().size())) {
      value =
          value instanceof FieldReference whole && whole.mask() == null
              ? whole.then(step)
              : FieldReference.of(value, List.of(step));
    }
    return value;
  }
}
