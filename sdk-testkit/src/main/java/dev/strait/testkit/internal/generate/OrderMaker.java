package dev.strait.testkit.internal.generate;

import dev.strait.internal.shared.StandardUrns;
import dev.strait.plan.expr.Expression;
import dev.strait.plan.expr.FieldReference;
import dev.strait.plan.expr.SortField;
import dev.strait.plan.expr.WindowBound;
import dev.strait.plan.expr.WindowCall;
import dev.strait.plan.expr.WindowFrame;
import dev.strait.plan.literal.IntegerLiteral;
import dev.strait.plan.literal.Literals;
import dev.strait.plan.literal.NullLiteral;
import dev.strait.plan.rel.FetchRel;
import dev.strait.plan.rel.Rel;
import dev.strait.plan.rel.SortRel;
import dev.strait.plan.rel.TopNRel;
import dev.strait.plan.rel.WindowRel;
import dev.strait.testkit.internal.choice.Choices;
import dev.strait.testkit.internal.choice.DeadEnd;
import dev.strait.type.BuiltinClass;
import dev.strait.type.CompositeType;
import dev.strait.type.StructType;
import dev.strait.type.Type;
import dev.strait.type.Types;
import dev.strait.type.UserType;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.IntStream;

/** Sorts, limits and windows. */
final class OrderMaker {
  private static final List<SortField.Direction> DIRECTIONS =
      List.of(
          SortField.Direction.ASC_NULLS_LAST,
          SortField.Direction.ASC_NULLS_FIRST,
          SortField.Direction.DESC_NULLS_FIRST,
          SortField.Direction.DESC_NULLS_LAST);

  private static final int UNBOUNDED = Integer.MAX_VALUE;

  private final GenerationContext context;
  private final Choices choices;

  OrderMaker(GenerationContext context) {
    this.context = context;
    this.choices = context.choices;
  }

  Rel sort(Rel input, VisibleRows visible) {
    return SortRel.of(
        input,
        context.guide() != null && choices.chance(30) ? settling(input, visible) : sorts(visible));
  }

  /** By the first column, and then by all others that have an order. */
  Rel sortByAll(Rel input) {
    StructType row = input.schema();
    return context.permitted(
        SortRel.of(
            input,
            IntStream.range(0, row.fields().size())
                .filter(i -> hasOrder(row.fields().get(i)))
                .mapToObj(i -> SortField.of(FieldReference.column(row, i), direction()))
                .toList()));
  }

  Rel fetch(Rel input, VisibleRows visible) {
    Rel ordered = input;
    if (context.settings.runnable()) {
      context.allowed.require(NodeKind.SORT);
      ordered = SortRel.of(input, settling(input, visible));
    }
    int rows = rowsIn(visible);
    Expression offset =
        choices.maybe(context.guide() == null ? 35 : rows < 3 ? 15 : 55, () -> offset(rows));
    return FetchRel.of(ordered, offset, offset != null && choices.chance(25) ? null : count(rows));
  }

  /** By a count of zero, or an offset past the end. */
  Rel fetchNothing(Rel input, VisibleRows visible) {
    FetchRel some = (FetchRel) fetch(input, visible);
    return choices.chance(70)
        ? FetchRel.of(some.input(), null, number(0))
        : FetchRel.of(some.input(), number(rowsIn(visible) + choices.below(2)), some.count());
  }

  Rel topN(Rel input, VisibleRows visible) {
    boolean withTies = choices.chance(context.guide() == null ? 20 : 48);
    SampleRows samples = visible.samples();
    return withTies && context.settings.wide() && samples != null
        ? context.best(4, () -> topN(input, visible, true), top -> scoreOfTies(top, samples))
        : topN(input, visible, withTies);
  }

