package dev.strait.testkit.internal.generate;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import dev.strait.dialect.SupportedFunction;
import dev.strait.extension.ArgumentDeclaration;
import dev.strait.extension.Candidate;
import dev.strait.extension.Derivation;
import dev.strait.extension.FunctionKind;
import dev.strait.extension.Operation;
import dev.strait.extension.OptionDeclaration;
import dev.strait.extension.Overload;
import dev.strait.extension.TypePattern;
import dev.strait.extension.Variadic;
import dev.strait.internal.shared.StandardUrns;
import dev.strait.plan.expr.Argument;
import dev.strait.plan.expr.EnumArgument;
import dev.strait.plan.expr.Expression;
import dev.strait.plan.expr.FunctionOption;
import dev.strait.plan.expr.TypeArgument;
import dev.strait.plan.literal.FloatLiteral;
import dev.strait.plan.literal.IntegerLiteral;
import dev.strait.plan.literal.Literal;
import dev.strait.plan.literal.StringLiteral;
import dev.strait.testkit.internal.choice.Choices;
import dev.strait.testkit.internal.choice.DeadEnd;
import dev.strait.testkit.internal.values.OperandForms;
import dev.strait.type.BuiltinClass;
import dev.strait.type.Type;
import dev.strait.type.TypeClass;
import dev.strait.type.TypeParameter;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** The arguments and options of one call. */
final class ArgumentMaker {
  private static final Set<String> CORRECTLY_ROUNDED =
      Set.of("round", "add", "subtract", "multiply", "divide", "sqrt");

  private final GenerationContext context;
  private final Choices choices;
  private final Candidate candidate;
  private final Overload overload;
  private final @Nullable SupportedFunction listed;

  ArgumentMaker(GenerationContext context, Candidate candidate, FunctionKind calledAs) {
    List<SupportedFunction> entries = context.allowed.support.entries(candidate, calledAs);
    this.context = context;
    this.choices = context.choices;
    this.candidate = candidate;
    this.overload = candidate.overload();
    this.listed =
        entries == null
            ? null
            : context.choices.of(
                context.settings.narrow() ? RunnableRules.preferred(entries, overload) : entries);
  }

  /** Whether an option directs the last bit of a float that engines only approximate anyway. */
  static boolean movesOnlyLastBit(Candidate candidate, OptionDeclaration option) {
    return option.name().equals("rounding")
        && StandardUrns.isStandard(candidate.extension())
        && !CORRECTLY_ROUNDED.contains(candidate.function().name());
  }

  /** Expressions over the visible rows. */
  List<Argument> arguments(@Nullable TypeGoal result, VisibleRows visible, int depth) {
    OperandForms forms =
        context.settings.wide() && StandardUrns.isStandard(candidate.extension())
            ? new OperandForms(choices, candidate.id())
            : null;
    return arguments(
        result,
        visible,
        (declared, goal, earlier) -> {
          // Any other count could ask for gigabytes of text, in a branch that the evaluator skips.
          Literal formed = forms == null ? null : forms.of(declared.name(), goal.type());
          return formed != null
              ? context.expressions().given(formed)
              : declared.constant()
                  ? context.expressions().literal(goal)
                  : value(goal, earlier, visible, depth);
        });
  }

  /** Columns and constants that are made for this call. */
  List<Argument> arguments(Operands operands) {
    return arguments(
        null,
        VisibleRows.NOTHING,
        (declared, goal, earlier) ->
            declared.constant()
                ? operands.constant(declared.name(), goal)
                : operands.operand(declared.name(), goal));
  }

  private interface ValueSource {
    Expression of(ArgumentDeclaration.OfValue declared, TypeGoal goal, List<Argument> earlier);
  }

  private List<Argument> arguments(
      @Nullable TypeGoal result, VisibleRows visible, ValueSource values) {
    OverloadInstantiator instances = new OverloadInstantiator(context, visible);
    if (result != null) {
      instances.aimAt(
          overload.returns().result(), TypeParameter.of(result.type().withNullable(false)));
    }
    List<Argument> arguments = new ArrayList<>();
    boolean firstValue = true;
    for (int i = 0, count = count(); i < count; i++) {
      ArgumentDeclaration declared = requireNonNull(overload.argument(i));
      if (declared instanceof ArgumentDeclaration.OfEnum words) {
        arguments.add(new EnumArgument(choices.of(words.options())));
        continue;
      }
      Type type = instances.of(requireNonNull(declared.pattern()));
      DeadEnd.unless(context.allowed.allows(type) && type.check().isEmpty());
      if (declared instanceof ArgumentDeclaration.OfValue value) {
        TypeGoal goal = goalOf(type, result, firstValue);
        arguments.add(
            decidesType(overload, value.name().isEmpty() ? "arg" + i : value.name())
                ? number(goal, choices.between(0, 6))
                : values.of(value, goal, arguments));
        firstValue = false;
      } else {
        arguments.add(new TypeArgument(type));
      }
    }
    return arguments;
  }

