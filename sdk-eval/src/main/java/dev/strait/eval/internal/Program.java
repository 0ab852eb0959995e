package dev.strait.eval.internal;

import dev.strait.diagnostic.Diagnostic;
import dev.strait.diagnostic.Location;
import dev.strait.eval.internal.rel.Measure;
import dev.strait.eval.internal.run.CompiledExpression;
import dev.strait.eval.internal.run.CompiledRelation;
import dev.strait.eval.internal.run.Rows;
import dev.strait.eval.internal.run.Run;
import dev.strait.eval.internal.run.Slot;
import dev.strait.eval.internal.run.Step;
import dev.strait.eval.internal.table.TableReader;
import dev.strait.eval.internal.table.Tables;
import dev.strait.eval.internal.window.RowCursor;
import dev.strait.eval.value.Table;
import dev.strait.plan.AdvancedExtension;
import dev.strait.plan.ExtendedExpression;
import dev.strait.plan.Plan;
import dev.strait.plan.Root;
import dev.strait.plan.internal.analysis.NodePath;
import dev.strait.plan.internal.analysis.Scope;
import dev.strait.plan.literal.Literals;
import dev.strait.plan.rel.RelCommon;
import dev.strait.type.NamedStruct;
import dev.strait.type.Types;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * A plan or an extended expression, compiled for one run.
 *
 * @param depth how deep running it may recurse
 */
record Program(List<Output> outputs, int depth) {
  /** A root: its columns, its place, and what computes its rows. */
  record Output(NamedStruct schema, NodePath place, Supplier<Rows> rows) {}

  /** Without any root, the trees that nothing refers to are the results. */
  static Program of(Plan plan, Run run, PlanCompiler compiler) {
    List<Step> entries = compiler.walk(plan);
    boolean hasRoots = !plan.roots().isEmpty();
    List<CompiledRelation> roots = new ArrayList<>();
    List<Output> outputs = new ArrayList<>();
    for (int i = 0; i < entries.size(); i++) {
      CompiledRelation entry = (CompiledRelation) entries.get(i);
      Root root = plan.entries().get(i) instanceof Root named ? named : null;
      if (hasRoots ? root != null : !compiler.isReferenced(entry)) {
        roots.add(entry);
        outputs.add(
            new Output(
                root != null ? root.namedSchema() : Tables.numbered(entry.relation().schema()),
                entry.place(),
                entry::rows));
      }
    }
    compiler.finish(roots, null);
    refuseEnhancement(run, plan.advancedExtension());
    return new Program(outputs, depthOf(entries));
  }

  /** Expressions give a row for each row of the table, in its order. Measures give one for all. */
  static Program of(ExtendedExpression expression, Table table, Run run) {
    PlanCompiler compiler = new PlanCompiler(run, List.of());
    Slot slot = new Slot(expression);
    Scope<Slot> scope = Scope.<Slot>outermost().withRow(slot, RelCommon.NONE);
    List<Step> items =
        IntStream.range(0, expression.items().size())
            .mapToObj(i -> compiler.walk(NodePath.ofItem(expression.items().get(i), i), scope))
            .toList();
    RowCursor cursor = new RowCursor(run, slot, items);
    compiler.finish(items, slot);
    refuseEnhancement(run, expression.advancedExtension());
    NodePath place = items.isEmpty() ? NodePath.alone(Literals.bool(true)) : items.get(0).place();
    boolean measures = !items.isEmpty() && items.get(0) instanceof Measure;
    items.stream()
        .filter(item -> item instanceof Measure != measures)
        .forEach(
            item ->
                run.refuse(
                    item.place(),
                    "measures give one row and expressions one for each row, so they cannot be evaluated together"));
    NamedStruct base =
        expression.baseSchema() != null ? expression.baseSchema() : Tables.numbered(Types.struct());
    Supplier<Rows> output =
        () -> {
          Rows rows =
              Rows.unordered(
                  TableReader.read(
                      table,
                      "the table",
                      Tables.columnsOf(base),
                      base.struct().fields(),
                      run.reader(),
                      place));
          int[] all = IntStream.range(0, rows.size()).toArray();
          if (!measures) {
            return Rows.ranked(
                cursor.map(
                    rows,
                    index ->
                        items.stream()
                            .map(item -> ((CompiledExpression) item).evaluate())
                            .toArray()),
                all);
          }
          cursor.open(rows);
          List<Integer> group = Arrays.stream(all).boxed().toList();
          return Rows.unordered(
              Collections.singletonList(
                  items.stream()
                      .map(
                          item ->
                              ((Measure) item)
                                  .over(group, index -> cursor.moveTo(rows, index), null))
                      .toArray()));
        };
    return new Program(
        List.of(new Output(expression.namedSchema(), place, output)),
        Math.max(depthOf(items), base.struct().depth()));
  }

  private static void refuseEnhancement(Run run, @Nullable AdvancedExtension extension) {
    String why = Enhancements.whyRefused(extension);
    if (why != null) {
      run.refusals()
          .add(Diagnostic.error("run.unsupported", why, Location.ofPath("advanced_extensions")));
    }
  }

  private static int depthOf(List<Step> steps) {
    return steps.stream().mapToInt(Step::depth).max().orElse(0);
  }
}
