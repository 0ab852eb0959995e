package dev.strait.rewrite.internal.lower.spell;

import dev.strait.extension.FunctionId;
import dev.strait.plan.Node;
import dev.strait.plan.expr.AggregateCall;
import dev.strait.plan.expr.AggregationPhase;
import dev.strait.plan.expr.Call;
import dev.strait.plan.expr.Expression;
import dev.strait.plan.expr.FunctionOption;
import dev.strait.plan.expr.WindowCall;
import dev.strait.plan.internal.Calls;
import dev.strait.plan.internal.analysis.StandardFunctions;
import dev.strait.plan.rel.AggregateRel;
import dev.strait.plan.rel.Rel;
import dev.strait.plan.rel.RelCommon;
import dev.strait.plan.rel.WindowRel;
import dev.strait.rewrite.internal.Casts;
import dev.strait.rewrite.internal.lower.Columns;
import dev.strait.rewrite.internal.lower.Conditions;
import dev.strait.rewrite.internal.lower.Once;
import dev.strait.type.BuiltinClass;
import dev.strait.type.DecimalType;
import dev.strait.type.Type;
import dev.strait.type.Types;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * Removes {@code sum0}, {@code avg}, {@code bool_and} and {@code bool_or}, as measures and over
 * windows. Needs {@code sum} and {@code coalesce}; {@code sum}, {@code count} and {@code divide};
 * and {@code min}, {@code max} or {@code sum} with a cast of booleans.
 */
public final class AggregatesToOthers {
  private static final Set<String> FUNCTIONS = Set.of("sum0", "avg", "bool_and", "bool_or");
  private static final DecimalType COUNT = Types.decimal(19, 0);
  private static final DecimalType QUOTIENT = Types.decimal(38, 6);

  /** Leaves room for the sum of ten thousand million rows. */
  private static final int MAX_AVERAGED_DIGITS = 28;

  private final Predicate<Node> has;
  private final Consumer<String> warn;

  /** Other calls over the same rows, and the expression that makes the result of theirs. */
  private record Split(List<Node> calls, Function<List<Expression>, Expression> result) {}

  public AggregatesToOthers(Predicate<Node> has, Consumer<String> warn) {
    this.has = has;
    this.warn = warn;
  }

  public static boolean isFor(Node node) {
    return node instanceof Call call
        && FUNCTIONS.contains(StandardFunctions.nameOf(call))
        && Calls.phaseOf(call) == AggregationPhase.INITIAL_TO_RESULT;
  }

  /** For a call that stands in an expression, and not in a window relation. */
  public Expression apply(WindowCall call) {
    Split split = split(call);
    return split == null
        ? call
        : Casts.to(
            split.result().apply(split.calls().stream().map(Expression.class::cast).toList()),
            call.type());
  }

  public Rel apply(AggregateRel rel) {
    return replacing(
        rel,
        rel.keys().size(),
        rel.measures(),
        AggregateRel.Measure::call,
        (measure, call) -> new AggregateRel.Measure((AggregateCall) call, measure.filter()),
        rel::withMeasures);
  }

  public Rel apply(WindowRel rel) {
    return replacing(
        rel,
        Columns.width(rel.input()),
        rel.calls(),
        call -> call,
        (given, call) -> (WindowCall) call,
        rel::withCalls);
  }

  /**
   * @param first the column of the first of {@code items}
   */
  private <T> Rel replacing(
      Rel rel,
      int first,
      List<T> items,
      Function<T, Call> callOf,
      BiFunction<T, Node, T> withCall,
      Function<List<T>, Rel> withItems) {
    List<@Nullable Split> splits = new ArrayList<>();
    List<T> after = new ArrayList<>();
    for (T item : items) {
      Split split = split(callOf.apply(item));
      splits.add(split);
      after.addAll(
          split == null
              ? List.of(item)
              : split.calls().stream().map(call -> withCall.apply(item, call)).toList());
    }
    if (splits.stream().allMatch(Objects::isNull)) {
      return rel;
    }
    Rel below = withItems.apply(after).withCommon(RelCommon.NONE.withAnchor(rel.common().anchor()));
    List<Expression> results = new ArrayList<>();
    List<Integer> places = new ArrayList<>(Columns.range(0, first));
    int next = first;
    for (Split split : splits) {
      if (split == null) {
        places.add(next++);
      } else {
        Type type = rel.directSchema().fields().get(places.size());
        places.add(Columns.width(below) + results.size());
        results.add(
            Casts.to(
                split
                    .result()
                    .apply(Columns.at(below, Columns.range(next, next + split.calls().size()))),
                type));
        next += split.calls().size();
      }
    }
    places.addAll(Columns.range(next, Columns.width(below)));
    return Columns.select(
        Columns.append(below, results), Columns.emitOf(rel).stream().map(places::get).toList());
  }

