package dev.strait.calcite.internal;

import static java.util.Objects.requireNonNullElse;

import dev.strait.plan.AdvancedExtension;
import dev.strait.plan.ParameterBinding;
import dev.strait.plan.Plan;
import dev.strait.plan.Root;
import dev.strait.plan.expr.DynamicParameter;
import dev.strait.plan.expr.Expression;
import dev.strait.plan.expr.FieldReference;
import dev.strait.plan.expr.Mask;
import dev.strait.plan.expr.ReferenceRoot;
import dev.strait.plan.expr.ScalarCall;
import dev.strait.plan.expr.Segment;
import dev.strait.plan.expr.Selection;
import dev.strait.plan.expr.Switch;
import dev.strait.plan.expr.WindowCall;
import dev.strait.plan.literal.IntegerLiteral;
import dev.strait.plan.literal.Literal;
import dev.strait.plan.literal.Literals;
import dev.strait.plan.literal.NullLiteral;
import dev.strait.plan.rel.CrossRel;
import dev.strait.plan.rel.ExpandRel;
import dev.strait.plan.rel.FetchRel;
import dev.strait.plan.rel.FilterRel;
import dev.strait.plan.rel.HashJoinRel;
import dev.strait.plan.rel.Join;
import dev.strait.plan.rel.JoinKey;
import dev.strait.plan.rel.JoinRel;
import dev.strait.plan.rel.JoinType;
import dev.strait.plan.rel.LateralJoinRel;
import dev.strait.plan.rel.MergeJoinRel;
import dev.strait.plan.rel.NestedLoopJoinRel;
import dev.strait.plan.rel.ProjectRel;
import dev.strait.plan.rel.ReadRel;
import dev.strait.plan.rel.Rel;
import dev.strait.plan.rel.RelCommon;
import dev.strait.plan.rel.SetRel;
import dev.strait.plan.rel.SortRel;
import dev.strait.plan.rel.TopNRel;
import dev.strait.plan.rel.VirtualTable;
import dev.strait.plan.rel.WindowRel;
import dev.strait.type.NamedStruct;
import dev.strait.type.Types;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Says a relation that SQL has no word for in terms of those it has. What remains is a plain read,
 * filter, project, aggregate, sort, fetch, logical or lateral join, set, reference or change.
 */
public final class Lowering {
  private Lowering() {}

  /** A relation with the same rows and emit that is one step simpler, or null. */
  public static @Nullable Rel of(Rel rel) {
    requireNoEnhancement(rel.common().advancedExtension());
    requireNoEnhancement(rel.common().commonExtension());
    Rel simpler = beforeEmit(rel);
    List<Integer> emit = rel.common().emit();
    if (simpler == null || emit == null) {
      return simpler;
    }
    List<Integer> own = simpler.common().emit();
    return simpler.withCommon(
        simpler.common().withEmit(own == null ? emit : emit.stream().map(own::get).toList()));
  }

  public static Root onlyRoot(Plan plan) {
    requireNoEnhancement(plan.advancedExtension());
    if (plan.roots().size() != 1) {
      throw new Refusal("a query is one tree, and the plan has " + plan.roots().size() + " roots");
    }
    return plan.roots().get(0);
  }

  public static void requireNoEnhancement(@Nullable AdvancedExtension extension) {
    if (extension != null && extension.enhancement() != null) {
      throw new Refusal(
          "the enhancement "
              + extension.enhancement().typeUrl()
              + " may change the meaning, and is not known");
    }
  }

  /** The value that the plan binds to a parameter, if it does. */
  public static @Nullable Literal valueOf(DynamicParameter parameter, Plan plan) {
    return plan.parameterBindings().stream()
        .filter(binding -> binding.id() == parameter.id())
        .map(ParameterBinding::value)
        .findFirst()
        .orElse(null);
  }

  public static <C> List<C> emitted(Rel rel, List<C> columns) {
    List<Integer> emit = rel.common().emit();
    if (emit != null
        && emit.stream().anyMatch(ordinal -> ordinal < 0 || ordinal >= columns.size())) {
      throw new Refusal(
          "the emit " + emit + " leads past the relation's " + columns.size() + " columns");
    }
    return emit == null ? columns : emit.stream().map(columns::get).toList();
  }

