package dev.strait.rewrite.internal.unnest;

import static java.util.Objects.requireNonNull;

import dev.strait.internal.shared.StandardUrns;
import dev.strait.plan.Node;
import dev.strait.plan.expr.Expression;
import dev.strait.plan.expr.FieldReference;
import dev.strait.plan.expr.IfThen;
import dev.strait.plan.expr.ReferenceRoot;
import dev.strait.plan.expr.SortField;
import dev.strait.plan.expr.WindowCall;
import dev.strait.plan.internal.analysis.RelKind;
import dev.strait.plan.internal.analysis.StandardFunctions;
import dev.strait.plan.literal.Literals;
import dev.strait.plan.rel.AggregateRel;
import dev.strait.plan.rel.CrossRel;
import dev.strait.plan.rel.FetchRel;
import dev.strait.plan.rel.FilterRel;
import dev.strait.plan.rel.JoinRel;
import dev.strait.plan.rel.JoinType;
import dev.strait.plan.rel.ReadRel;
import dev.strait.plan.rel.Rel;
import dev.strait.plan.rel.RelCommon;
import dev.strait.plan.rel.SetRel;
import dev.strait.plan.rel.VirtualTable;
import dev.strait.rewrite.internal.Casts;
import dev.strait.rewrite.internal.lower.CheckedParts;
import dev.strait.rewrite.internal.lower.Columns;
import dev.strait.rewrite.internal.lower.Conditions;
import dev.strait.rewrite.internal.lower.ConditionsIntoJoins;
import dev.strait.rewrite.internal.lower.Failures;
import dev.strait.rewrite.internal.lower.JoinSidesSwapped;
import dev.strait.rewrite.internal.lower.OrderedRows;
import dev.strait.rewrite.internal.lower.PostJoinFilterToFilter;
import dev.strait.rewrite.internal.lower.ReadToFilterAndEmit;
import dev.strait.rewrite.internal.lower.Refusal;
import dev.strait.rewrite.internal.lower.SqlLowering;
import dev.strait.type.BuiltinClass;
import dev.strait.type.CompositeType;
import dev.strait.type.NamedStruct;
import dev.strait.type.StructType;
import dev.strait.type.Type;
import dev.strait.type.Types;
import dev.strait.type.UserType;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;

/**
 * Computes a correlated relation for all values of its domain at once. The domain's columns travel
 * with the rows, and whatever works on several rows keeps those of different values apart.
 */
final class PushDown {
  private final Domain domain;
  private final Unnesting unnesting;

  PushDown(Domain domain, Unnesting unnesting) {
    this.domain = domain;
    this.unnesting = unnesting;
  }

  /** The relation's columns, and then the domain's. It has no order. */
  Rel into(Rel rel) {
    if (!isCorrelated(rel)) {
      return CrossRel.of(rel, domain.rows());
    }
    CheckedParts.requireNoEnhancement(rel.common());
    return switch (RelKind.of(rel)) {
      case FILTER, PROJECT -> rowByRow(rel);
      case SORT, EXCHANGE -> emitted(rel, into(rel.inputs().get(0)));
      case AGGREGATE -> emitted(rel, aggregate((AggregateRel) rel));
      case FETCH -> emitted(rel, fetch((FetchRel) rel));
      case SET ->
          emitted(
              rel,
              SetRel.of(
                  ((SetRel) rel).operation(), rel.inputs().stream().map(this::into).toList()));
      case JOIN -> join((JoinRel) rel);
      case READ -> read((ReadRel) rel);
      case CROSS, TOP_N, WINDOW, EXPAND, HASH_JOIN, MERGE_JOIN, NESTED_LOOP_JOIN ->
          into(requireNonNull(SqlLowering.of(rel)));
      case LATERAL_JOIN,
          REFERENCE,
          WRITE,
          UPDATE,
          DDL,
          EXTENSION_LEAF,
          EXTENSION_SINGLE,
          EXTENSION_MULTI ->
          throw new Refusal(
              "a correlated "
                  + rel.getClass().getSimpleName()
                  + " cannot be computed for all outer rows at once");
    };
  }

  /** The aggregate by the domain too, where a value without rows gives no group. */
  AggregateRel grouped(AggregateRel aggregate, Rel input) {
    AggregateRel bound = over(aggregate, input);
    List<Integer> added = Columns.range(bound.keys().size(), bound.keys().size() + domain.width());
    List<List<Integer>> sets =
        bound.groupingSets().isEmpty() ? List.of(List.of()) : bound.groupingSets();
    return AggregateRel.of(
        input,
        Columns.concat(bound.keys(), Columns.at(input, domain.endOf(input))),
        sets.stream().map(set -> Columns.concat(set, added)).toList(),
        bound.measures());
  }

