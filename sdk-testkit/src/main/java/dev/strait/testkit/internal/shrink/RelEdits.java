package dev.strait.testkit.internal.shrink;

import dev.strait.extension.Catalog;
import dev.strait.plan.Node;
import dev.strait.plan.Plan;
import dev.strait.plan.expr.Expression;
import dev.strait.plan.expr.FieldReference;
import dev.strait.plan.expr.ReferenceRoot;
import dev.strait.plan.expr.Segment;
import dev.strait.plan.expr.Subquery;
import dev.strait.plan.internal.analysis.RelKind;
import dev.strait.plan.rel.AggregateRel;
import dev.strait.plan.rel.DdlRel;
import dev.strait.plan.rel.ExpandRel;
import dev.strait.plan.rel.ExtensionMultiRel;
import dev.strait.plan.rel.FetchRel;
import dev.strait.plan.rel.FilterRel;
import dev.strait.plan.rel.HashJoinRel;
import dev.strait.plan.rel.Join;
import dev.strait.plan.rel.JoinRel;
import dev.strait.plan.rel.LateralJoinRel;
import dev.strait.plan.rel.MergeJoinRel;
import dev.strait.plan.rel.ProjectRel;
import dev.strait.plan.rel.ReadRel;
import dev.strait.plan.rel.ReferenceRel;
import dev.strait.plan.rel.Rel;
import dev.strait.plan.rel.RelCommon;
import dev.strait.plan.rel.SetRel;
import dev.strait.plan.rel.SortRel;
import dev.strait.plan.rel.TopNRel;
import dev.strait.plan.rel.UpdateRel;
import dev.strait.plan.rel.WindowRel;
import dev.strait.type.StructType;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Smaller relations for one relation: an input, a table, or itself with fewer parts. */
final class RelEdits {
  /** Other steps make a deeper condition shallow first. */
  private static final int MAX_MOVED_DEPTH = 8;

  private final Edits edits;
  private final Rel rel;

  private RelEdits(Edits edits, Rel rel) {
    this.edits = edits;
    this.rel = rel;
  }

  static void addReplacements(Edits edits, Rel rel, Plan plan) {
    for (int i = 0; i < rel.inputs().size(); i++) {
      int input = i;
      edits.addChange(() -> bypass(rel, input));
    }
    if (rel instanceof ReferenceRel reference) {
      edits.add(() -> plan.target(reference));
    } else if (rel instanceof FetchRel fetch
        && fetch.count() != null
        && fetch.input() instanceof SortRel sort
        && sort.common().emit() == null) {
      edits.add(
          () ->
              TopNRel.of(sort.input(), sort.sorts(), fetch.offset(), fetch.count())
                  .withCommon(rel.common()));
    } else if (rel instanceof Join join && join.condition() != null) {
      addAsFilter(edits, rel, join.condition(), 0, 0);
      addAsFilter(edits, rel, join.condition(), 1, join.left().schema().fields().size());
    }
  }

  /** A join as a filter of one input, if its condition reads nothing of the other. */
  private static void addAsFilter(
      Edits edits, Rel join, Expression condition, int side, int start) {
    Rel input = join.inputs().get(side);
    Node moved = overOneSide(condition, input.schema(), start);
    if (moved != null) {
      edits.addChange(
          () ->
              new RelReplacement(
                  FilterRel.of(input, (Expression) moved), bypass(join, side).mapping()));
    }
  }

  private static @Nullable Node overOneSide(Node node, StructType row, int start) {
    if (node instanceof FieldReference field && field.root() instanceof ReferenceRoot.Input) {
      int ordinal =
          field.path().size() == 1 && field.path().get(0) instanceof Segment.Field column
              ? column.ordinal() - start
              : -1;
      return ordinal >= 0 && ordinal < row.fields().size()
          ? FieldReference.column(row, ordinal)
          : null;
    } else if (node instanceof Subquery || node.depth() > MAX_MOVED_DEPTH) {
      return null;
    }
    List<Node> children = new ArrayList<>();
    for (Node child : node.children()) {
      Node moved = overOneSide(child, row, start);
      if (moved == null) {
        return null;
      }
      children.add(moved);
    }
    return node.withChildren(children);
  }

  static void addTrims(Edits edits, Rel rel, Catalog catalog) {
    RelEdits trims = new RelEdits(edits, rel);
    trims.common(rel.common());
    trims.ownParts(catalog);
  }