  /** Best if the limit falls among tied rows, and each further key decides which those are. */
  private static double scoreOfTies(TopNRel top, SampleRows samples) {
    int own = samples.countOf(top);
    if (own <= 0) {
      return own;
    }
    boolean takesTies = top.count() instanceof IntegerLiteral count && own > count.value();
    boolean needsAllKeys =
        top.sorts().size() > 1 && own != samples.countOf(top.withSorts(top.sorts().subList(0, 1)));
    return 0.1 + (takesTies ? 0.5 : 0) + (needsAllKeys ? 0.5 : 0);
  }

  private TopNRel topN(Rel input, VisibleRows visible, boolean withTies) {
    List<SortField> sorts =
        !context.settings.runnable() || (withTies && context.settings.wide() && choices.chance(65))
            ? sorts(visible)
            : settling(input, visible);
    int rows = rowsIn(visible);
    return TopNRel.of(input, sorts, choices.maybe(30, () -> offset(rows)), count(rows))
        .withMode(withTies ? TopNRel.Mode.WITH_TIES : TopNRel.Mode.ROWS_ONLY);
  }

  Rel window(Rel input, VisibleRows visible) {
    DeadEnd.unless(context.settings.weights().getOrDefault(NodeKind.WINDOW_CALL, 1.0) > 0);
    boolean total = context.settings.runnable() && choices.chance(60);
    List<Expression> partitions = keys(0, visible);
    List<SortField> sorts = total ? settling(input, visible) : sorts(visible);
    Supplier<WindowCall> call =
        () -> framed(DeadEnd.retrying(4, () -> context.calls().window(visible, total)), sorts);
    return WindowRel.of(
        input,
        choices.several(
            1,
            context.guide() == null ? 2 : 4,
            i ->
                context.best(
                    4,
                    call,
                    each ->
                        visible.scoreAsColumn(each.withPartitions(partitions).withSorts(sorts)))),
        partitions,
        sorts);
  }

  /** Gives a call its own partitions and sorts, as an expression of a project needs. */
  WindowCall over(WindowCall call, VisibleRows visible) {
    List<Expression> partitions = keys(0, visible);
    List<SortField> sorts = sorts(visible);
    return framed(call, sorts).withPartitions(partitions).withSorts(sorts);
  }

  /** Any bounds, with offsets where the sorts allow them. It may lie wholly beside its row. */
  WindowFrame anyFrame(List<SortField> sorts) {
    boolean rows = choices.chance(50);
    WindowFrame.Unit unit = rows ? WindowFrame.Unit.ROWS : WindowFrame.Unit.RANGE;
    if (choices.chance(25)) {
      // The running frame, which engines have code of its own for.
      return new WindowFrame(unit, bound(-UNBOUNDED), bound(0));
    }
    boolean offsets =
        rows
            || (sorts.size() == 1
                && sorts.get(0).expression().type().typeClass().typeName().matches("i\\d+"));
    List<Integer> lowers =
        offsets
            ? List.of(-UNBOUNDED, -UNBOUNDED, 0, 0, -1, -1, -2, 1)
            : List.of(-UNBOUNDED, -UNBOUNDED, 0);
    List<Integer> uppers =
        offsets ? List.of(UNBOUNDED, 0, 0, 0, 1, 1, 2, -1) : List.of(UNBOUNDED, 0, 0);
    int lower = choices.<Integer>of(lowers);
    int upper = Math.max(lower, choices.<Integer>of(uppers));
    return new WindowFrame(unit, bound(lower), bound(upper));
  }

  List<SortField> sorts(VisibleRows visible) {
    return keys(1, visible).stream()
        .map(
            key ->
                SortField.of(key, context.extra(3) ? SortField.Direction.CLUSTERED : direction()))
        .toList();
  }

  /** Distinct expressions to sort, group or partition by: mostly columns. */
  List<Expression> keys(int min, VisibleRows visible) {
    VisibleRows local = visible.withoutOuterRows();
    return List.copyOf(
        new LinkedHashSet<>(
            choices.several(
                min,
                min + 2,
                i ->
                    choices.chance(20)
                            || local.rows().stream().allMatch(row -> row.fields().isEmpty())
                        ? context.expressions().any(local, 1)
                        : new ReferenceMaker(context, local).any())));
  }