  private @Nullable Split split(Call call) {
    if (!isFor((Node) call) || has.test((Node) call)) {
      return null;
    }
    Expression value = StandardFunctions.valuesOf(call).get(0);
    List<Split> ways =
        switch (call.function().name()) {
          case "sum0" ->
              List.of(
                  new Split(
                      List.of(sum(call, value)),
                      sums -> Terms.coalesce(sums.get(0), Terms.number(call.type(), 0))));
          case "avg" -> average(call, value);
          default -> logic(call, value);
        };
    Split split =
        ways.stream().filter(way -> way.calls().stream().allMatch(has)).findFirst().orElse(null);
    if (split != null
        && call.function().name().equals("avg")
        && value.type().typeClass() == BuiltinClass.I64) {
      warn.accept("avg of i64 is computed from a sum, which can overflow");
    }
    return split;
  }

  private static List<Split> average(Call call, Expression value) {
    boolean exact =
        value.type() instanceof DecimalType decimal
            ? decimal.scale() <= QUOTIENT.scale() && decimal.precision() <= MAX_AVERAGED_DIGITS
            : Casts.isInteger(value.type()) || Conditions.isFloat(value.type());
    if (!exact) {
      return List.of();
    }
    Node count =
        like(call, StandardFunctions.id("aggregate_generic", "count:any"), value, Types.I64);
    return List.of(
        new Split(List.of(sum(call, value), count), parts -> quotient(parts.get(0), parts.get(1))));
  }

  private static Expression quotient(Expression sum, Expression count) {
    if (sum.type() instanceof DecimalType) {
      return Terms.call(
          "arithmetic_decimal", "divide:dec_dec", QUOTIENT, List.of(sum, Casts.to(count, COUNT)));
    }
    Expression divisor = Casts.toLike(count, sum.type());
    // To divide, and not to avg, a NaN is a domain error.
    return Conditions.isFloat(sum.type())
        ? Once.of(
            sum,
            total ->
                Terms.choose(
                    Terms.floatTest("is_nan", total),
                    total,
                    Terms.arithmetic("divide", total, divisor)))
        : Terms.arithmetic("divide", sum, divisor);
  }

  private static List<Split> logic(Call call, Expression value) {
    boolean all = call.function().name().equals("bool_and");
    Node extreme =
        like(
            call,
            StandardFunctions.id("arithmetic", all ? "min:i32" : "max:i32"),
            Casts.toLike(value, Types.I32),
            Types.I32.withNullable(true));
    Node deciding = sum(call, Casts.toLike(all ? StandardFunctions.not(value) : value, Types.I32));
    return List.of(
        new Split(List.of(extreme), parts -> Terms.compare("equal", parts.get(0), 1)),
        new Split(
            List.of(deciding), parts -> Terms.compare(all ? "equal" : "gt", parts.get(0), 0)));
  }

  private static Node sum(Call call, Expression value) {
    Node sum =
        value.type() instanceof DecimalType decimal
            ? like(
                call,
                StandardFunctions.id("arithmetic_decimal", "sum:dec"),
                value,
                Types.decimal(38, decimal.scale()).withNullable(true))
            : like(
                call,
                StandardFunctions.id("arithmetic", "sum:" + value.type().typeClass().typeName()),
                value,
                (Conditions.isFloat(value.type()) ? Types.FP64 : Types.I64).withNullable(true));
    return withOptions(sum, call.options());
  }

  private static Node like(Call call, FunctionId function, Expression value, Type type) {
    return withOptions(Calls.with(call, function, List.of(value), type), List.of());
  }

  private static Node withOptions(Node call, List<FunctionOption> options) {
    return call instanceof WindowCall window
        ? window.withOptions(options)
        : ((AggregateCall) call).withOptions(options);
  }
}
