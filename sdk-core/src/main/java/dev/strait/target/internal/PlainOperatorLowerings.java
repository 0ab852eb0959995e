package dev.strait.target.internal;

import dev.strait.plan.Plan;
import dev.strait.plan.expr.AggregateCall;
import dev.strait.plan.expr.Cast;
import dev.strait.plan.expr.Expression;
import dev.strait.plan.expr.ScalarCall;
import dev.strait.plan.internal.analysis.NodePath;
import dev.strait.plan.literal.TimestampLiteral;
import dev.strait.plan.rel.AggregateRel;
import dev.strait.plan.rel.FetchRel;
import dev.strait.plan.rel.JoinRel;
import dev.strait.plan.rel.ProjectRel;
import dev.strait.plan.rel.Rel;
import dev.strait.plan.rel.SetRel;
import dev.strait.plan.rel.SortRel;
import dev.strait.rewrite.internal.Casts;
import dev.strait.rewrite.internal.lower.Conditions;
import dev.strait.rewrite.internal.lower.Failures;
import dev.strait.rewrite.internal.lower.plain.ColumnTypesDeclared;
import dev.strait.rewrite.internal.lower.plain.ConstantsMaterialized;
import dev.strait.rewrite.internal.lower.plain.DecimalCastsInSteps;
import dev.strait.rewrite.internal.lower.plain.DecimalsNarrowed;
import dev.strait.rewrite.internal.lower.plain.ExplicitEmits;
import dev.strait.rewrite.internal.lower.plain.JoinOnOneKey;
import dev.strait.rewrite.internal.lower.plain.NoRowsFromTable;
import dev.strait.rewrite.internal.lower.plain.OperandsProjected;
import dev.strait.rewrite.internal.lower.plain.ResultTypesStated;
import dev.strait.rewrite.internal.lower.plain.SortUnderFetch;
import dev.strait.rewrite.internal.lower.plain.TimestampAsText;
import dev.strait.type.BuiltinClass;
import dev.strait.type.DecimalType;
import dev.strait.type.PrecisionType;
import dev.strait.type.Type;
import java.util.List;
import java.util.Objects;

/** For consumers whose joins, aggregates and sorts take only columns, and that derive few types. */
final class PlainOperatorLowerings {
  private static final Form JOIN_CONDITION =
      Form.of(
          "join_beyond_one_key",
          "a join on more than that a left column equals a right one",
          JoinRel.class,
          JoinOnOneKey::appliesTo);
  private static final Form TIMESTAMP_LITERAL =
      Form.of(
          "timestamp_literal",
          "a literal of a timestamp with a precision",
          TimestampLiteral.class,
          literal -> literal.type() instanceof PrecisionType);
  private static final Form WIDE_DECIMAL =
      Form.of(
          "wide_decimal_arithmetic",
          "decimal arithmetic whose exact result has over 38 digits",
          ScalarCall.class,
          DecimalsNarrowed::isWide);
  private static final Form DECIMAL_DIVISION =
      Form.of(
          "decimal_division",
          "a division of decimals",
          ScalarCall.class,
          DecimalsNarrowed::isDivision);
  private static final Form DECIMAL_CAST =
      Form.of(
          "decimal_cast_in_one_step",
          "a cast between a boolean and a decimal, or of an integer to a shorter decimal",
          Cast.class,
          DecimalCastsInSteps::appliesTo);
  private static final Form TO_TIME =
      Form.of(
          "cast_to_time",
          "a cast of text or a date to a time of day",
          Cast.class,
          cast ->
              (cast.input().type().typeClass() == BuiltinClass.STRING
                      || cast.input().type().typeClass() == BuiltinClass.DATE)
                  && (cast.type().typeClass() == BuiltinClass.PRECISION_TIME
                      || cast.type().typeClass() == BuiltinClass.TIME));
  private static final Form RESIZING_CAST =
      Form.of(
          "cast_to_fixed_binary",
          "a cast that may cut or pad bytes",
          Cast.class,
          cast ->
              cast.type().typeClass() == BuiltinClass.FIXEDBINARY
                  && !cast.input()
                      .type()
                      .withNullable(true)
                      .equals(cast.type().withNullable(true)));
  private static final Form NEEDLESS_TABLE =
      new Form(
          "empty_table_beside_named",
          "a virtual table without rows in a plan that reads a named one",
          place -> NoRowsFromTable.apply(place) != null);
  private static final Form DEEP =
      new Form(
          "over_100_messages_deep",
          "a plan whose messages nest over 100 deep",
          MessageDepth::passesLimitAt);
  private static final Form NARROW_AVERAGE =
      Form.of(
          "narrow_decimal_average",
          "an average of decimals with fewer digits than its result",
          AggregateCall.class,
          DecimalsNarrowed::isNarrowAverage);
  private static final Form AGGREGATED_EXPRESSION =
      Form.of(
          "expression_in_aggregate",
          "an aggregate whose key or argument is not a column",
          AggregateRel.class,
          OperandsProjected::appliesTo);
  private static final Form AGGREGATED_CONSTANT =
      Form.of(
          "constant_in_global_aggregate",
          "an aggregate without keys over a column of constants",
          AggregateRel.class,
          ConstantsMaterialized::appliesTo);