  private boolean isCorrelated(Node node) {
    return unnesting.refersTo(node, domain.anchor());
  }

  private Rel rowByRow(Rel rel) {
    Rel input = into(rel.inputs().get(0));
    Rel made = Columns.overWider(rel, input, boundIn(rel, input));
    return made instanceof FilterRel filter ? ConditionsIntoJoins.apply(filter) : made;
  }

  private Rel read(ReadRel read) {
    Rel lifted = ReadToFilterAndEmit.apply(read);
    if (lifted != null) {
      return into(lifted);
    } else if (read.bestEffortFilter() != null) {
      return into(read.withBestEffortFilter(null));
    }
    List<Rel> rows = new ArrayList<>();
    for (List<Expression> cells : ((VirtualTable) read.source()).rows()) {
      List<Expression> values = new ArrayList<>();
      for (Expression cell : cells) {
        values.add(
            Casts.to(
                (Expression) bound(cell, domain.rows().schema(), 0),
                read.baseRow().fields().get(values.size())));
      }
      rows.add(domainLast(Columns.append(domain.rows(), values), 0));
    }
    return emitted(
        read, rows.size() == 1 ? rows.get(0) : SetRel.of(SetRel.Operation.UNION_ALL, rows));
  }

  private Rel aggregate(AggregateRel aggregate) {
    Rel input = into(aggregate.input());
    Rel groups = domainLast(grouped(aggregate, input), aggregate.keys().size());
    if (!aggregate.groupingSets().isEmpty()
        && aggregate.groupingSets().stream().noneMatch(List::isEmpty)) {
      return groups;
    }
    // A set without keys gives a row even for a value that has no rows.
    Rel values = domain.rows();
    Expression found = Conditions.all(domain.matching(values, domain.endOf(values), groups));
    if (Aggregates.isGlobal(aggregate) && Aggregates.areKnownForNoRows(aggregate)) {
      Rel padded = JoinRel.of(values, groups, JoinType.LEFT, found);
      List<Expression> measures = new ArrayList<>();
      for (AggregateRel.Measure measure : aggregate.measures()) {
        measures.add(
            Aggregates.orForNoRows(
                Columns.at(padded, domain.width() + measures.size()), measure.call()));
      }
      return Columns.compute(
          padded, Columns.concat(measures, Columns.at(padded, domain.endOf(values))));
    }
    Rel nothing =
        ReadRel.of(
            new VirtualTable(List.of()),
            new NamedStruct(
                IntStream.range(0, input.schema().nameCount()).mapToObj(i -> "c" + i).toList(),
                input.schema()));
    return SetRel.of(
        SetRel.Operation.UNION_ALL,
        List.of(
            groups,
            CrossRel.of(
                over(aggregate, nothing), JoinRel.of(values, groups, JoinType.LEFT_ANTI, found))));
  }

  private AggregateRel over(AggregateRel aggregate, Rel input) {
    return aggregate
        .withCommon(RelCommon.NONE)
        .withChildren(Columns.concat(List.of(input), boundIn(aggregate, input)));
  }

  private Rel fetch(FetchRel fetch) {
    long offset = Objects.requireNonNullElse(CheckedParts.rowCount(fetch.offset()), 0L);
    Long count = CheckedParts.rowCount(fetch.count());
    if (count == null && offset == 0) {
      return into(fetch.input());
    } else if (count != null && count == 0) {
      return FilterRel.of(into(fetch.input()), Literals.bool(false));
    }
    int width = Columns.width(fetch.input());
    OrderedRows ordered = unnesting.ordered(fetch.input());
    Rel input = into(ordered.rows());
    // Any order of tied rows is right, and a fixed one is the same in each copy of this plan.
    List<SortField> sorts = new ArrayList<>(ordered.sorts());
    Columns.at(input, Columns.range(0, width)).stream()
        .filter(column -> hasOrder(column.type()))
        .forEach(column -> sorts.add(SortField.of(column, SortField.Direction.ASC_NULLS_LAST)));
    Rel numbered =
        Columns.append(
            input,
            List.of(
                WindowCall.of(
                        StandardFunctions.id("arithmetic", "row_number:"),
                        List.of(),
                        Types.I64.withNullable(true))
                    .withPartitions(Columns.at(input, domain.endOf(input)))
                    .withSorts(sorts)));
    Expression number = Columns.at(numbered, Columns.width(input));
    List<Expression> bounds =
        new ArrayList<>(List.of(StandardFunctions.compare("gt", number, Literals.i64(offset))));
    if (count != null && offset + count >= 0) {
      bounds.add(StandardFunctions.compare("lte", number, Literals.i64(offset + count)));
    }
    return Columns.select(
        Conditions.filter(numbered, bounds),
        Columns.concat(Columns.range(0, width), domain.endOf(input)));
  }