  List<FunctionOption> options() {
    if (listed != null) {
      return listed.options().entrySet().stream()
          .map(required -> required(required.getKey(), required.getValue()))
          .toList();
    } else if (context.settings.narrow() && StandardUrns.isStandard(candidate.extension())) {
      return RunnableRules.optionsFor(overload);
    }
    List<FunctionOption> options = new ArrayList<>();
    for (OptionDeclaration declared : overload.options()) {
      if (context.settings.runnable()
          && choices.chance(movesOnlyLastBit(candidate, declared) ? 3 : 85)) {
        options.add(
            new FunctionOption(declared.name(), List.of(choices.<String>of(declared.values()))));
      } else if (context.extra(20)) {
        List<String> values = choices.shuffled(declared.values());
        options.add(
            new FunctionOption(
                declared.name(), values.subList(0, choices.between(1, values.size()))));
      }
    }
    return options;
  }

  /** Whether the dialect allows so many arguments. */
  boolean takes(int count) {
    return listed == null
        || (count >= requireNonNullElse(listed.minArguments(), 0)
            && count <= requireNonNullElse(listed.maxArguments(), count));
  }

  private FunctionOption required(String name, String value) {
    OptionDeclaration declared = overload.option(name);
    DeadEnd.unless(
        declared != null && declared.values().stream().anyMatch(value::equalsIgnoreCase));
    return new FunctionOption(name, List.of(value));
  }

  private int count() {
    int declared = overload.arguments().size();
    Variadic variadic = declared == 0 ? null : overload.variadic();
    int min = variadic == null ? declared : declared - 1 + variadic.min();
    int max =
        variadic == null ? declared : declared - 1 + requireNonNullElse(variadic.max(), min + 3);
    if (listed != null) {
      min = Math.max(min, requireNonNullElse(listed.minArguments(), 0));
      max = Math.min(max, requireNonNullElse(listed.maxArguments(), max));
    }
    DeadEnd.unless(min <= max);
    int usual = Math.min(Math.max(min, 2), max);
    return choices.between(
        min == usual || choices.chance(15) ? min : usual,
        Math.min(max, usual + (context.settings.wide() ? 2 : 1)));
  }

  private TypeGoal goalOf(Type type, @Nullable TypeGoal result, boolean first) {
    return switch (overload.nullability()) {
      case DISCRETE -> TypeGoal.exactly(type);
      case DECLARED_OUTPUT -> TypeGoal.alike(type);
      case MIRROR -> result == null ? TypeGoal.alike(type) : result.forOperand(type, first);
    };
  }

  private Expression value(TypeGoal goal, List<Argument> earlier, VisibleRows visible, int depth) {
    List<SafeArguments> domains =
        context.settings.narrow() ? SafeArguments.of(candidate.id()) : null;
    return switch (domains == null
        ? SafeArguments.ANY
        : SafeArguments.at(domains, earlier.size())) {
      case ANY -> {
        Literal near =
            context.guide() != null
                    && !earlier.isEmpty()
                    && earlier.get(0) instanceof Expression first
                    && choices.chance(45)
                ? context.expressions().beside(first, goal, visible)
                : null;
        yield near != null ? near : context.expressions().of(goal, visible, depth);
      }
      case REQUIRED ->
          context
              .expressions()
              .of(TypeGoal.exactly(goal.type().withNullable(false)), visible, depth);
      case SMALL -> small(goal, visible, depth);
      case DIVISOR -> number(goal, choices.of(List.of(2, 3, 1, -2, 7)));
      case POSITIVE -> number(goal, choices.between(1, 3));
      case PATTERN ->
          context
              .expressions()
              .given(
                  StringLiteral.of(
                      goal.type(), choices.of(List.of("a", "a%", "_b", "%", "ab", "'", " "))));
    };
  }

  private Expression small(TypeGoal goal, VisibleRows visible, int depth) {
    Expression cast =
        choices.chance(70)
            ? DeadEnd.firstOf(
                2,
                () -> {
                  TypeGoal half =
                      goal.forOperand(choices.of(SafeArguments.halvesOf(goal.type())), false);
                  return new CastMaker(context)
                      .of(context.expressions().of(half, visible, depth), goal);
                })
            : null;
    return cast != null ? cast : number(goal, choices.of(List.of(1, 0, 2, -3, 11, -11)));
  }

  private Literal number(TypeGoal goal, int value) {
    TypeClass kind = goal.type().typeClass();
    DeadEnd.unless(kind.typeName().matches("(i|fp)\\d+"));
    return context
        .expressions()
        .given(
            kind == BuiltinClass.FP32 || kind == BuiltinClass.FP64
                ? FloatLiteral.of(goal.type(), value)
                : IntegerLiteral.of(goal.type(), value));
  }

  /** Whether the return type is derived from the argument's value, as a precision may be. */
  static boolean decidesType(Overload overload, String argument) {
    Derivation returns = overload.returns();
    return reads(returns.result(), argument)
        || returns.assignments().stream().anyMatch(step -> reads(step.value(), argument));
  }

  private static boolean reads(TypePattern pattern, String argument) {
    if (pattern instanceof TypePattern.Computed computed
        && computed.operation() == Operation.INTEGER_PARAMETER) {
      return computed.children().get(0) instanceof TypePattern.Variable variable
          && variable.name().equals(argument);
    }
    for (TypePattern inner : pattern.children()) {
      if (reads(inner, argument)) {
        return true;
      }
    }
    return false;
  }
}
