package dev.strait.testkit.internal.generate;

import static java.util.Objects.requireNonNull;

import dev.strait.extension.ArgumentDeclaration;
import dev.strait.extension.FunctionKind;
import dev.strait.extension.Overload;
import dev.strait.extension.TypePattern;
import dev.strait.plan.expr.Argument;
import dev.strait.plan.expr.EnumArgument;
import dev.strait.plan.expr.Expression;
import dev.strait.plan.expr.TypeArgument;
import dev.strait.plan.literal.IntegerLiteral;
import dev.strait.plan.literal.Literal;
import dev.strait.plan.literal.StringLiteral;
import dev.strait.testkit.internal.choice.DeadEnd;
import dev.strait.testkit.internal.values.Combinations;
import dev.strait.testkit.internal.values.FixedEdges;
import dev.strait.testkit.internal.values.OperandForms;
import dev.strait.type.BuiltinClass;
import dev.strait.type.FuncType;
import dev.strait.type.Type;
import dev.strait.type.TypeClass;
import dev.strait.type.TypeParameter;
import dev.strait.type.Types;
import dev.strait.type.UserType;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The arguments of one call of a sweep: a column wherever one is allowed, and its edges. */
final class SweepOperands {
  private static final int MAX_COMBINATIONS = 300;
  private static final int DRAWS_FOR_EDGES = 12;

  private final GenerationContext context;
  private final SweepVariant variant;
  private final Operands operands;
  private final FixedEdges fixed = new FixedEdges(this::drawn);
  private final Map<Type, List<Literal>> drawnByType = new HashMap<>();
  private final List<Argument> arguments = new ArrayList<>();
  private final List<List<Literal>> edges = new ArrayList<>();
  private int constantEdges;

  /**
   * @param keys the columns that stand before the operands
   */
  SweepOperands(GenerationContext context, SweepVariant variant, List<Type> keys) {
    this.context = context;
    this.variant = variant;
    this.operands = new Operands(context, keys, variant.candidate().id());
    Overload overload = variant.candidate().overload();
    OverloadInstantiator instances =
        new OverloadInstantiator(context, VisibleRows.NOTHING.over(Types.struct(sampleTypes())));
    Type generic = variant.generic() == null ? null : sampleOf(variant.generic());
    if (generic != null) {
      openTypes(overload).forEach(open -> instances.aimAt(open, TypeParameter.of(generic)));
    }
    Iterator<String> words = variant.words().iterator();
    String word = "";
    for (int i = 0; i < variant.argumentCount(); i++) {
      ArgumentDeclaration declared = requireNonNull(overload.argument(i));
      TypePattern pattern = declared.pattern();
      if (pattern == null) {
        word = words.hasNext() ? words.next() : word;
        arguments.add(new EnumArgument(word));
        continue;
      }
      Type type =
          generic != null && pattern instanceof TypePattern.Any any
              ? generic.withNullable(any.nullable())
              : instances.of(pattern);
      DeadEnd.unless(context.allowed.allows(type) && type.check().isEmpty());
      arguments.add(
          declared instanceof ArgumentDeclaration.OfValue value
              ? operand(value, type)
              : new TypeArgument(type));
    }
    if (edges.isEmpty() && keys.isEmpty()) {
      column("", context.types.flat()); // A table needs one.
    }
  }

  /** The patterns in an overload's arguments that stand for any type. */
  static List<TypePattern> openTypes(Overload overload) {
    return overload.arguments().stream()
        .flatMap(argument -> Stream.ofNullable(argument.pattern()))
        .flatMap(SweepOperands::openTypes)
        .toList();
  }

  List<Argument> arguments() {
    return arguments;
  }

  List<Type> types() {
    return operands.types();
  }

  /** How many edges the constant argument with the most has. */
  int constantEdges() {
    return constantEdges;
  }

  List<List<Literal>> edgeRows() {
    return Combinations.of(edges, MAX_COMBINATIONS);
  }

  /** Rows whose values lie near one another. */
  List<List<Literal>> drawnRows(int count, boolean moderate) {
    operands.newTheme(moderate);
    return Stream.generate(() -> DeadEnd.firstOf(1, operands::row))
        .limit(count)
        .flatMap(Stream::ofNullable)
        .filter(row -> row.stream().allMatch(context.settings::permits))
        .toList();
  }

  private static Stream<TypePattern> openTypes(TypePattern pattern) {
    if (!(pattern instanceof TypePattern.Applied applied)) {
      return pattern instanceof TypePattern.Any || pattern instanceof TypePattern.Variable
          ? Stream.of(pattern)
          : Stream.empty();
    }
    boolean holdsTypes =
        Set.<TypeClass>of(
                BuiltinClass.LIST, BuiltinClass.MAP, BuiltinClass.STRUCT, BuiltinClass.FUNC)
            .contains(applied.typeClass());
    return applied.children().stream()
        .filter(
            child ->
                holdsTypes
                    || (child instanceof TypePattern.Variable open
                        && open.name().matches("any\\d+")))
        .flatMap(SweepOperands::openTypes);
  }

