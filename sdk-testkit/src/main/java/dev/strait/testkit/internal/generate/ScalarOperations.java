package dev.strait.testkit.internal.generate;

import static java.util.Objects.requireNonNull;

import dev.strait.extension.ArgumentDeclaration;
import dev.strait.extension.Candidate;
import dev.strait.extension.FunctionKind;
import dev.strait.extension.Overload;
import dev.strait.plan.expr.Argument;
import dev.strait.plan.expr.EnumArgument;
import dev.strait.plan.expr.Expression;
import dev.strait.plan.expr.FunctionOption;
import dev.strait.plan.expr.IfThen;
import dev.strait.plan.expr.InList;
import dev.strait.plan.expr.MultiInList;
import dev.strait.plan.expr.ScalarCall;
import dev.strait.plan.expr.Segment;
import dev.strait.plan.expr.Switch;
import dev.strait.plan.literal.Literal;
import dev.strait.plan.literal.Literals;
import dev.strait.testkit.internal.choice.Choices;
import dev.strait.testkit.internal.choice.DeadEnd;
import dev.strait.type.Type;
import dev.strait.type.Types;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Calls, casts and the other expressions, each over operand columns of its own. */
final class ScalarOperations {
  private static final List<NodeKind> OTHER_KINDS =
      List.of(
          NodeKind.IN_LIST,
          NodeKind.MULTI_IN_LIST,
          NodeKind.IF_THEN,
          NodeKind.SWITCH,
          NodeKind.FIELD);

  private static final int ROWS_OF_A_SLOW_CALL = 2;

  private final GenerationContext context;
  private final Choices choices;
  private final int rowsToTry;

  ScalarOperations(GenerationContext context, int rowsToTry) {
    this.context = context;
    this.choices = context.choices;
    this.rowsToTry = rowsToTry;
  }

  ScalarTrial any() {
    int percent = context.settings.wide() ? choices.below(100) : 100;
    if (percent < 22 && context.allowed.has(NodeKind.CAST)) {
      return cast();
    } else if (percent >= 22 && percent < 31) {
      return other(choices.of(OTHER_KINDS));
    }
    return call(context.allowed.tableCalls(FunctionKind.SCALAR).pick(choices), null);
  }

  /**
   * @param options null to draw them
   */
  ScalarTrial call(Candidate candidate, @Nullable List<FunctionOption> options) {
    context.allowed.require(NodeKind.SCALAR_CALL);
    Operands operands = new Operands(context, List.of(), candidate.id());
    ScalarCall drawn = (ScalarCall) context.calls().over(operands, candidate, FunctionKind.SCALAR);
    ScalarCall call = options == null ? drawn : drawn.withOptions(options);
    // Rounding such a function in a stated direction takes the evaluator a thousand times as long.
    boolean slow =
        candidate.overload().options().stream()
            .anyMatch(
                option ->
                    ArgumentMaker.movesOnlyLastBit(candidate, option)
                        && call.options().stream()
                            .anyMatch(stated -> stated.name().equals(option.name())));
    return slow
        ? new ScalarTrial(
            context.requireGuide(),
            operands,
            context.permitted(call),
            List.of(),
            ROWS_OF_A_SLOW_CALL)
        : trial(
            operands,
            call,
            Stream.concat(
                    withOtherWords(call, candidate.overload()).stream(),
                    rivalsOf(call, candidate.overload()).stream())
                .toList());
  }

  ScalarTrial cast() {
    Operands operands = new Operands(context, List.of(), null);
    CastMaker casts = new CastMaker(context);
    Type target =
        choices.chance(20) ? context.types.of(choices.of(CastMaker.TIMES)) : context.types.flat();
    DeadEnd.unless(context.allowed.allows(target));
    Type source = DeadEnd.retrying(4, () -> casts.sourceOf(target));
    Supplier<Literal> values = () -> casts.operand(source, target);
    Expression input = operands.column("", source.withNullable(choices.chance(50)), values);
    return trial(operands, casts.of(input, TypeGoal.alike(target)), List.of());
  }

