package dev.strait.target.internal;

import dev.strait.plan.Node;
import dev.strait.plan.Plan;
import dev.strait.plan.PlanEntry;
import dev.strait.plan.expr.Cast;
import dev.strait.plan.expr.ScalarCall;
import dev.strait.plan.expr.WindowCall;
import dev.strait.plan.internal.analysis.NodePath;
import dev.strait.plan.rel.AggregateRel;
import dev.strait.plan.rel.JoinRel;
import dev.strait.plan.rel.Rel;
import dev.strait.plan.rel.SetRel;
import dev.strait.rewrite.internal.lower.Columns;
import dev.strait.rewrite.internal.lower.Conditions;
import dev.strait.rewrite.internal.lower.quirks.DateToTimestampBeforeDays;
import dev.strait.rewrite.internal.lower.quirks.DecimalRoomChecked;
import dev.strait.rewrite.internal.lower.quirks.DependenciesHidden;
import dev.strait.rewrite.internal.lower.quirks.DistinctColumnNames;
import dev.strait.rewrite.internal.lower.quirks.DividendScaledUp;
import dev.strait.rewrite.internal.lower.quirks.FreshNames;
import dev.strait.rewrite.internal.lower.quirks.JoinKeysToTests;
import dev.strait.rewrite.internal.lower.quirks.ResultsCastToDeclaredTypes;
import dev.strait.rewrite.internal.lower.quirks.SlidingLogicToExtremes;
import dev.strait.rewrite.internal.lower.quirks.TextTrimmedBeforeCast;
import dev.strait.rewrite.internal.lower.quirks.UnionFenced;
import dev.strait.rewrite.internal.lower.quirks.UnionInputsEmitted;
import java.util.List;

/** Ways around what a consumer takes in general, and fails on or misreads in one shape. */
final class QuirkLowerings {
  private static final Form ONE_SIDED_KEY =
      Form.of(
          "join_equality_within_input",
          "a join on the equality of two columns of one input",
          JoinRel.class,
          join ->
              Conditions.conjuncts(join.condition()).stream()
                  .anyMatch(part -> JoinKeysToTests.isOneSided(join, part)));
  private static final Form NULL_SAFE_KEY =
      Form.of(
          "null_safe_join_key",
          "a join on is_not_distinct_from",
          JoinRel.class,
          join ->
              Conditions.conjuncts(join.condition()).stream()
                  .anyMatch(JoinKeysToTests::isNullSafe));
  private static final Form NO_GROUPING =
      Form.of(
          "aggregate_without_grouping",
          "an aggregate without even an empty grouping set",
          AggregateRel.class,
          aggregate -> aggregate.groupingSets().isEmpty() && aggregate.keys().isEmpty());
  private static final Form DATE_PLUS_DAYS =
      Form.of(
          "date_plus_days",
          "a date plus or minus an interval of days",
          ScalarCall.class,
          DateToTimestampBeforeDays::appliesTo);
  private static final Form LONG_QUOTIENT =
      new Form(
          "long_decimal_quotient",
          "a decimal quotient with four or more places beyond those of its dividend",
          DividendScaledUp::isCutShort);
  private static final Form UNCAST_RESULT =
      new Form(
          "uncast_numeric_result",
          "a numeric result whose type differs among engines, without a cast",
          place ->
              ResultsCastToDeclaredTypes.isUncastScalar(place)
                  || ResultsCastToDeclaredTypes.hasUncastColumn(place));
  private static final Form LIKE_NAMES =
      new Form(
          "columns_named_alike",
          "columns of one operator that come from the same name or expression",
          place ->
              place.above() == null
                  && place.node() instanceof Rel tree
                  && DistinctColumnNames.changes(tree));

  private static final Form DEPENDENT_COLUMNS =
      Form.of(
          "grouping_by_known_key",
          "grouping by what may be a key of the input, such as a primary key",
          AggregateRel.class,
          DependenciesHidden::appliesTo);
  private static final Form BARE_UNION_INPUT =
      Form.of(
          "union_input_without_emit",
          "a later input of a union that is no project and has no emit",
          SetRel.class,
          UnionInputsEmitted::appliesTo);
  private static final Form SLIDING_LOGIC =
      new Form(
          "sliding_boolean_aggregate",
          "bool_and or bool_or over a frame whose start moves",
          SlidingLogicToExtremes::appliesTo);

  private static final Form SORTED_UNION =
      Form.of(
          "sort_over_union", "a sort or a window over a union", Rel.class, UnionFenced::appliesTo);
  private static final Form PADDED_TEXT =
      Form.of(
          "cast_of_padded_text",
          "a cast of text that may have spaces around it",
          Cast.class,
          TextTrimmedBeforeCast::appliesTo);
  private static final Form WIDE_INTERMEDIATE =
      new Form(
          "wide_decimal_intermediate",
          "decimal arithmetic that can pass 38 digits before it is rounded",
          DecimalRoomChecked::appliesTo);

