package dev.strait.testkit.internal.generate;

import dev.strait.extension.Candidate;
import dev.strait.extension.FunctionKind;
import dev.strait.plan.Node;
import dev.strait.plan.expr.AggregateCall;
import dev.strait.plan.expr.Expression;
import dev.strait.plan.expr.FieldReference;
import dev.strait.plan.expr.FunctionOption;
import dev.strait.plan.expr.SortField;
import dev.strait.plan.expr.WindowCall;
import dev.strait.plan.literal.BooleanLiteral;
import dev.strait.plan.literal.IntegerLiteral;
import dev.strait.plan.literal.Literal;
import dev.strait.plan.literal.Literals;
import dev.strait.plan.literal.NullLiteral;
import dev.strait.plan.rel.AggregateRel;
import dev.strait.plan.rel.ProjectRel;
import dev.strait.plan.rel.Rel;
import dev.strait.plan.rel.WindowRel;
import dev.strait.testkit.internal.choice.Choices;
import dev.strait.testkit.internal.choice.DeadEnd;
import dev.strait.type.Type;
import dev.strait.type.Types;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Plans of one relation with many calls, over a table that has operands for each. A tree of
 * relations has room for few calls, and there are hundreds of overloads.
 */
final class CallTableMaker {
  private static final int ROWS = 7;
  private static final int GROUPED_ROWS = 11;
  private static final int ROWS_TO_TRY = 10;
  private static final int MAX_SCALARS = 70;
  private static final int MAX_RIVALS = 3;
  private static final int MAX_FOLDS = 28;
  private static final int ATTEMPTS_FOR_A_FOLD = 4;

  /** A group's key, a sort key with ties, a number of its own, and whether a filter keeps it. */
  private static final List<Type> KEYS =
      List.of(
          Types.I32.withNullable(true),
          Types.I32.withNullable(true),
          Types.I32,
          Types.BOOLEAN.withNullable(true));

  private final GenerationContext context;
  private final Choices choices;
  private final AllowedFeatures allowed;

  CallTableMaker(GenerationContext context) {
    this.context = context;
    this.choices = context.choices;
    this.allowed = context.allowed;
  }

  /** A dead end for most plans, which are to be trees. */
  Rel byChance() {
    DeadEnd.unless(context.settings.tables().isEmpty() && context.settings.size() >= 2);
    allowed.require(NodeKind.FIELD);
    context.types.repeatTypes(0);
    int percent = choices.below(100);
    if (percent < 25) {
      return scalars(countOf(FunctionKind.SCALAR, MAX_SCALARS));
    } else if (percent < 32) {
      return aggregates(countOf(FunctionKind.AGGREGATE, MAX_FOLDS), this::pickAggregate, null);
    }
    DeadEnd.unless(percent < 41);
    return windows(countOf(FunctionKind.WINDOW, MAX_FOLDS), this::pickWindow, null);
  }

  /** The results alone, without their operands. */
  Rel project(List<OperandTable.Entry> entries, int rowCount) {
    allowed.require(NodeKind.PROJECT);
    OperandTable table =
        new OperandTable(context, List.of(), Collections.nCopies(rowCount, List.of()));
    entries.forEach(table::add);
    Rel read = table.read();
    return RelMaker.onlyExpressions(read, table.operations(Expression.class));
  }

