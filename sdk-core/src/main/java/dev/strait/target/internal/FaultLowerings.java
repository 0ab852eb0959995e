package dev.strait.target.internal;

import dev.strait.plan.Node;
import dev.strait.plan.expr.Cast;
import dev.strait.plan.expr.IfThen;
import dev.strait.plan.expr.ScalarCall;
import dev.strait.plan.expr.WindowBound;
import dev.strait.plan.expr.WindowCall;
import dev.strait.plan.expr.WindowFrame;
import dev.strait.plan.internal.analysis.NodePath;
import dev.strait.plan.internal.analysis.StandardFunctions;
import dev.strait.plan.rel.AggregateRel;
import dev.strait.plan.rel.FetchRel;
import dev.strait.plan.rel.ProjectRel;
import dev.strait.plan.rel.SetRel;
import dev.strait.plan.rel.WindowRel;
import dev.strait.rewrite.internal.lower.Conditions;
import dev.strait.rewrite.internal.lower.faults.BitwiseXorToDifference;
import dev.strait.rewrite.internal.lower.faults.CountFiltersNeverNull;
import dev.strait.rewrite.internal.lower.faults.DecimalCastsInTwoSteps;
import dev.strait.rewrite.internal.lower.faults.GroupedConstantsToColumns;
import dev.strait.rewrite.internal.lower.faults.IfThenPadded;
import dev.strait.rewrite.internal.lower.faults.InnerFetchToRowNumbers;
import dev.strait.rewrite.internal.lower.faults.PaddingToConcat;
import dev.strait.rewrite.internal.lower.faults.SingleRowFenced;
import dev.strait.rewrite.internal.lower.faults.SlidingMinimumGuarded;
import dev.strait.rewrite.internal.lower.faults.TruthTestsToComparisons;
import dev.strait.rewrite.internal.lower.faults.WindowKeysToColumns;
import dev.strait.rewrite.internal.lower.faults.ZerosUnsigned;
import dev.strait.rewrite.internal.lower.spell.AggregatesToOthers;
import dev.strait.type.DecimalType;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Ways around shapes that an engine reads rightly, and then computes wrongly. */
final class FaultLowerings {
  private static final Form SHORT_IF_THEN =
      Form.of(
          "short_if_then",
          "an if-then of one clause that may give null, or a boolean one of up to two",
          IfThen.class,
          IfThenPadded::appliesTo);
  private static final Form TRUTH_TEST =
      Form.of(
          "nullable_truth_test",
          "is_true or its kin of a nullable value",
          ScalarCall.class,
          TruthTestsToComparisons::appliesTo);
  private static final Form XOR =
      Form.of(
          "nullable_bitwise_xor",
          "bitwise_xor of a nullable value",
          ScalarCall.class,
          BitwiseXorToDifference::appliesTo);
  private static final Form PADDING =
      Form.of("padding", "lpad or rpad", ScalarCall.class, PaddingToConcat::appliesTo);
  private static final Form FEWER_DIGITS =
      Form.of(
          "cast_to_fewer_digits",
          "a cast of a decimal to fewer digits and the same scale",
          Cast.class,
          DecimalCastsInTwoSteps::dropsOnlyDigits);
  private static final Form LONG_DECIMAL =
      Form.of(
          "cast_of_long_decimal_to_float",
          "a cast of a fraction of over 15 digits to fp64",
          Cast.class,
          DecimalCastsInTwoSteps::mayRoundTwice);
  private static final Form SIGNED_ZERO =
      Form.of(
          "compared_signed_zero",
          "a float that is compared, grouped or sorted, and may be a negative zero",
          Node.class,
          ZerosUnsigned::appliesTo);
  private static final Form WINDOW_KEY =
      Form.of(
          "computed_window_key",
          "a key of a window call that is no column",
          ProjectRel.class,
          WindowKeysToColumns::appliesTo);
  private static final Form UNORDERED_RANGE =
      Form.of(
          "range_frame_without_order",
          "a frame of a range in a window without an order",
          WindowCall.class,
          FaultLowerings::isUnorderedRange);
  private static final Form INNER_FETCH =
      new Form(
          "inner_sorted_fetch",
          "a fetch of sorted rows that come from a join, or that are worked on further",
          InnerFetchToRowNumbers::appliesTo);
  private static final Form FILTERED_TOTAL =
      new Form(
          "condition_over_keyless_aggregate",
          "an aggregate without keys under a filter or a join",
          SingleRowFenced::appliesTo);

  private static final Form SLIDING_MINIMUM =
      new Form(
          "sliding_nullable_minimum",
          "min of a nullable value over a frame whose start moves",
          SlidingMinimumGuarded::appliesTo);
  private static final Form GROUPED_CONSTANT =
      Form.of(
          "grouped_constant",
          "a constant as a grouping key, or in a distinct measure",
          AggregateRel.class,
          GroupedConstantsToColumns::appliesTo);
  private static final Form FLOAT_TO_DECIMAL =
      Form.of(
          "cast_of_float_to_long_decimal",
          "a cast of a float to a fraction of over 15 digits",
          Cast.class,
          cast ->
              Conditions.isFloat(cast.input().type())
                  && DecimalCastsInTwoSteps.isLongFraction(cast.type()));