  static final LoweringGroup GROUP =
      new LoweringGroup(
          List.of(
              NodeLowering.removing(
                  ONE_SIDED_KEY,
                  "equalities within a join's input as tests",
                  JoinRel.class,
                  join ->
                      JoinKeysToTests.apply(join, part -> JoinKeysToTests.isOneSided(join, part))),
              NodeLowering.removing(
                  NULL_SAFE_KEY,
                  "null-safe join keys as tests",
                  JoinRel.class,
                  join -> JoinKeysToTests.apply(join, JoinKeysToTests::isNullSafe)),
              NodeLowering.removing(
                  SLIDING_LOGIC,
                  "sliding bool_and and bool_or as extremes",
                  WindowCall.class,
                  SlidingLogicToExtremes::apply),
              NodeLowering.removing(
                  NO_GROUPING,
                  "an empty grouping set",
                  AggregateRel.class,
                  aggregate -> aggregate.withGroupingSets(List.of(List.of()))),
              new NodeLowering<>(
                  "dates as timestamps before adding days",
                  ScalarCall.class,
                  (place, target) -> target.lacks(DATE_PLUS_DAYS, place),
                  QuirkLowerings::onTimestamp),
              new NodeLowering<>(
                  "dividends scaled up",
                  ScalarCall.class,
                  (place, target) -> target.lacks(LONG_QUOTIENT, place),
                  QuirkLowerings::scaledUp),
              new NodeLowering<>(
                  "room for decimal arithmetic checked",
                  Node.class,
                  (place, target) -> target.lacks(WIDE_INTERMEDIATE, place),
                  QuirkLowerings::checkedForRoom),
              NodeLowering.removing(
                  PADDED_TEXT,
                  "text trimmed before a cast",
                  Cast.class,
                  TextTrimmedBeforeCast::apply),
              NodeLowering.removing(
                  SORTED_UNION,
                  "a product between a union and a sort",
                  Rel.class,
                  UnionFenced::apply),
              NodeLowering.removing(
                  UNCAST_RESULT,
                  "results cast to their declared types",
                  Node.class,
                  ResultsCastToDeclaredTypes::apply),
              new KeysHidden(),
              new NamesMadeDistinct(),
              NodeLowering.removing(
                  BARE_UNION_INPUT,
                  "an emit for a union's inputs",
                  SetRel.class,
                  UnionInputsEmitted::apply)),
          Columns.concat(
              List.of(
                  ONE_SIDED_KEY,
                  NULL_SAFE_KEY,
                  NO_GROUPING,
                  DATE_PLUS_DAYS,
                  LONG_QUOTIENT,
                  UNCAST_RESULT,
                  LIKE_NAMES,
                  DEPENDENT_COLUMNS,
                  BARE_UNION_INPUT,
                  SLIDING_LOGIC,
                  SORTED_UNION,
                  PADDED_TEXT,
                  WIDE_INTERMEDIATE),
              FormsWithoutRewrite.ALL));

  private QuirkLowerings() {}

  private static Node onTimestamp(ScalarCall call, Adaptation adaptation) {
    if (DateToTimestampBeforeDays.canOverflow(call)) {
      adaptation.warn("the date becomes a timestamp first, which fails if it is far from 1970");
    }
    return DateToTimestampBeforeDays.apply(call);
  }

  private static Node scaledUp(ScalarCall division, Adaptation adaptation) {
    if (DividendScaledUp.canOverflow(division)) {
      adaptation.warn("the dividend gets more places, so the division fails if it is very large");
    }
    return DividendScaledUp.apply(division, adaptation.catalog());
  }

  private static Node checkedForRoom(Node call, Adaptation adaptation) {
    adaptation.warn(
        "the target computes in 38 digits before it rounds, so this fails for very large values");
    return DecimalRoomChecked.apply(call);
  }

  private static List<Rel> treesOf(Plan plan) {
    return plan.entries().stream().map(PlanEntry::input).toList();
  }

  private static final class KeysHidden implements Lowering {
    @Override
    public String name() {
      return "known keys hidden by a union";
    }

    @Override
    public boolean isNeededAt(NodePath place, Abilities target) {
      return target.lacks(DEPENDENT_COLUMNS, place);
    }

    @Override
    public Plan apply(Plan plan, Adaptation adaptation) {
      FreshNames names = new FreshNames(treesOf(plan));
      return adaptation.rewrite(
          plan,
          (node, place) ->
              node instanceof AggregateRel aggregate && DependenciesHidden.appliesTo(aggregate)
                  ? DependenciesHidden.apply(aggregate, names)
                  : node);
    }
  }

  private static final class NamesMadeDistinct implements Lowering {
    @Override
    public String name() {
      return "distinct column names";
    }

    @Override
    public boolean isNeededAt(NodePath place, Abilities target) {
      return target.lacks(LIKE_NAMES, place);
    }

    @Override
    public Plan apply(Plan plan, Adaptation adaptation) {
      return adaptation.rewrite(plan, new DistinctColumnNames(treesOf(plan)));
    }
  }
}