  /**
   * @param options null to draw them
   */
  Rel aggregates(
      int count, Supplier<Candidate> candidates, @Nullable List<FunctionOption> options) {
    allowed.require(NodeKind.AGGREGATE);
    OperandTable table = keyed(false);
    List<Expression> keys = choices.chance(80) ? List.of(key(0)) : List.of();
    List<List<Integer>> sets = List.of(keys.isEmpty() ? List.of() : List.of(0));
    List<@Nullable Expression> filters = new ArrayList<>();
    for (int i = 0; i < 2 * count && table.size() < count; i++) {
      Candidate candidate = candidates.get();
      Expression filter = choices.maybe(15, () -> key(3));
      Function<Operands, Node> call =
          operands -> {
            AggregateCall made =
                (AggregateCall) context.calls().over(operands, candidate, FunctionKind.AGGREGATE);
            made = options == null ? made : made.withOptions(options);
            return candidate.overload().ordered() ? made.withSorts(sorts(true)) : made;
          };
      BiFunction<Rel, Node, Rel> alone =
          (read, made) ->
              AggregateRel.of(
                  read,
                  keys,
                  sets,
                  List.of(new AggregateRel.Measure((AggregateCall) made, filter)));
      if (addFold(table, candidate, call, alone)) {
        filters.add(filter);
      }
    }
    Rel read = table.read();
    List<AggregateCall> calls = table.operations(AggregateCall.class);
    return AggregateRel.of(
        read,
        keys,
        sets,
        IntStream.range(0, calls.size())
            .mapToObj(i -> new AggregateRel.Measure(calls.get(i), filters.get(i)))
            .toList());
  }

  /** In a window relation, or in a project, where each call has its own partitions and order. */
  Rel windows(int count, Supplier<Candidate> candidates, @Nullable List<FunctionOption> options) {
    boolean inProject =
        allowed.has(NodeKind.WINDOW_CALL)
            && allowed.has(NodeKind.PROJECT)
            && (!allowed.has(NodeKind.WINDOW) || choices.chance(60));
    DeadEnd.unless(
        inProject
            || (allowed.has(NodeKind.WINDOW)
                && context.settings.weights().getOrDefault(NodeKind.WINDOW_CALL, 1.0) > 0));
    // Twins are tied and alike, so a frame of rows may part them, if all calls part them one way.
    boolean twins = choices.chance(45);
    boolean ownOrders = inProject && !twins;
    OperandTable table = keyed(twins);
    List<Expression> partitions = partitions();
    List<SortField> sorts = sorts(twins || choices.chance(60));
    BiFunction<Rel, List<WindowCall>, Rel> relation =
        (read, calls) ->
            inProject
                ? ProjectRel.of(read, List.<Expression>copyOf(calls))
                : WindowRel.of(read, calls, partitions, sorts);
    for (int i = 0; i < 2 * count && table.size() < count; i++) {
      Candidate candidate = candidates.get();
      Function<Operands, Node> call =
          operands -> {
            WindowCall made =
                (WindowCall) context.calls().over(operands, candidate, FunctionKind.WINDOW);
            made = options == null ? made : made.withOptions(options);
            List<SortField> order = ownOrders ? sorts(choices.chance(50)) : sorts;
            made = made.withFrame(new OrderMaker(context).anyFrame(order));
            return inProject
                ? made.withPartitions(ownOrders ? partitions() : partitions).withSorts(order)
                : made;
          };
      addFold(
          table, candidate, call, (read, made) -> relation.apply(read, List.of((WindowCall) made)));
    }
    Rel read = table.read();
    int width = read.schema().fields().size();
    // The row's number stays, so that a value in the wrong row shows.
    return context
        .relations()
        .select(
            relation.apply(read, table.operations(WindowCall.class)),
            IntStream.concat(IntStream.of(2), IntStream.range(width, width + table.size()))
                .boxed()
                .toList());
  }

  private Rel scalars(int count) {
    ScalarOperations operations = new ScalarOperations(context, ROWS_TO_TRY);
    List<OperandTable.Entry> entries = new ArrayList<>();
    List<OperandTable.Entry> rivals = new ArrayList<>();
    for (int i = 0; i < 2 * count && entries.size() < count; i++) {
      ScalarTrial trial = DeadEnd.firstOf(1, operations::any);
      OperandTable.Entry entry = trial == null ? null : DeadEnd.firstOf(1, () -> trial.best(ROWS));
      if (trial != null && entry != null) {
        entries.add(entry);
        trial.rivalsThatDiffer(ROWS).stream()
            .filter(rival -> mayState(rival.operation()))
            .limit(MAX_RIVALS)
            .forEach(rivals::add);
      }
    }
    entries.addAll(rivals);
    return project(entries, ROWS);
  }