  /** No plan shows it, so none is refused for it: it only asks for the warning. */
  private static final Form CAST_OVERFLOW =
      new Form("cast_overflow", "a cast's failure on overflow", place -> false);

  private static final Form SORTED_EXPRESSION =
      Form.of(
          "expression_in_sort",
          "a sort whose key is not a column",
          SortRel.class,
          OperandsProjected::appliesTo);
  private static final Form UNORDERED_FETCH =
      Form.of(
          "fetch_without_order",
          "a fetch of rows that are neither sorted nor a table's",
          FetchRel.class,
          SortUnderFetch::appliesTo);
  private static final Form IMPLIED_TYPE =
      new Form(
          "result_without_cast",
          "a computed column whose type no cast states",
          ResultTypesStated::appliesTo);
  private static final Form COMPUTED_OPERAND =
      Form.of(
          "computed_parameterized_operand",
          "computing with a computed column whose type has parameters",
          Rel.class,
          ColumnTypesDeclared::appliesTo);
  private static final Form UNLIKE_INPUTS =
      Form.of(
          "set_of_unlike_inputs",
          "a set relation whose inputs may name their columns differently",
          SetRel.class,
          ExplicitEmits::hasUnlikeInputs);
  private static final Form REPEATED_COLUMN =
      Form.of(
          "project_emitting_twice",
          "a project that emits a column twice",
          ProjectRel.class,
          ExplicitEmits::repeatsColumn);
  private static final Form ONE_SIDED_JOIN =
      Form.of(
          "one_sided_join_without_emit",
          "a semi, anti or mark join without an emit",
          JoinRel.class,
          ExplicitEmits::isOneSidedWithoutEmit);

  /** It comes before expressions are spelled otherwise, which would hide the keys. */
  static final LoweringGroup JOINS =
      new LoweringGroup(
          List.of(
              new NodeLowering<>(
                  "joins on one key",
                  JoinRel.class,
                  (place, target) -> target.lacks(JOIN_CONDITION, place),
                  (join, adaptation) -> JoinOnOneKey.apply(join, adaptation::warn))),
          List.of(JOIN_CONDITION));

