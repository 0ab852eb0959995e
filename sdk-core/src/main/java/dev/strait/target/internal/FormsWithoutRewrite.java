package dev.strait.target.internal;

import dev.strait.plan.Node;
import dev.strait.plan.expr.AggregateCall;
import dev.strait.plan.expr.AggregationInvocation;
import dev.strait.plan.expr.AggregationPhase;
import dev.strait.plan.expr.Call;
import dev.strait.plan.expr.Cast;
import dev.strait.plan.expr.Expression;
import dev.strait.plan.expr.ScalarCall;
import dev.strait.plan.expr.SortField;
import dev.strait.plan.expr.WindowBound;
import dev.strait.plan.expr.WindowCall;
import dev.strait.plan.expr.WindowFrame;
import dev.strait.plan.internal.Calls;
import dev.strait.plan.internal.analysis.NodePath;
import dev.strait.plan.internal.analysis.StandardFunctions;
import dev.strait.plan.literal.IntervalDayLiteral;
import dev.strait.plan.literal.Literal;
import dev.strait.plan.literal.NullLiteral;
import dev.strait.plan.literal.StringLiteral;
import dev.strait.plan.rel.ReadRel;
import dev.strait.plan.rel.SortRel;
import dev.strait.rewrite.internal.lower.Conditions;
import dev.strait.type.BuiltinClass;
import dev.strait.type.DecimalType;
import dev.strait.type.PrecisionType;
import dev.strait.type.Type;
import dev.strait.type.TypeClass;
import java.math.BigDecimal;
import java.util.List;
import java.util.Set;
import java.util.function.BiPredicate;
import java.util.stream.Stream;

/** Shapes that a target can name so that a plan with them is refused, and never handed over. */
final class FormsWithoutRewrite {
  private static final Set<String> SIMPLE_AGGREGATES =
      Set.of("count", "sum", "min", "max", "bool_and", "bool_or");
  private static final Set<String> BY_OFFSET = Set.of("lead", "lag", "nth_value", "ntile");
  private static final Set<TypeClass> INTERVALS =
      Set.of(BuiltinClass.INTERVAL_YEAR, BuiltinClass.INTERVAL_DAY, BuiltinClass.INTERVAL_COMPOUND);