  /** A dialect fixes each option's value, and so does the narrow range. */
  private boolean mayState(Node otherOptions) {
    return context.settings.wide()
        && context.settings.dialect() == null
        && context.settings.permits(otherOptions);
  }

  /** Later attempts keep numbers moderate, since one bound among them makes most sums overflow. */
  private boolean addFold(
      OperandTable table,
      Candidate candidate,
      Function<Operands, Node> call,
      BiFunction<Rel, Node, Rel> alone) {
    for (int attempt = 0; attempt < ATTEMPTS_FOR_A_FOLD; attempt++) {
      boolean moderate = attempt > 0;
      OperandTable.Entry entry =
          DeadEnd.firstOf(
              1,
              () -> {
                Operands operands = new Operands(context, KEYS, candidate.id());
                Node made = context.permitted(call.apply(operands));
                operands.newTheme(moderate);
                return new OperandTable.Entry(made, operands.types(), groups(operands, table));
              });
      if (entry != null
          && context
                  .requireGuide()
                  .observe(
                      alone.apply(table.readFor(entry), entry.operation()), VisibleRows.NOTHING)
              != null) {
        table.add(entry);
        return true;
      }
    }
    return false;
  }

  /** Rows that often repeat. The last is a group of its own, and often all null. */
  private List<List<Literal>> groups(Operands operands, OperandTable table) {
    List<List<Literal>> rows = new ArrayList<>();
    while (rows.size() < table.rowCount() - 1) {
      rows.add(
          !rows.isEmpty() && (table.repeatsPrevious(rows.size()) || choices.chance(20))
              ? rows.get(rows.size() - 1)
              : operands.row());
    }
    rows.add(choices.chance(60) ? operands.rowOfNulls() : operands.row());
    return rows;
  }

  private OperandTable keyed(boolean twins) {
    DeadEnd.unless(
        KEYS.stream().allMatch(type -> allowed.allows(type) && allowed.support.hasAsColumn(type)));
    int first = choices.between(6, 8);
    List<Integer> numbers =
        choices.shuffled(IntStream.rangeClosed(0, GROUPED_ROWS).boxed().toList());
    List<List<Literal>> rows = new ArrayList<>();
    for (int i = 0; i <= GROUPED_ROWS; i++) {
      if (twins && i % 3 == 1) {
        rows.add(rows.get(i - 1));
        continue;
      }
      rows.add(
          List.of(
              i < first || i == GROUPED_ROWS
                  ? IntegerLiteral.of(KEYS.get(0), i / GROUPED_ROWS)
                  : NullLiteral.of(KEYS.get(0)),
              choices.chance(15)
                  ? NullLiteral.of(KEYS.get(1))
                  : IntegerLiteral.of(KEYS.get(1), choices.<Integer>of(List.of(0, 1, 2, 4))),
              Literals.i32(numbers.get(i)),
              choices.chance(15)
                  ? NullLiteral.of(KEYS.get(3))
                  : BooleanLiteral.of(KEYS.get(3), choices.chance(65))));
    }
    return new OperandTable(context, KEYS, rows);
  }

  private List<Expression> partitions() {
    return choices.chance(70) ? List.of(key(0)) : List.of();
  }

  private List<SortField> sorts(boolean total) {
    List<Integer> ordinals = !total ? List.of(1) : choices.chance(70) ? List.of(1, 2) : List.of(2);
    return ordinals.stream()
        .map(i -> SortField.of(key(i), new OrderMaker(context).direction()))
        .toList();
  }

  private static Expression key(int ordinal) {
    return FieldReference.column(Types.struct(KEYS), ordinal);
  }

  private Candidate pickAggregate() {
    return allowed.tableCalls(FunctionKind.AGGREGATE).pick(choices);
  }

  private Candidate pickWindow() {
    return allowed.tableCalls(FunctionKind.WINDOW).pick(choices);
  }

  /** Fewer calls for a dialect with few functions, so that one bug does not spoil most plans. */
  private int countOf(FunctionKind kind, int most) {
    int overloads = allowed.tableCalls(kind).size();
    DeadEnd.unless(overloads > 0);
    return Math.min(most, 2 + overloads / 5);
  }
}
