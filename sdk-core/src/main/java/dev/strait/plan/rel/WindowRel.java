package dev.strait.plan.rel;

import static java.util.Objects.requireNonNull;

import dev.strait.plan.Node;
import dev.strait.plan.expr.Expression;
import dev.strait.plan.expr.SortField;
import dev.strait.plan.expr.WindowCall;
import dev.strait.plan.internal.Children;
import dev.strait.plan.internal.Replacements;
import dev.strait.plan.internal.Rows;
import dev.strait.plan.internal.Typing;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Window calls that share one partitioning and order. It outputs its input, then the calls. */
public final class WindowRel extends Rel {
  private final Rel input;
  private final List<WindowCall> calls;
  private final List<Expression> partitions;
  private final List<SortField> sorts;

  private WindowRel(
      RelCommon common,
      Rel input,
      List<WindowCall> calls,
      List<Expression> partitions,
      List<SortField> sorts) {
    super(common, Rows.append(input.schema(), Typing.typesOf(calls)));
    for (WindowCall call : calls) {
      if (!call.partitions().isEmpty() || !call.sorts().isEmpty()) {
        throw new IllegalArgumentException("the relation partitions and sorts, not " + call);
      }
    }
    this.input = requireNonNull(input, "input");
    this.calls = List.copyOf(calls);
    this.partitions = List.copyOf(partitions);
    this.sorts = List.copyOf(sorts);
  }

  public static WindowRel of(
      Rel input, List<WindowCall> calls, List<Expression> partitions, List<SortField> sorts) {
    return new WindowRel(RelCommon.NONE, input, calls, partitions, sorts);
  }

  public Rel input() {
    return input;
  }

  /** They have no partitions or sorts of their own. */
  public List<WindowCall> calls() {
    return calls;
  }

  public List<Expression> partitions() {
    return partitions;
  }

  public List<SortField> sorts() {
    return sorts;
  }

  public WindowRel withInput(Rel input) {
    return new WindowRel(common(), input, calls, partitions, sorts);
  }

  public WindowRel withCalls(List<WindowCall> calls) {
    return new WindowRel(common(), input, calls, partitions, sorts);
  }

  public WindowRel withPartitions(List<Expression> partitions) {
    return new WindowRel(common(), input, calls, partitions, sorts);
  }

  public WindowRel withSorts(List<SortField> sorts) {
    return new WindowRel(common(), input, calls, partitions, sorts);
  }

  @Override
  public WindowRel withCommon(RelCommon common) {
    return new WindowRel(common, input, calls, partitions, sorts);
  }

  @Override
  public List<Node> children() {
    return new Children().add(input).addAll(calls).addAll(partitions).addSorts(sorts).toList();
  }

  @Override
  public WindowRel withChildren(List<? extends Node> children) {
    Replacements in = new Replacements(this, children);
    return new WindowRel(
        common(),
        in.next(Rel.class),
        in.list(WindowCall.class, calls),
        in.list(Expression.class, partitions),
        in.sorts(sorts));
  }

  @Override
  public <R extends @Nullable Object> R accept(RelVisitor<R> visitor) {
    return visitor.visitWindow(this);
  }

  @Override
  protected List<?> parts() {
    return List.of(common(), input, calls, partitions, sorts);
  }
}