  private static boolean hasOrder(Type type) {
    if (type instanceof UserType user) {
      return StandardUrns.isStandard(user.typeClass().extension())
          && !user.typeClass().extension().endsWith("geometry");
    }
    return type.typeClass() != BuiltinClass.MAP
        && type.typeClass() != BuiltinClass.INTERVAL_COMPOUND
        && (!(type instanceof CompositeType composite)
            || composite.children().stream().allMatch(PushDown::hasOrder));
  }

  private Rel join(JoinRel join) {
    Rel simpler =
        join.postJoinFilter() != null
            ? PostJoinFilterToFilter.apply(join)
            : JoinSidesSwapped.apply(join);
    if (simpler != null) {
      return into(simpler);
    }
    int leftWidth = Columns.width(join.left());
    Rel left = into(join.left());
    boolean bothSides = join.type() == JoinType.OUTER || isCorrelated(join.right());
    Rel right = bothSides ? into(join.right()) : join.right();
    List<Expression> keys =
        bothSides ? domain.matching(left, domain.endOf(left), right) : List.of();
    StructType row = Columns.both(left, right);
    List<Expression> own =
        Conditions.conjuncts(join.condition()).stream()
            .map(
                part ->
                    (Expression)
                        bound(
                            Columns.moved(part, row, i -> i < leftWidth ? i : i + domain.width()),
                            row,
                            leftWidth))
            .toList();
    Rel joined = JoinRel.of(left, right, join.type(), condition(keys, own));
    int added = join.directSchema().fields().size() - leftWidth;
    List<Integer> columns =
        Columns.concat(
            Columns.range(0, leftWidth),
            Columns.range(Columns.width(left), Columns.width(left) + added));
    if (join.type() != JoinType.OUTER) {
      return emitted(join, Columns.select(joined, Columns.concat(columns, domain.endOf(left))));
    }
    List<Expression> values = new ArrayList<>();
    for (Type type : domain.rows().schema().fields()) {
      values.add(
          Casts.to(
              Aggregates.coalesce(
                  Columns.at(joined, leftWidth + values.size()),
                  Columns.at(joined, domain.endOf(joined).get(values.size()))),
              type));
    }
    Rel merged = Columns.append(joined, values);
    return emitted(join, Columns.select(merged, Columns.concat(columns, domain.endOf(merged))));
  }

  /** Rows of different values never met before, so what may fail must not see such pairs. */
  private static Expression condition(List<Expression> keys, List<Expression> own) {
    List<Expression> exact =
        keys.stream()
            .map(key -> key.type().nullable() ? Conditions.test("is_true", key) : key)
            .toList();
    return keys.isEmpty() || own.stream().noneMatch(Failures::arePossibleIn)
        ? Conditions.all(Columns.concat(exact, own))
        : Conditions.all(
            Columns.concat(
                exact,
                List.of(
                    IfThen.of(
                        List.of(new IfThen.Clause(Conditions.all(exact), Conditions.all(own))),
                        Literals.bool(false)))));
  }

  private List<Node> boundIn(Rel rel, Rel input) {
    return Columns.expressionsOf(rel).stream()
        .map(each -> bound(each, input.schema(), Columns.width(input) - domain.width()))
        .toList();
  }

  /** Takes the outer values from the domain's columns, which start at {@code first} in the row. */
  private Node bound(Node node, StructType row, int first) {
    List<Expression> values =
        IntStream.range(0, domain.width())
            .<Expression>mapToObj(i -> FieldReference.column(row, first + i))
            .toList();
    Node local =
        Columns.replaced(
            node,
            new ReferenceRoot.OuterAnchor(domain.anchor()),
            column -> values.get(domain.columns().indexOf(column)));
    return Columns.changed(
        local,
        part ->
            part instanceof WindowCall call
                ? call.withPartitions(Columns.concat(call.partitions(), values))
                : part);
  }

  /** Moves the domain's columns from {@code first} to the end. */
  Rel domainLast(Rel rel, int first) {
    List<Integer> order = new ArrayList<>(Columns.range(0, Columns.width(rel)));
    Collections.rotate(order.subList(first, order.size()), -domain.width());
    return Columns.select(rel, order);
  }

  /** Applies the emit of {@code original} to what stands for it. */
  private Rel emitted(Rel original, Rel made) {
    return Columns.select(made, Columns.concat(Columns.emitOf(original), domain.endOf(made)));
  }
}