  /** The value of an offset or count; null for none, which a null also means. */
  public static @Nullable Long rowCount(@Nullable Expression count) {
    if (count instanceof IntegerLiteral integer) {
      return integer.value();
    } else if (count != null && !(count instanceof NullLiteral)) {
      throw new Refusal("an offset or count must be a literal, not " + count);
    }
    return null;
  }

  private static @Nullable Rel beforeEmit(Rel rel) {
    // Each new relation keeps the anchor, since its expressions may hold correlated subqueries.
    RelCommon anchored = RelCommon.NONE.withAnchor(rel.common().anchor());
    if (rel instanceof ReadRel read) {
      return read(read, anchored);
    } else if (rel instanceof TopNRel top) {
      return topN(top, anchored);
    } else if (rel instanceof WindowRel window) {
      return ProjectRel.of(
              window.input(),
              window.calls().stream()
                  .<Expression>map(
                      call -> call.withPartitions(window.partitions()).withSorts(window.sorts()))
                  .toList())
          .withCommon(anchored);
    } else if (rel instanceof ExpandRel expand) {
      return expand(expand, anchored);
    } else if (rel instanceof CrossRel cross) {
      return JoinRel.of(cross.left(), cross.right(), JoinType.INNER, null);
    } else if (rel instanceof Join join) {
      return join(join, anchored);
    }
    return rel instanceof SetRel set ? set(set) : null;
  }

  private static @Nullable Rel read(ReadRel read, RelCommon anchored) {
    Mask mask = read.projection();
    Expression filter = read.filter();
    if (mask == null && filter == null) {
      return null;
    }
    Rel rows = ReadRel.of(read.source(), read.baseSchema());
    rows = filter == null ? rows : FilterRel.of(rows, filter).withCommon(anchored);
    if (mask == null) {
      return rows;
    }
    List<Selection.Field> fields = mask.selection().fields();
    if (fields.stream().anyMatch(field -> field.child() != null)) {
      throw new Refusal("a mask that cuts into nested values has no counterpart");
    }
    return rows.withEmit(fields.stream().mapToInt(Selection.Field::ordinal).toArray());
  }

  /** The rows that tie with the last are those whose rank is no higher than its number. */
  private static Rel topN(TopNRel top, RelCommon anchored) {
    Long count = top.mode() == TopNRel.Mode.WITH_TIES ? rowCount(top.count()) : null;
    if (count == null || count == 0) {
      return FetchRel.of(
          SortRel.of(top.input(), top.sorts()).withCommon(anchored), top.offset(), top.count());
    }
    int width = top.input().schema().fields().size();
    long last = count + requireNonNullElse(rowCount(top.offset()), 0L);
    WindowCall rank =
        WindowCall.of(Standard.id("arithmetic", "rank:"), List.of(), Types.I64.withNullable(true))
            .withSorts(top.sorts());
    Rel ranked = ProjectRel.of(top.input(), List.of(rank)).withCommon(anchored);
    Expression kept =
        Standard.compare(
            "lte",
            FieldReference.column(ranked.schema(), width),
            Literals.i64(last < 0 ? Long.MAX_VALUE : last));
    Rel tied = FilterRel.of(ranked, kept).withEmit(IntStream.range(0, width).toArray());
    return FetchRel.of(SortRel.of(tied, top.sorts()).withCommon(anchored), top.offset(), null);
  }