  private Expression operand(ArgumentDeclaration.OfValue declared, Type type) {
    String name = declared.name().isEmpty() ? "arg" + arguments.size() : declared.name();
    Overload overload = variant.candidate().overload();
    if (type instanceof FuncType) {
      return operands.operand(name, TypeGoal.exactly(type));
    } else if (ArgumentMaker.decidesType(overload, name)) {
      DeadEnd.unless(type.typeClass().typeName().matches("i\\d+"));
      return context.expressions().given(IntegerLiteral.of(type, precision()));
    }
    // Engines take the offsets and counts of window functions only as constants.
    boolean isOffset =
        variant.candidate().function().kind() == FunctionKind.WINDOW
            && (OperandForms.isOftenConstant(name)
                || variant.candidate().id().name().equals("ntile"));
    if (!declared.constant() && !isOffset && context.allowed.support.hasAsColumn(type)) {
      boolean exact = overload.nullability() == Overload.Nullability.DISCRETE;
      return column(name, exact ? type : type.withNullable(true));
    }
    List<Literal> values = edgesOf(name, type);
    constantEdges = Math.max(constantEdges, values.size());
    return variant.constant() < 0
        ? operands.constant(name, TypeGoal.exactly(type))
        : context.expressions().given(values.get(variant.constant() % values.size()));
  }

  private Expression column(String name, Type type) {
    context.allowed.require(NodeKind.FIELD);
    edges.add(edgesOf(name, type));
    return operands.column(name, type, null);
  }

  private List<Literal> edgesOf(String name, Type type) {
    List<Literal> formed = operands.forms(name, type, DRAWS_FOR_EDGES);
    // Any text is not a time zone, a format or a pattern, so those have only the empty one.
    boolean mustHaveForm =
        !formed.isEmpty() && (OperandForms.isOftenConstant(name) || name.endsWith("_string"));
    List<Literal> all =
        Stream.concat(
                formed.stream(),
                fixed.of(type).stream()
                    .filter(
                        edge ->
                            !mustHaveForm
                                || !(edge instanceof StringLiteral text)
                                || text.value().isEmpty()))
            .distinct()
            .filter(context.settings::permits)
            .toList();
    DeadEnd.unless(!all.isEmpty());
    return all;
  }

  /** The same for each operand, so that a value is also in the list that it is looked for in. */
  private List<Literal> drawn(Type type) {
    return drawnByType.computeIfAbsent(type.withNullable(false), this::drawnAnew).stream()
        .map(value -> value.withNullable(type.nullable()))
        .toList();
  }

  private List<Literal> drawnAnew(Type type) {
    List<Literal> values = new ArrayList<>();
    if (type instanceof UserType user) {
      values.addAll(context.settings.userValues().examplesOf(user));
    }
    for (int i = values.size(); i < DRAWS_FOR_EDGES; i++) {
      values.add(context.literals.notNull(type));
    }
    return values;
  }

  private List<Type> sampleTypes() {
    return context.allowed.flatClasses.stream()
        .filter(BuiltinClass.class::isInstance)
        .flatMap(typeClass -> Stream.ofNullable(DeadEnd.firstOf(1, () -> sampleOf(typeClass))))
        .toList();
  }

  private Type sampleOf(TypeClass typeClass) {
    Type sized =
        variant.size() != SweepVariant.Size.DRAWN && typeClass instanceof BuiltinClass builtin
            ? sized(builtin)
            : null;
    return sized != null && context.allowed.allows(sized) ? sized : context.types.of(typeClass);
  }

  private @Nullable Type sized(BuiltinClass typeClass) {
    DialectSupport support = context.allowed.support;
    Type part = Types.I32.withNullable(true);
    return switch (typeClass) {
      case DECIMAL -> {
        int digits = support.highest(typeClass, 0, bySize(10, 38, 3));
        yield Types.decimal(
            digits, support.highest(typeClass, 1, Math.min(digits, bySize(2, 6, 0))));
      }
      case VARCHAR, FIXEDCHAR, FIXEDBINARY -> withParameter(typeClass, bySize(5, 12, 1));
      case PRECISION_TIME,
          PRECISION_TIMESTAMP,
          PRECISION_TIMESTAMP_TZ,
          INTERVAL_DAY,
          INTERVAL_COMPOUND ->
          withParameter(typeClass, precision());
      case LIST -> Types.list(part);
      case STRUCT -> Types.struct(part, Types.STRING.withNullable(true));
      case MAP -> Types.map(Types.STRING, part);
      default -> null;
    };
  }

  private Type withParameter(BuiltinClass typeClass, int wanted) {
    int value = context.allowed.support.highest(typeClass, 0, wanted);
    return Type.of(typeClass, false, null, List.of(TypeParameter.of(value)));
  }

  private int precision() {
    return bySize(6, 9, 0);
  }

  private int bySize(int usual, int largest, int smallest) {
    return switch (variant.size()) {
      case USUAL -> usual;
      case LARGEST -> largest;
      case SMALLEST -> smallest;
      case DRAWN -> context.choices.between(smallest, usual);
    };
  }
}