  private static final Form SLIDING_AVERAGE =
      new Form(
          "sliding_average",
          "avg of integers or floats over a frame whose start moves",
          FaultLowerings::isSlidingAverage);

  private static final Form COUNT_FILTER =
      Form.of(
          "nullable_count_filter",
          "a count whose filter may be null",
          AggregateRel.class,
          CountFiltersNeverNull::appliesTo);

  static final LoweringGroup GROUP =
      new LoweringGroup(
          List.of(
              NodeLowering.removing(
                  COUNT_FILTER,
                  "filters of counts never null",
                  AggregateRel.class,
                  CountFiltersNeverNull::apply),
              NodeLowering.removing(
                  INNER_FETCH,
                  "inner fetches as row numbers",
                  FetchRel.class,
                  InnerFetchToRowNumbers::apply),
              NodeLowering.removing(
                  FILTERED_TOTAL,
                  "a fetch over an aggregate without keys",
                  AggregateRel.class,
                  SingleRowFenced::apply),
              NodeLowering.removing(
                  SLIDING_MINIMUM,
                  "sliding minimums without nulls",
                  WindowCall.class,
                  SlidingMinimumGuarded::apply),
              NodeLowering.removing(
                  GROUPED_CONSTANT,
                  "grouped constants as columns",
                  AggregateRel.class,
                  GroupedConstantsToColumns::apply),
              new NodeLowering<>(
                  "sliding averages as quotients",
                  WindowCall.class,
                  (place, target) -> target.lacks(SLIDING_AVERAGE, place),
                  (call, adaptation) ->
                      new AggregatesToOthers(
                              node -> !node.equals(call) && adaptation.target().has(node),
                              adaptation::warn)
                          .apply(call)),
              NodeLowering.removing(
                  TRUTH_TEST,
                  "tests of truth as comparisons",
                  ScalarCall.class,
                  TruthTestsToComparisons::apply),
              NodeLowering.removing(
                  XOR,
                  "bitwise_xor as a difference",
                  ScalarCall.class,
                  BitwiseXorToDifference::apply),
              NodeLowering.removing(
                  PADDING, "padding as concatenation", ScalarCall.class, PaddingToConcat::apply),
              NodeLowering.removing(
                  FEWER_DIGITS,
                  "decimals narrowed through a finer scale",
                  Cast.class,
                  DecimalCastsInTwoSteps::throughFinerScale),
              NodeLowering.removing(
                  LONG_DECIMAL,
                  "long decimals to floats through text",
                  Cast.class,
                  DecimalCastsInTwoSteps::throughText),
              NodeLowering.removing(
                  SHORT_IF_THEN,
                  "idle clauses for short if-thens",
                  IfThen.class,
                  IfThenPadded::apply),
              new NodeLowering<>(
                  "zero added to compared floats",
                  Node.class,
                  (place, target) -> target.lacks(SIGNED_ZERO, place),
                  FaultLowerings::unsigned),
              NodeLowering.removing(
                  UNORDERED_RANGE,
                  "unordered ranges as whole partitions",
                  WindowCall.class,
                  call -> call.withFrame(new WindowFrame(WindowFrame.Unit.ROWS, null, null))),
              NodeLowering.removing(
                  WINDOW_KEY,
                  "window keys as columns",
                  ProjectRel.class,
                  WindowKeysToColumns::apply)),
          List.of(
              COUNT_FILTER,
              SHORT_IF_THEN,
              TRUTH_TEST,
              XOR,
              PADDING,
              FEWER_DIGITS,
              LONG_DECIMAL,
              SIGNED_ZERO,
              WINDOW_KEY,
              UNORDERED_RANGE,
              INNER_FETCH,
              FILTERED_TOTAL,
              SLIDING_MINIMUM,
              SLIDING_AVERAGE,
              GROUPED_CONSTANT,
              FLOAT_TO_DECIMAL));

  private FaultLowerings() {}

  private static @Nullable Node unsigned(Node node, Adaptation adaptation) {
    if (node instanceof SetRel
        || (node instanceof AggregateRel aggregate
            && aggregate.keys().stream().anyMatch(key -> Conditions.isFloat(key.type())))) {
      adaptation.warn("a negative zero among these rows' keys becomes a positive one");
    }
    return ZerosUnsigned.apply(node);
  }

  private static boolean isSlidingAverage(NodePath place) {
    return place.node() instanceof WindowCall call
        && !(place.parent() instanceof WindowRel)
        && StandardFunctions.nameOf(call).equals("avg")
        && !(call.type() instanceof DecimalType)
        && call.frame().lower() != null
        && !(call.frame().lower() instanceof WindowBound.Unbounded);
  }

  /** All rows of such a partition are peers. */
  private static boolean isUnorderedRange(WindowCall call) {
    return call.sorts().isEmpty()
        && call.frame().unit() != WindowFrame.Unit.ROWS
        && Stream.of(call.frame().lower(), call.frame().upper())
            .noneMatch(
                bound ->
                    bound instanceof WindowBound.Preceding
                        || bound instanceof WindowBound.Following);
  }
}
