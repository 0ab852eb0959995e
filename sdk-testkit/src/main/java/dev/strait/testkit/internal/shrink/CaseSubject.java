package dev.strait.testkit.internal.shrink;

import static java.util.Objects.requireNonNull;

import dev.strait.eval.Evaluator;
import dev.strait.eval.value.Table;
import dev.strait.extension.Catalog;
import dev.strait.plan.Node;
import dev.strait.plan.Plan;
import dev.strait.plan.expr.Expression;
import dev.strait.plan.internal.analysis.NodePath;
import dev.strait.plan.literal.Literal;
import dev.strait.plan.rel.NamedTable;
import dev.strait.plan.rel.ReadRel;
import dev.strait.plan.rel.Rel;
import dev.strait.plan.rel.VirtualTable;
import dev.strait.rewrite.Nodes;
import dev.strait.testkit.TestCase;
import dev.strait.testkit.internal.generate.PlanPruner;
import dev.strait.testkit.internal.generate.ProfileSettings;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.IntPredicate;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Shrinks a plan and its tables with the evaluator's help, to cases that stay determined. */
final class CaseSubject implements Subject<TestCase> {
  /** Floats that add up exactly, in whatever order. */
  static final int QUARTERS = 4;

  /** Up to here, a filter or project of its own reads better than one inside a read. */
  private static final int FEW_RELATIONS = 3;

  private static final int MOST_ROWS_FOR_PAIRS = 10;

  private final TestCase value;
  private final CaseTables tables;
  private final CaseRules rules;
  private final Catalog catalog;
  private final MeasuredPlan measured;

  private CaseSubject(TestCase value, CaseTables tables, MeasuredPlan measured, CaseRules rules) {
    this.value = value;
    this.tables = tables;
    this.rules = rules;
    this.catalog = rules.settings.catalog();
    this.measured = measured;
  }

  static CaseSubject of(TestCase start, ProfileSettings settings, Evaluator evaluator) {
    CaseRules rules = new CaseRules(settings, evaluator);
    CaseTables tables = CaseTables.of(start, rules);
    return new CaseSubject(
        start,
        tables,
        new MeasuredPlan(start.plan(), tables.editable.values(), settings.catalog()),
        rules);
  }

  @Override
  public TestCase value() {
    return value;
  }

  @Override
  public Object key() {
    return List.of(value.plan(), tables.editable);
  }

  @Override
  public long[] size() {
    return measured.size();
  }

  @Override
  public int floatGrid() {
    return QUARTERS;
  }

  @Override
  public List<Site<TestCase>> cleanups() {
    PlanSteps steps = new PlanSteps(value.plan(), catalog);
    return stage(
        steps.relations,
        path ->
            steps.edited(path, edits -> UnusedColumns.addEdit(edits, path, own(path), catalog)));
  }

  @Override
  public List<List<Site<TestCase>>> stages() {
    PlanSteps steps = new PlanSteps(value.plan(), catalog);
    EvaluatedSteps evaluated = new EvaluatedSteps(steps, tables, value.tables(), rules);
    List<NodePath> deepestFirst = new ArrayList<>(steps.relations);
    Collections.reverse(deepestFirst);
    return List.of(
        stage(deepestFirst, steps::lifted),
        stage(steps.relations, evaluated::asTable),
        stage(steps.relations, steps::replaced),
        stage(
            steps.relations,
            path -> steps.edited(path, edits -> RelEdits.addTrims(edits, own(path), catalog))),
        tables.editable.keySet().stream().map(this::fewerRows).toList(),
        stage(steps.expressions, evaluated::lifted),
        stage(steps.expressions, steps::replaced),
        stage(steps.expressions, evaluated::asValues),
        stage(steps.expressions, steps::trimmed),
        stage(
            steps.relations.size() > FEW_RELATIONS ? steps.relations : List.<NodePath>of(),
            path -> steps.edited(path, edits -> RelMerges.add(edits, (Rel) path.node()))),
        List.of(this::withoutPairsOfRows),
        stage(List.of(steps), PlanSteps::withoutExtras));
  }

  @Override
  public List<Node> trees() {
    List<Node> trees = new ArrayList<>(PlanSteps.treesOf(value.plan()));
    trees.addAll(tables.editable.values());
    return trees;
  }

  @Override
  public @Nullable Subject<TestCase> withTrees(List<Node> trees) {
    CaseTables changed = tables;
    int next = value.plan().entries().size();
    for (NamedTable name : tables.editable.keySet()) {
      changed = changed.with(name, (ReadRel) trees.get(next++));
    }
    return checked(PlanSteps.withTrees(value.plan(), trees), changed);
  }