  /** An input in its parent's place. Only the columns that the parent passed on remain. */
  static RelReplacement bypass(Rel rel, int kept) {
    List<RelReplacement> inputs = new ArrayList<>();
    for (Rel input : rel.inputs()) {
      ColumnMapping gone =
          ColumnMapping.of(input.schema().fields().size(), i -> ColumnMapping.DROPPED);
      inputs.add(
          inputs.size() == kept
              ? RelReplacement.keepingColumns(input)
              : new RelReplacement(input, gone));
    }
    Rel input = rel.inputs().get(kept);
    int width = input.schema().fields().size();
    int start =
        kept == 0 || (rel instanceof Join join && !join.type().outputsLeft())
            ? 0
            : inputs.get(0).width();
    ColumnMapping passed =
        rel instanceof SetRel
            ? ColumnMapping.identity(input.schema())
            : OutputColumns.of(rel, inputs);
    ColumnMapping direct =
        ColumnMapping.of(
            passed.width(),
            i -> {
              int place = rel instanceof SetRel ? i : passed.of(i) - start;
              return place < 0 || place >= width ? ColumnMapping.DROPPED : place;
            });
    ColumnMapping own = rel instanceof AggregateRel aggregate ? keyColumns(aggregate) : direct;
    List<Integer> emit = rel.common().emit();
    return new RelReplacement(
        input, emit == null ? own : ColumnMapping.of(emit.size(), i -> own.of(emit.get(i))));
  }

  private static ColumnMapping keyColumns(AggregateRel aggregate) {
    List<Expression> keys = aggregate.keys();
    return ColumnMapping.of(
        aggregate.directSchema().fields().size(),
        i ->
            i < keys.size()
                    && keys.get(i) instanceof FieldReference key
                    && key.root() instanceof ReferenceRoot.Input
                    && key.path().size() == 1
                    && key.path().get(0) instanceof Segment.Field column
                ? column.ordinal()
                : ColumnMapping.DROPPED);
  }

  private void common(RelCommon common) {
    edits.addIfPresent(common.hint(), () -> rel.withCommon(common.withHint(null)));
    edits.addIfPresent(common.anchor(), () -> rel.withCommon(common.withAnchor(null)));
    edits.addIfPresent(
        common.advancedExtension(), () -> rel.withCommon(common.withAdvancedExtension(null)));
    edits.addIfPresent(
        common.commonExtension(), () -> rel.withCommon(common.withCommonExtension(null)));
    List<Integer> emit = common.emit();
    if (emit == null) {
      return;
    }
    RelCommon plain = common.withHint(null);
    edits.addChange(
        () ->
            new RelReplacement(
                rel.withCommon(plain.withEmit(null)), ColumnMapping.of(emit.size(), emit::get)));
    for (Edits.Cut cut : Edits.cuts(emit.size())) {
      edits.addChange(
          () ->
              new RelReplacement(
                  rel.withCommon(plain.withEmit(cut.outOf(emit))),
                  ColumnMapping.cutting(rel.schema(), cut.from(), cut.to())));
    }
  }

