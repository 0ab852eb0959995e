package dev.strait.target.internal;

import dev.strait.internal.shared.StandardUrns;
import dev.strait.plan.Node;
import dev.strait.plan.Plan;
import dev.strait.plan.expr.Cast;
import dev.strait.plan.expr.Expression;
import dev.strait.plan.expr.IfThen;
import dev.strait.plan.expr.InList;
import dev.strait.plan.expr.LambdaInvocation;
import dev.strait.plan.expr.MultiInList;
import dev.strait.plan.expr.ScalarCall;
import dev.strait.plan.expr.Switch;
import dev.strait.plan.expr.WindowCall;
import dev.strait.plan.internal.analysis.NodePath;
import dev.strait.plan.internal.analysis.StandardFunctions;
import dev.strait.plan.literal.Literal;
import dev.strait.plan.rel.AggregateRel;
import dev.strait.plan.rel.Rel;
import dev.strait.plan.rel.WindowRel;
import dev.strait.rewrite.internal.CallFitter;
import dev.strait.rewrite.internal.lower.Columns;
import dev.strait.rewrite.internal.lower.Conditions;
import dev.strait.rewrite.internal.lower.DateArithmeticFolded;
import dev.strait.rewrite.internal.lower.InListToComparisons;
import dev.strait.rewrite.internal.lower.InvocationsToColumns;
import dev.strait.rewrite.internal.lower.NullableConditions;
import dev.strait.rewrite.internal.lower.SwitchToIfThen;
import dev.strait.rewrite.internal.lower.spell.AggregatesToOthers;
import dev.strait.rewrite.internal.lower.spell.CastsToThrowing;
import dev.strait.rewrite.internal.lower.spell.ComparisonSpellings;
import dev.strait.rewrite.internal.lower.spell.LogicSpellings;
import dev.strait.rewrite.internal.lower.spell.NullSpellings;
import dev.strait.rewrite.internal.lower.spell.NumberSpellings;
import dev.strait.rewrite.internal.lower.spell.Speller;
import dev.strait.rewrite.internal.lower.spell.Spelling;
import dev.strait.rewrite.internal.lower.spell.Terms;
import dev.strait.rewrite.internal.lower.spell.TextSpellings;
import dev.strait.rewrite.internal.lower.spell.VariadicSpellings;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;

/** Expressions and functions in terms of others. */
final class ExpressionLowerings {
  private static final Form EMPTY_IN_LIST =
      Form.of(
          "empty_in_list",
          "an IN list without options",
          InList.class,
          list -> list.options().isEmpty());
  private static final Form COMPUTED_IN_LIST =
      Form.of(
          "in_list_of_expressions",
          "an IN list with an option that is no literal",
          InList.class,
          list -> !list.options().stream().allMatch(Literal.class::isInstance));
  private static final Form NO_ELSE =
      Form.of(
          "if_without_else",
          "an if-then without an else",
          IfThen.class,
          choice -> choice.otherwise() == null);
  private static final Form NULLABLE_CONDITION =
      Form.of(
          "single_nullable_condition",
          "an if-then of one clause whose condition may be null",
          IfThen.class,
          NullableConditions::appliesTo);
  private static final Form NULLABILITY_CAST =
      Form.of(
          "nullability_cast",
          "a cast that changes nothing but nullability",
          Cast.class,
          ExpressionLowerings::keepsValues);
  private static final Form INTERVAL_ARITHMETIC =
      Form.of(
          "interval_arithmetic",
          "a date or timestamp plus or minus an interval",
          ScalarCall.class,
          call ->
              (Conditions.isCall(call, "add") || Conditions.isCall(call, "subtract"))
                  && call.function().extension().equals(StandardUrns.of("functions_datetime")));