  static final List<Form> ALL =
      List.of(
          Form.of(
              "distinct_window_call",
              "a window call over distinct values",
              WindowCall.class,
              call -> call.invocation() == AggregationInvocation.DISTINCT),
          Form.of(
              "distinct_statistic",
              "an aggregate of distinct values that is no count, sum or extreme",
              AggregateCall.class,
              call ->
                  call.invocation() == AggregationInvocation.DISTINCT
                      && !SIMPLE_AGGREGATES.contains(StandardFunctions.nameOf(call))),
          Form.of(
              "sorted_measure",
              "a measure with an order of its own",
              AggregateCall.class,
              call -> !call.sorts().isEmpty()),
          Form.of(
              "partial_aggregation",
              "a call that takes or gives an intermediate state",
              Node.class,
              node ->
                  node instanceof Call call
                      && !(call instanceof ScalarCall)
                      && Calls.phaseOf(call) != AggregationPhase.INITIAL_TO_RESULT),
          Form.of(
              "computed_window_parameter",
              "an offset, a default or a number of tiles that is not a literal",
              WindowCall.class,
              FormsWithoutRewrite::hasComputedParameter),
          Form.of(
              "range_frame_with_offset",
              "a frame of a range with an offset",
              WindowCall.class,
              call ->
                  call.frame().unit() == WindowFrame.Unit.RANGE
                      && Stream.of(call.frame().lower(), call.frame().upper())
                          .anyMatch(
                              bound ->
                                  bound instanceof WindowBound.Preceding
                                      || bound instanceof WindowBound.Following)),
          Form.of(
              "range_frame_over_binary",
              "a frame of a range whose first sort key is binary",
              WindowCall.class,
              call ->
                  call.frame().unit() != WindowFrame.Unit.ROWS
                      && !call.sorts().isEmpty()
                      && is(call.sorts().get(0).expression().type(), BuiltinClass.BINARY)),
          Form.of(
              "sort_without_direction",
              "a sort that only clusters, or that compares by a function",
              Node.class,
              node ->
                  sortsOf(node).stream()
                      .anyMatch(
                          sort ->
                              sort.comparison() != null
                                  || sort.direction() == SortField.Direction.CLUSTERED)),
          Form.of(
              "backslash_in_like",
              "a pattern of like that may hold a backslash",
              ScalarCall.class,
              call ->
                  Conditions.isCall(call, "like")
                      && !(call.children().get(1) instanceof StringLiteral pattern
                          && pattern.value().indexOf('\\') < 0)),
          Form.of(
              "replace_of_empty_text",
              "a replace whose text to look for may be empty",
              ScalarCall.class,
              call ->
                  Conditions.isCall(call, "replace")
                      && !(call.children().get(1) instanceof StringLiteral sought
                          && !sought.value().isEmpty())),
          new Form(
              "interval_beyond_literal",
              "an interval that is not a literal operand of a function",
              FormsWithoutRewrite::isIntervalBeyondLiteral),
          Form.of(
              "interval_below_millisecond",
              "an interval with a fraction of a millisecond",
              IntervalDayLiteral.class,
              interval ->
                  BigDecimal.valueOf(interval.subseconds(), interval.type().precision())
                          .stripTrailingZeros()
                          .scale()
                      > 3),
          cast(
              "cast_between_boolean_and_decimal",
              "a cast between a boolean and a decimal",
              (from, to) ->
                  (is(from, BuiltinClass.BOOLEAN) && to instanceof DecimalType)
                      || (from instanceof DecimalType && is(to, BuiltinClass.BOOLEAN))),
          cast(
              "cast_of_timestamp_to_text",
              "a cast of a timestamp to text",
              (from, to) -> isTimestamp(from) && isText(to)),
          cast(
              "cast_of_date_to_instant",
              "a cast of a date to a timestamp with a zone",
              (from, to) ->
                  is(from, BuiltinClass.DATE) && is(to, BuiltinClass.PRECISION_TIMESTAMP_TZ)),
          cast(
              "cast_to_coarser_timestamp",
              "a cast of a timestamp to one with fewer digits",
              (from, to) ->
                  isTimestamp(from)
                      && isTimestamp(to)
                      && ((PrecisionType) to).precision() < ((PrecisionType) from).precision()),
          Form.of(
              "cast_to_nanoseconds_or_null",
              "a cast of a date to a timestamp of over six digits, or else to null",
              Cast.class,
              cast ->
                  cast.failureBehavior() == Cast.FailureBehavior.RETURN_NULL
                      && is(cast.input().type(), BuiltinClass.DATE)
                      && isTimestamp(cast.type())
                      && ((PrecisionType) cast.type()).precision() > 6),
          Form.of(
              "cast_of_text_or_null",
              "a cast of text to another kind of value, or else to null",
              Cast.class,
              cast ->
                  cast.failureBehavior() == Cast.FailureBehavior.RETURN_NULL
                      && isText(cast.input().type())
                      && !isText(cast.type())));

  private FormsWithoutRewrite() {}

  private static boolean hasComputedParameter(WindowCall call) {
    String name = StandardFunctions.nameOf(call);
    return BY_OFFSET.contains(name)
        && !StandardFunctions.valuesOf(call).stream()
            .skip(name.equals("ntile") ? 0 : 1)
            .allMatch(Literal.class::isInstance);
  }

  private static List<SortField> sortsOf(Node node) {
    if (node instanceof SortRel sort) {
      return sort.sorts();
    } else if (node instanceof AggregateCall call) {
      return call.sorts();
    }
    return node instanceof WindowCall call ? call.sorts() : List.of();
  }

  private static boolean isIntervalBeyondLiteral(NodePath place) {
    if (place.node() instanceof ReadRel read) {
      return read.schema().fields().stream().anyMatch(type -> INTERVALS.contains(type.typeClass()));
    }
    return place.node() instanceof Expression value
        && INTERVALS.contains(value.type().typeClass())
        && !(value instanceof Literal
            && !(value instanceof NullLiteral)
            && place.parent() instanceof ScalarCall call
            && Set.of("add", "subtract").contains(StandardFunctions.nameOf(call)));
  }

  private static Form cast(String name, String description, BiPredicate<Type, Type> types) {
    return Form.of(
        name, description, Cast.class, cast -> types.test(cast.input().type(), cast.type()));
  }

  private static boolean is(Type type, BuiltinClass kind) {
    return type.typeClass() == kind;
  }

  private static boolean isTimestamp(Type type) {
    return is(type, BuiltinClass.PRECISION_TIMESTAMP)
        || is(type, BuiltinClass.PRECISION_TIMESTAMP_TZ);
  }

  private static boolean isText(Type type) {
    return is(type, BuiltinClass.STRING)
        || is(type, BuiltinClass.VARCHAR)
        || is(type, BuiltinClass.FIXEDCHAR);
  }
}