  private ScalarTrial other(NodeKind kind) {
    context.allowed.require(kind);
    Operands operands = new Operands(context, List.of(), null);
    TypeGoal goal = TypeGoal.alike(context.types.flat());
    Supplier<Expression> value = () -> operands.operand("", goal);
    Supplier<Expression> condition = () -> operands.operand("", TypeGoal.CONDITION);
    Expression made =
        switch (kind) {
          case IN_LIST -> InList.of(value.get(), choices.several(1, 3, i -> value.get()));
          case MULTI_IN_LIST ->
              MultiInList.of(
                  List.of(value.get(), condition.get()),
                  choices.several(1, 2, i -> List.of(value.get(), condition.get())));
          case IF_THEN ->
              IfThen.of(
                  choices.several(1, 3, i -> new IfThen.Clause(condition.get(), value.get())),
                  choices.maybe(75, value));
          case SWITCH ->
              Switch.of(
                  value.get(),
                  choices.several(1, 3, i -> operands.constant("", goal)).stream()
                      .distinct()
                      .map(match -> new Switch.Case(match, value.get()))
                      .toList(),
                  choices.maybe(75, value));
          default -> part(operands, goal.type().withNullable(choices.chance(50)));
        };
    return trial(operands, made, List.of());
  }

  /** An element of a list, a field of a struct, or a map's value. */
  private Expression part(Operands operands, Type type) {
    Segment step =
        switch (choices.below(3)) {
          case 0 -> new Segment.Element(choices.between(-2, 2));
          case 1 -> new Segment.Field(1);
          default -> new Segment.Key(Literals.bool(true));
        };
    Type whole =
        step instanceof Segment.Element
            ? Types.list(type)
            : step instanceof Segment.Field
                ? Types.struct(type, type)
                : Types.map(Types.BOOLEAN, type);
    return operands.column("", whole.withNullable(choices.chance(50)), null).then(step);
  }

  private ScalarTrial trial(
      Operands operands, Expression expression, List<? extends Expression> rivals) {
    return new ScalarTrial(
        context.requireGuide(), operands, context.permitted(expression), rivals, rowsToTry);
  }

  /** The call with up to two other words for its first enumeration. */
  private List<ScalarCall> withOtherWords(ScalarCall call, Overload overload) {
    for (int i = 0; context.settings.wide() && i < call.arguments().size(); i++) {
      if (overload.argument(i) instanceof ArgumentDeclaration.OfEnum declared) {
        List<ScalarCall> rivals = new ArrayList<>();
        for (String word : choices.shuffled(declared.options())) {
          List<Argument> arguments = new ArrayList<>(call.arguments());
          if (!arguments.set(i, new EnumArgument(word)).equals(arguments.get(i))
              && rivals.size() < 2) {
            rivals.add(call.withArguments(arguments));
          }
        }
        return rivals;
      }
    }
    return List.of();
  }

  /** The call with each other value of one of its options, or in a wide plan of two. */
  private List<ScalarCall> rivalsOf(ScalarCall call, Overload overload) {
    if (call.options().isEmpty()) {
      return List.of();
    }
    int changed = choices.below(call.options().size());
    List<ScalarCall> rivals = new ArrayList<>(rivalsOf(call, overload, changed));
    if (context.settings.wide() && call.options().size() > 2) {
      rivals.addAll(rivalsOf(call, overload, (changed + 1) % call.options().size()));
    }
    return rivals;
  }

  private List<ScalarCall> rivalsOf(ScalarCall call, Overload overload, int changed) {
    FunctionOption stated = call.options().get(changed);
    List<ScalarCall> rivals = new ArrayList<>();
    for (String value : requireNonNull(overload.option(stated.name())).values()) {
      if (!stated.preferences().contains(value)) {
        List<FunctionOption> options = new ArrayList<>(call.options());
        options.set(changed, new FunctionOption(stated.name(), List.of(value)));
        rivals.add(call.withOptions(options));
      }
    }
    return choices.shuffled(rivals);
  }
}