  static final LoweringGroup GROUP =
      new LoweringGroup(
          List.of(
              new NodeLowering<>(
                  "date arithmetic folded",
                  Expression.class,
                  ExpressionLowerings::isToBeFolded,
                  (expression, unused) -> DateArithmeticFolded.apply(expression)),
              new AggregatesAsOthers(),
              NodeLowering.unlessInDialect(
                  "switch as if-then", Switch.class, any -> true, SwitchToIfThen::apply),
              NodeLowering.unlessInDialect(
                  "multi-value IN list as comparisons",
                  MultiInList.class,
                  any -> true,
                  InListToComparisons::apply),
              new NodeLowering<>(
                  "IN list as comparisons",
                  InList.class,
                  (place, target) ->
                      !target.has(place.node())
                          || target.lacks(EMPTY_IN_LIST, place)
                          || target.lacks(COMPUTED_IN_LIST, place),
                  (list, unused) -> InListToComparisons.apply(list)),
              new NodeLowering<>(
                  "casts as throwing casts",
                  Cast.class,
                  ExpressionLowerings::lacksFailureBehavior,
                  (cast, unused) -> CastsToThrowing.apply(cast)),
              spelling("calls split by their number of arguments", VariadicSpellings.ALL),
              spelling("text functions spelled with others", TextSpellings.ALL),
              spelling("numeric functions spelled with others", NumberSpellings.ALL),
              spelling("comparisons spelled with others", ComparisonSpellings.ALL),
              spelling("null handling spelled with others", NullSpellings.ALL),
              NodeLowering.removing(
                  NO_ELSE,
                  "null as the missing else",
                  IfThen.class,
                  choice -> choice.withOtherwise(Terms.nullLike(choice))),
              NodeLowering.removing(
                  NULLABLE_CONDITION,
                  "null conditions as false",
                  IfThen.class,
                  NullableConditions::apply),
              spelling("logic spelled with others", LogicSpellings.ALL),
              new NodeLowering<>(
                  "lambda invocations as columns",
                  Rel.class,
                  (place, target) ->
                      Columns.partsOf(place.node()).stream()
                          .anyMatch(part -> part instanceof LambdaInvocation && !target.has(part)),
                  (rel, unused) -> InvocationsToColumns.apply(rel)),
              // Other rewrites add these to keep types exact. A consumer that has casts gets them
              // as they are.
              new NodeLowering<>(
                  "nullability casts dropped",
                  Cast.class,
                  (place, target) ->
                      NULLABILITY_CAST.occursAt().test(place)
                          && (target.lacks(NULLABILITY_CAST) || !target.has(place.node())),
                  (cast, unused) -> cast.input())),
          List.of(
              EMPTY_IN_LIST,
              COMPUTED_IN_LIST,
              NO_ELSE,
              NULLABLE_CONDITION,
              NULLABILITY_CAST,
              INTERVAL_ARITHMETIC));

  private ExpressionLowerings() {}

  private static Lowering spelling(String name, List<Spelling> family) {
    Set<String> functions =
        family.stream().flatMap(each -> each.functions().stream()).collect(Collectors.toSet());
    boolean byCount = family.equals(VariadicSpellings.ALL);
    return new NodeLowering<>(
        name,
        ScalarCall.class,
        (place, target) ->
            place.node() instanceof ScalarCall call
                && functions.contains(StandardFunctions.nameOf(call))
                && !(byCount && call.arguments().size() == 2)
                && !target.has(call),
        (call, adaptation) -> Speller.spell(call, adaptation.target()::has));
  }

  private static boolean keepsValues(Cast cast) {
    return CallFitter.areAlike(cast.type(), cast.input().type());
  }

  private static boolean lacksFailureBehavior(NodePath place, Abilities target) {
    return place.node() instanceof Cast cast
        && !target.has(cast)
        && target.has(cast.withFailureBehavior(Cast.FailureBehavior.THROW_EXCEPTION));
  }

  private static boolean isToBeFolded(NodePath place, Abilities target) {
    Node inner = place.node() instanceof Cast cast ? cast.input() : place.node();
    return inner instanceof ScalarCall call
        && INTERVAL_ARITHMETIC.occursAt().test(NodePath.alone(call))
        && (target.lacks(INTERVAL_ARITHMETIC)
            || !target.has(call)
            || !StandardFunctions.valuesOf(call).stream()
                .allMatch(value -> target.has(value.type())))
        && DateArithmeticFolded.apply((Expression) place.node()) != null;
  }

  private static final class AggregatesAsOthers implements Lowering {
    @Override
    public String name() {
      return "aggregates spelled with others";
    }

    @Override
    public boolean isNeededAt(NodePath place, Abilities target) {
      return AggregatesToOthers.isFor(place.node()) && !target.has(place.node());
    }

    @Override
    public Plan apply(Plan plan, Adaptation adaptation) {
      AggregatesToOthers others =
          new AggregatesToOthers(adaptation.target()::has, adaptation::warn);
      return adaptation.rewrite(
          plan,
          (node, place) -> {
            if (node instanceof WindowCall call && !(place.parent() instanceof WindowRel)) {
              return others.apply(call);
            }
            return node instanceof AggregateRel rel
                ? others.apply(rel)
                : node instanceof WindowRel window ? others.apply(window) : node;
          });
    }
  }
}