  /** Offsets come only with rows, since a range would need a sort field that can be added to. */
  WindowFrame frame(boolean mayCountRows) {
    boolean rows = mayCountRows && choices.chance(50);
    int lower = choices.below(rows ? 4 : 2);
    int upper = choices.below(rows ? 4 : 2);
    return new WindowFrame(
        rows ? WindowFrame.Unit.ROWS : WindowFrame.Unit.RANGE,
        bound(lower == 0 ? -UNBOUNDED : 1 - lower),
        bound(upper == 1 ? UNBOUNDED : Math.max(0, upper - 1)));
  }

  private WindowCall framed(WindowCall call, List<SortField> sorts) {
    return context.permitted(context.settings.wide() ? call.withFrame(anyFrame(sorts)) : call);
  }

  private static WindowBound bound(int offset) {
    if (Math.abs(offset) == UNBOUNDED) {
      return new WindowBound.Unbounded();
    }
    return offset == 0
        ? new WindowBound.CurrentRow()
        : offset < 0 ? new WindowBound.Preceding(-offset) : new WindowBound.Following(offset);
  }

  /** Sorts under which few rows tie: in the narrow range, only equal ones. */
  private List<SortField> settling(Rel input, VisibleRows visible) {
    if (context.settings.narrow()) {
      return byAllColumns(input.schema());
    }
    List<SortField> sorts = byAllColumns(input.schema());
    List<SortField> ordered =
        sorts.stream().filter(sort -> hasOrder(sort.expression().type())).toList();
    return ordered.isEmpty() ? sorts(visible) : ordered;
  }

  private static boolean hasOrder(Type type) {
    if (type instanceof UserType user) {
      return StandardUrns.isStandard(user.typeClass().extension());
    }
    return type.typeClass() != BuiltinClass.MAP
        && type.typeClass() != BuiltinClass.INTERVAL_COMPOUND
        && (!(type instanceof CompositeType composite)
            || composite.children().stream().allMatch(OrderMaker::hasOrder));
  }

  private List<SortField> byAllColumns(StructType row) {
    context.allowed.require(NodeKind.FIELD);
    return choices.shuffled(IntStream.range(0, row.fields().size()).boxed().toList()).stream()
        .map(i -> SortField.of(FieldReference.column(row, i), direction()))
        .toList();
  }

  SortField.Direction direction() {
    return choices.of(DIRECTIONS);
  }

  /** -1 if that is not known. */
  private static int rowsIn(VisibleRows visible) {
    SampleRows samples = visible.samples();
    return samples == null ? -1 : samples.count();
  }

  private Expression offset(int rows) {
    return rows < 0
        ? count(rows)
        : number(choices.chance(10) ? 0 : choices.between(1, Math.max(1, rows / 3)));
  }

  /** Where the rows are known, most stay, so that what was computed below reaches the result. */
  private Expression count(int rows) {
    if (rows >= 0 && context.settings.wide() && choices.chance(rows < 3 ? 5 : 16)) {
      // Null means all rows, as no count does.
      return context.expressions().given(NullLiteral.of(Types.I64.withNullable(true)));
    } else if (rows >= 0 && context.settings.wide() && choices.chance(rows < 3 ? 8 : 24)) {
      return number(choices.<Long>of(List.of(1L << 32, (1L << 32) + 1, Long.MAX_VALUE)));
    } else if (rows >= 0) {
      return number(
          choices.chance(12)
              ? rows + 1
              : choices.between(Math.max(1, rows / 3), Math.max(1, rows * 3 / 4)));
    }
    long count = choices.of(List.of(1L, 2L, 3L, 0L, 10L));
    return number(context.extra(4) ? Long.MAX_VALUE : count);
  }

  private Expression number(long value) {
    return context.expressions().given(Literals.i64(value));
  }
}
