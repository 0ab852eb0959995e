package dev.strait.rewrite.internal.lower;

import dev.strait.plan.Node;
import dev.strait.plan.expr.Expression;
import dev.strait.plan.expr.FieldReference;
import dev.strait.plan.expr.ReferenceRoot;
import dev.strait.plan.expr.Subquery;
import dev.strait.plan.expr.WindowCall;
import dev.strait.plan.rel.AggregateRel;
import dev.strait.plan.rel.FilterRel;
import dev.strait.plan.rel.JoinRel;
import dev.strait.plan.rel.ProjectRel;
import dev.strait.plan.rel.Rel;
import dev.strait.plan.rel.SortRel;
import dev.strait.plan.rel.WindowRel;
import dev.strait.type.FuncType;
import dev.strait.type.StructType;
import dev.strait.type.Type;
import dev.strait.type.Types;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.function.IntUnaryOperator;

/**
 * The columns that are computed below a relation for its expressions. Until {@link #finish}, they
 * are numbered after all columns of the row that those expressions see.
 */
final class AddedColumns {
  private final Rel rel;
  private final int givenWidth;
  private final List<Side> sides;

  /** For each column of the row, given or added. */
  private final List<Position> positions = new ArrayList<>();

  private record Position(Side side, int ordinal) {}

  /** One input, with a project for each run of columns that do not need each other. */
  private static final class Side {
    private Rel computed;
    private final List<Expression> pending = new ArrayList<>();

    Side(Rel input) {
      computed = input;
    }

    int add(Expression value) {
      if (!Columns.usedBy(value, ReferenceRoot.INPUT).tailSet(Columns.width(computed)).isEmpty()) {
        flush();
      }
      pending.add(value);
      return Columns.width(computed) + pending.size() - 1;
    }

    Rel flush() {
      computed = Columns.append(computed, List.copyOf(pending));
      pending.clear();
      return computed;
    }
  }

  AddedColumns(Rel rel) {
    this.rel = rel;
    this.sides = hasRoom(rel) ? rel.inputs().stream().map(Side::new).toList() : List.of();
    for (Side side : sides) {
      for (int i = 0; i < Columns.width(side.computed); i++) {
        positions.add(new Position(side, i));
      }
    }
    this.givenWidth = positions.size();
  }

  private static boolean hasRoom(Rel rel) {
    return rel.inputs().stream().allMatch(Rel::hasKnownSchema)
        && Columns.partsOf(rel).stream()
            .noneMatch(
                part ->
                    part instanceof FieldReference reference
                        && reference.root().equals(ReferenceRoot.INPUT)
                        && reference.mask() != null)
        && (rel instanceof JoinRel join
            ? join.postJoinFilter() == null && !Columns.has(join, Subquery.class)
            : rel instanceof ProjectRel
                || rel instanceof FilterRel
                || rel instanceof AggregateRel
                || rel instanceof SortRel
                || rel instanceof WindowRel);
  }

  /** A join computes nothing for a row without a partner, so its inputs must not fail for one. */
  boolean mayFail() {
    return sides.size() == 1;
  }

  boolean canHold(Expression value) {
    return !sides.isEmpty()
        && !(value.type() instanceof FuncType)
        && !(rel.common().anchor() != null && Columns.has(value, Subquery.class))
        // Only above a project is the order that a window loses lost already.
        && (rel instanceof ProjectRel || !Columns.has(value, WindowCall.class))
        && sidesOf(value).size() <= 1;
  }

  Expression add(Expression value) {
    Side side = sidesOf(value).stream().findFirst().orElse(sides.get(0));
    positions.add(
        new Position(
            side, side.add(renumbered(value, ordinal -> positions.get(ordinal).ordinal()))));
    return column(positions.size() - 1, value.type());
  }

  /** The relation over its wider inputs, with the columns that it had. */
  Rel finish(List<Node> expressions) {
    if (positions.size() == givenWidth) {
      return (Rel) rel.withChildren(Columns.concat(rel.inputs(), expressions));
    }
    List<Rel> inputs = sides.stream().map(Side::flush).toList();
    List<Node> children = new ArrayList<>(inputs);
    for (Node expression : expressions) {
      children.add(
          renumbered(
              expression,
              ordinal -> {
                Position position = positions.get(ordinal);
                return position.ordinal()
                    + (position.side().equals(sides.get(0)) ? 0 : Columns.width(inputs.get(0)));
              }));
    }
    Rel wider = (Rel) rel.withChildren(children);
    return rel instanceof AggregateRel
        ? wider
        : wider.withCommon(rel.common().withEmit(emitOver(inputs)));
  }

  private List<Integer> emitOver(List<Rel> inputs) {
    List<Integer> places = new ArrayList<>();
    int next = 0;
    for (int i = 0; i < inputs.size(); i++) {
      if (isInOutput(i)) {
        places.addAll(Columns.range(next, next + Columns.width(rel.inputs().get(i))));
        next += Columns.width(inputs.get(i));
      }
    }
    places.addAll(Columns.range(next, next + rel.directSchema().fields().size() - places.size()));
    return Columns.emitOf(rel).stream().map(places::get).toList();
  }

  private boolean isInOutput(int input) {
    StructType one = Types.struct(Types.I32);
    StructType two = Types.struct(Types.I32, Types.I32);
    return !(rel instanceof JoinRel join)
        || join.type().outputOf(input == 0 ? two : one, input == 0 ? one : two).fields().size()
            > join.type().outputOf(one, one).fields().size();
  }

  private List<Side> sidesOf(Expression value) {
    return Columns.usedBy(value, ReferenceRoot.INPUT).stream()
        .map(ordinal -> positions.get(ordinal).side())
        .distinct()
        .toList();
  }

  private Expression renumbered(Expression value, IntUnaryOperator place) {
    return (Expression) renumbered((Node) value, place);
  }

  private Node renumbered(Node node, IntUnaryOperator place) {
    return sides.size() == 1
        ? node
        : Columns.replaced(
            node,
            ReferenceRoot.INPUT,
            ordinal -> column(place.applyAsInt(ordinal), typeAt(positions.get(ordinal))));
  }

  private static Type typeAt(Position position) {
    List<Type> computed = position.side().computed.schema().fields();
    return position.ordinal() < computed.size()
        ? computed.get(position.ordinal())
        : position.side().pending.get(position.ordinal() - computed.size()).type();
  }

  private static Expression column(int ordinal, Type type) {
    return FieldReference.column(Types.struct(Collections.nCopies(ordinal + 1, type)), ordinal);
  }
}