  private static Rel expand(ExpandRel expand, RelCommon anchored) {
    int width = expand.input().schema().fields().size();
    int copies =
        expand.fields().stream().mapToInt(field -> field.expressions().size()).max().orElse(1);
    List<List<Expression>> numbers =
        IntStream.range(0, copies).mapToObj(i -> List.<Expression>of(Literals.i32(i))).toList();
    Rel both =
        CrossRel.of(
            expand.input(),
            ReadRel.of(
                new VirtualTable(numbers),
                new NamedStruct(List.of("copy"), Types.struct(Types.I32))));
    List<Expression> fields = new ArrayList<>();
    for (ExpandRel.Field field : expand.fields()) {
      List<Switch.Case> cases = new ArrayList<>();
      field
          .expressions()
          .forEach(value -> cases.add(new Switch.Case(Literals.i32(cases.size()), value)));
      fields.add(
          field instanceof ExpandRel.Consistent consistent
              ? consistent.expression()
              : Switch.of(FieldReference.column(both.schema(), width), cases, null));
    }
    List<Integer> emit = new ArrayList<>();
    IntStream.range(0, fields.size()).forEach(i -> emit.add(width + 1 + i));
    IntStream.range(fields.size(), width).forEach(emit::add);
    emit.add(width);
    return ProjectRel.of(both, fields).withCommon(anchored.withEmit(emit));
  }

  private static @Nullable Rel join(Join join, RelCommon anchored) {
    if (join instanceof HashJoinRel hash) {
      return logical(join, hash.keys(), anchored).withPostJoinFilter(hash.postJoinFilter());
    } else if (join instanceof MergeJoinRel merge) {
      return logical(join, merge.keys(), anchored).withPostJoinFilter(merge.postJoinFilter());
    } else if (join instanceof NestedLoopJoinRel) {
      return logical(join, List.of(), anchored);
    } else if (join instanceof JoinRel logical && logical.postJoinFilter() != null) {
      return FilterRel.of(
              logical.withPostJoinFilter(null).withCommon(anchored), logical.postJoinFilter())
          .withCommon(anchored);
    } else if (join instanceof LateralJoinRel lateral && lateral.postJoinFilter() != null) {
      return FilterRel.of(
              lateral.withPostJoinFilter(null).withCommon(anchored), lateral.postJoinFilter())
          .withCommon(anchored);
    }
    return null;
  }

  private static JoinRel logical(Join join, List<JoinKey> keys, RelCommon anchored) {
    List<Expression> conditions = new ArrayList<>();
    for (JoinKey key : keys) {
      Expression right = inJoinedRow(key.right(), join);
      if (key.customComparison() != null) {
        conditions.add(
            ScalarCall.of(
                key.customComparison(),
                List.of(key.left(), right),
                Types.BOOLEAN.withNullable(true)));
        continue;
      }
      Expression equal = Standard.compare("equal", key.left(), right);
      conditions.add(
          switch (key.comparison()) {
            case EQ -> equal;
            case IS_NOT_DISTINCT_FROM ->
                Standard.compare("is_not_distinct_from", key.left(), right);
            case MIGHT_EQUAL -> Standard.or(List.of(equal, Standard.isNull(equal)));
            case UNSPECIFIED -> throw new Refusal("a join key does not say how it compares");
          });
    }
    Stream.ofNullable(join.condition()).forEach(conditions::add);
    return JoinRel.of(
            join.left(),
            join.right(),
            join.type(),
            conditions.isEmpty() ? null : Standard.and(conditions))
        .withCommon(anchored);
  }

  private static Expression inJoinedRow(FieldReference right, Join join) {
    List<Segment> path = new ArrayList<>(right.path());
    if (!(right.root() instanceof ReferenceRoot.Input)
        || path.isEmpty()
        || !(path.get(0) instanceof Segment.Field column)) {
      throw new Refusal("a join key must be a column or a part of one, not " + right);
    }
    path.set(0, new Segment.Field(join.left().schema().fields().size() + column.ordinal()));
    return FieldReference.of(
        ReferenceRoot.INPUT,
        JoinType.INNER.outputOf(join.left().schema(), join.right().schema()),
        path);
  }

  /** The rows that are in any other input are those in the union of the others. */
  private static @Nullable Rel set(SetRel set) {
    if (set.operation() != SetRel.Operation.INTERSECTION_PRIMARY) {
      return null;
    }
    List<Rel> others = set.inputs().subList(1, set.inputs().size());
    Rel any = others.size() == 1 ? others.get(0) : SetRel.of(SetRel.Operation.UNION_ALL, others);
    return SetRel.of(SetRel.Operation.INTERSECTION_MULTISET, List.of(set.inputs().get(0), any));
  }
}