  /** The relation, with its rows at hand if its columns may change. */
  private Rel own(NodePath path) {
    Rel rel = (Rel) path.node();
    return rules.hasGivenTables() ? rel : tables.inlined(rel);
  }

  private Site<TestCase> fewerRows(NamedTable name) {
    ReadRel table = requireNonNull(tables.editable.get(name));
    List<List<Expression>> rows = ((VirtualTable) table.source()).rows();
    return () ->
        Edits.cuts(rows.size()).stream()
            .map(cut -> table.withSource(new VirtualTable(cut.outOf(rows))))
            .map(fewer -> () -> checked(value.plan(), tables.with(name, fewer)));
  }

  /** Rows that match or cancel each other can only go together. */
  private Stream<Supplier<@Nullable Subject<TestCase>>> withoutPairsOfRows() {
    int[] count = {0};
    withRows(row -> count[0]++ >= 0);
    return IntStream.range(0, count[0] <= MOST_ROWS_FOR_PAIRS ? count[0] : 0)
        .boxed()
        .flatMap(
            second ->
                IntStream.range(0, second)
                    .mapToObj(
                        first -> () -> withTrees(withRows(row -> row != first && row != second))));
  }

  /** The rows of all tables are numbered as one list. */
  private List<Node> withRows(IntPredicate kept) {
    int[] next = {0};
    List<Node> trees = new ArrayList<>();
    for (Node tree : trees()) {
      trees.add(
          Nodes.<Node>fold(
              tree,
              (node, children) -> {
                Node now = node instanceof Literal ? node : node.withChildren(children);
                return now instanceof ReadRel read && read.source() instanceof VirtualTable table
                    ? read.withSource(
                        new VirtualTable(
                            table.rows().stream().filter(row -> kept.test(next[0]++)).toList()))
                    : now;
              }));
    }
    return trees;
  }

  private <P> List<Site<TestCase>> stage(
      List<P> places, Function<P, Stream<Supplier<@Nullable Plan>>> steps) {
    return places.stream()
        .<Site<TestCase>>map(place -> () -> steps.apply(place).map(step -> () -> taking(step)))
        .toList();
  }

  private @Nullable Subject<TestCase> taking(Supplier<@Nullable Plan> step) {
    Plan changed = PlanSteps.attempt(step);
    if (changed == null) {
      return null;
    }
    Plan plan = PlanPruner.removedFrom(changed);
    if (!rules.namesTables()) {
      return checked(plan, tables.readBy(plan));
    }
    CaseTables[] named = {tables.readBy(plan)};
    Plan reading =
        withReads(
            plan,
            read -> {
              if (!(read.source() instanceof VirtualTable) || read.baseSchema() == null) {
                return read;
              }
              // A table that has been edited keeps its name, unless another read still needs it.
              NamedTable name =
                  tables.editable.keySet().stream()
                      .filter(old -> !named[0].editable.containsKey(old))
                      .findFirst()
                      .orElseGet(named[0]::freshName);
              named[0] = named[0].with(name, ReadRel.of(read.source(), read.baseSchema()));
              return read.withSource(name);
            });
    return checked(reading, named[0]);
  }

  private @Nullable Subject<TestCase> checked(Plan plan, CaseTables changed) {
    MeasuredPlan next = new MeasuredPlan(plan, changed.editable.values(), catalog);
    if (!next.improvesOn(measured) || !isAdmitted(plan, changed)) {
      return null;
    }
    Map<String, Table> values = PlanSteps.attempt(() -> changed.values(rules));
    return values != null && rules.isDetermined(plan, values)
        ? new CaseSubject(new TestCase(plan, values), changed, next, rules)
        : null;
  }

  /** A case that was written by hand may have named tables where the profile would have none. */
  private boolean isAdmitted(Plan plan, CaseTables changed) {
    return rules.settings.admit(
        changed.isEmpty() || rules.hasGivenTables() || rules.namesTables()
            ? plan
            : withReads(plan, changed::inlined));
  }

  private static Plan withReads(Plan plan, Function<ReadRel, Rel> change) {
    List<Node> trees = new ArrayList<>();
    for (Node tree : PlanSteps.treesOf(plan)) {
      trees.add(
          Nodes.<Node>fold(
              tree,
              (node, children) -> {
                Node now = node instanceof Literal ? node : node.withChildren(children);
                return now instanceof ReadRel read ? change.apply(read) : now;
              }));
    }
    return PlanSteps.withTrees(plan, trees);
  }
}