  static final LoweringGroup GROUP =
      new LoweringGroup(
          List.of(
              NodeLowering.removing(
                  TIMESTAMP_LITERAL,
                  "timestamp literals as casts of text",
                  TimestampLiteral.class,
                  TimestampAsText::apply),
              new NodeLowering<>(
                  "wide decimals narrowed",
                  ScalarCall.class,
                  (place, target) -> target.lacks(WIDE_DECIMAL, place),
                  (call, adaptation) -> DecimalsNarrowed.narrowed(call, adaptation::warn)),
              new NodeLowering<>(
                  "decimals divided as doubles",
                  ScalarCall.class,
                  (place, target) -> target.lacks(DECIMAL_DIVISION, place),
                  (call, adaptation) -> DecimalsNarrowed.inDoubles(call, adaptation::warn)),
              NodeLowering.removing(
                  DECIMAL_CAST,
                  "casts of decimals in steps",
                  Cast.class,
                  DecimalCastsInSteps::apply),
              NodeLowering.removing(
                  NARROW_AVERAGE,
                  "decimals widened for their average",
                  AggregateCall.class,
                  DecimalsNarrowed::widened),
              NodeLowering.removing(
                  AGGREGATED_EXPRESSION,
                  "an aggregate's operands projected first",
                  AggregateRel.class,
                  OperandsProjected::apply),
              NodeLowering.removing(
                  AGGREGATED_CONSTANT,
                  "constants sorted under an aggregate",
                  AggregateRel.class,
                  ConstantsMaterialized::apply),
              NodeLowering.removing(
                  SORTED_EXPRESSION,
                  "a sort's keys projected first",
                  SortRel.class,
                  OperandsProjected::apply),
              NodeLowering.removing(
                  UNORDERED_FETCH,
                  "a sort by a constant under a fetch",
                  FetchRel.class,
                  SortUnderFetch::apply),
              NodeLowering.removing(
                  IMPLIED_TYPE,
                  "result types stated by casts",
                  Expression.class,
                  ResultTypesStated::apply),
              new NodeLowering<>(
                  "casts that may overflow",
                  Cast.class,
                  (place, target) ->
                      target.lacks(CAST_OVERFLOW) && mayOverflow((Cast) place.node()),
                  PlainOperatorLowerings::warned),
              new EmptyTablesFromNamed(),
              new TypesByUnion(),
              NodeLowering.removing(
                  UNLIKE_INPUTS,
                  "equal names for a set's inputs",
                  SetRel.class,
                  ExplicitEmits::withLikeInputs),
              NodeLowering.removing(
                  REPEATED_COLUMN,
                  "repeated columns copied",
                  ProjectRel.class,
                  ExplicitEmits::withCopiedColumns),
              NodeLowering.removing(
                  ONE_SIDED_JOIN,
                  "an emit for semi and anti joins",
                  JoinRel.class,
                  ExplicitEmits::withEmit)),
          List.of(
              TIMESTAMP_LITERAL,
              WIDE_DECIMAL,
              DECIMAL_DIVISION,
              DECIMAL_CAST,
              TO_TIME,
              RESIZING_CAST,
              CAST_OVERFLOW,
              NEEDLESS_TABLE,
              DEEP,
              NARROW_AVERAGE,
              AGGREGATED_EXPRESSION,
              AGGREGATED_CONSTANT,
              SORTED_EXPRESSION,
              UNORDERED_FETCH,
              IMPLIED_TYPE,
              COMPUTED_OPERAND,
              UNLIKE_INPUTS,
              REPEATED_COLUMN,
              ONE_SIDED_JOIN));

  private PlainOperatorLowerings() {}

  private static boolean mayOverflow(Cast cast) {
    Type from = cast.input().type();
    return (isExact(from) || Conditions.isFloat(from))
        && isExact(cast.type())
        && !Failures.widens(from, cast.type().withNullable(true));
  }

  private static boolean isExact(Type type) {
    return Casts.isInteger(type) || type instanceof DecimalType;
  }

  private static Cast warned(Cast cast, Adaptation adaptation) {
    adaptation.warn(
        "a value that " + cast.type() + " cannot hold becomes another, and raises no error");
    return cast;
  }

  private static final class EmptyTablesFromNamed implements Lowering {
    @Override
    public String name() {
      return "empty tables from named ones";
    }

    @Override
    public boolean isNeededAt(NodePath place, Abilities target) {
      return target.lacks(NEEDLESS_TABLE, place);
    }

    @Override
    public Plan apply(Plan plan, Adaptation adaptation) {
      return adaptation.rewrite(
          plan, (node, place) -> Objects.requireNonNullElse(NoRowsFromTable.apply(place), node));
    }
  }

  /** It asks the relation over its rewritten input, since one union serves many above it. */
  private static final class TypesByUnion implements Lowering {
    @Override
    public String name() {
      return "column types declared by a union";
    }

    @Override
    public boolean isNeededAt(NodePath place, Abilities target) {
      return target.lacks(COMPUTED_OPERAND, place);
    }

    @Override
    public Plan apply(Plan plan, Adaptation adaptation) {
      return adaptation.rewrite(
          plan,
          (node, place) ->
              node instanceof Rel rel && ColumnTypesDeclared.appliesTo(rel)
                  ? ColumnTypesDeclared.apply(
                      rel, reference -> plan.entries().get(reference.ordinal()).input())
                  : node);
    }
  }
}