  private void ownParts(Catalog catalog) {
    int inputWidth = rel.inputs().isEmpty() ? 0 : rel.inputs().get(0).schema().fields().size();
    switch (RelKind.of(rel)) {
      case READ -> TableEdits.addTrims(edits, (ReadRel) rel, catalog);
      case DDL -> TableEdits.addTrims(edits, (DdlRel) rel);
      case UPDATE -> {
        UpdateRel update = (UpdateRel) rel;
        edits.addFewer(update.assignments(), update::withAssignments);
      }
      case PROJECT -> {
        ProjectRel project = (ProjectRel) rel;
        edits.addFewerColumns(rel, inputWidth, project.expressions(), project::withExpressions);
      }
      case WINDOW -> {
        WindowRel window = (WindowRel) rel;
        edits.addFewerColumns(rel, inputWidth, window.calls(), window::withCalls);
        edits.addFewer(window.partitions(), window::withPartitions);
        edits.addFewer(window.sorts(), window::withSorts);
      }
      case AGGREGATE -> aggregate((AggregateRel) rel);
      case SORT -> edits.addFewer(((SortRel) rel).sorts(), ((SortRel) rel)::withSorts);
      case TOP_N -> {
        TopNRel top = (TopNRel) rel;
        edits.addFewer(top.sorts(), top::withSorts);
        edits.addIfPresent(top.offset(), () -> top.withOffset(null));
      }
      case FETCH -> {
        FetchRel fetch = (FetchRel) rel;
        edits.addIfPresent(fetch.offset(), () -> fetch.withOffset(null));
        edits.addIfPresent(fetch.count(), () -> fetch.withCount(null));
      }
      case SET -> edits.addFewer(rel.inputs(), ((SetRel) rel)::withInputs);
      case EXPAND -> {
        ExpandRel expand = (ExpandRel) rel;
        edits.addFewerColumns(rel, 0, expand.fields(), expand::withFields);
      }
      case EXTENSION_MULTI -> extension((ExtensionMultiRel) rel);
      case JOIN -> {
        JoinRel join = (JoinRel) rel;
        edits.addIfPresent(join.postJoinFilter(), () -> join.withPostJoinFilter(null));
      }
      case LATERAL_JOIN -> lateralJoin((LateralJoinRel) rel);
      case HASH_JOIN -> hashJoin((HashJoinRel) rel);
      case MERGE_JOIN -> mergeJoin((MergeJoinRel) rel);
      case FILTER,
          EXCHANGE,
          CROSS,
          NESTED_LOOP_JOIN,
          REFERENCE,
          WRITE,
          EXTENSION_LEAF,
          EXTENSION_SINGLE -> {
        // These have no part that they can do without.
      }
    }
  }

  /** A schema rule may count on all the inputs. */
  private void extension(ExtensionMultiRel multi) {
    if (multi.rule() == null) {
      edits.addFewer(
          multi.inputs(),
          inputs -> ExtensionMultiRel.of(inputs, multi.detail(), null).withCommon(multi.common()));
    }
  }

  private void lateralJoin(LateralJoinRel join) {
    edits.addIfPresent(join.condition(), () -> join.withCondition(null));
    edits.addIfPresent(join.postJoinFilter(), () -> join.withPostJoinFilter(null));
  }

  private void hashJoin(HashJoinRel join) {
    edits.addFewer(join.keys(), join::withKeys);
    edits.addIfPresent(join.condition(), () -> join.withCondition(null));
    edits.addIfPresent(join.postJoinFilter(), () -> join.withPostJoinFilter(null));
  }

  private void mergeJoin(MergeJoinRel join) {
    edits.addFewer(join.keys(), join::withKeys);
    edits.addIfPresent(join.condition(), () -> join.withCondition(null));
    edits.addIfPresent(join.postJoinFilter(), () -> join.withPostJoinFilter(null));
  }

  private void aggregate(AggregateRel aggregate) {
    List<AggregateRel.Measure> measures = aggregate.measures();
    List<List<Integer>> sets = aggregate.groupingSets();
    int keys = aggregate.keys().size();
    edits.addFewerColumns(rel, keys, measures, aggregate::withMeasures);
    for (Edits.Cut cut : Edits.cuts(keys)) {
      ColumnMapping mapping = ColumnMapping.cutting(rel.directSchema(), cut.from(), cut.to());
      edits.addChange(
          () ->
              RelReplacement.beforeEmit(
                  aggregate
                      .withKeys(cut.outOf(aggregate.keys()))
                      .withGroupingSets(
                          sets.stream()
                              .map(
                                  set ->
                                      set.stream()
                                          .map(mapping::of)
                                          .filter(i -> i != ColumnMapping.DROPPED)
                                          .toList())
                              .toList()),
                  mapping));
    }
    for (Edits.Cut cut : Edits.cuts(sets.size())) {
      int index = keys + measures.size();
      List<List<Integer>> fewer = cut.outOf(sets);
      if (!fewer.isEmpty()) {
        edits.addChange(
            () ->
                RelReplacement.beforeEmit(
                    aggregate.withGroupingSets(fewer),
                    ColumnMapping.cutting(
                        rel.directSchema(), index, fewer.size() > 1 ? index : index + 1)));
      }
    }
    for (int i = 0; i < measures.size(); i++) {
      List<AggregateRel.Measure> changed = new ArrayList<>(measures);
      changed.set(i, new AggregateRel.Measure(measures.get(i).call(), null));
      edits.addIfPresent(measures.get(i).filter(), () -> aggregate.withMeasures(changed));
    }
  }
}
