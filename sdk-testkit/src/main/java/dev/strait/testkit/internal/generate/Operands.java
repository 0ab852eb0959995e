package dev.strait.testkit.internal.generate;

import dev.strait.extension.FunctionId;
import dev.strait.internal.shared.StandardUrns;
import dev.strait.plan.expr.Expression;
import dev.strait.plan.expr.FieldReference;
import dev.strait.plan.literal.FloatLiteral;
import dev.strait.plan.literal.IntegerLiteral;
import dev.strait.plan.literal.Literal;
import dev.strait.plan.literal.NullLiteral;
import dev.strait.testkit.internal.choice.Choices;
import dev.strait.testkit.internal.choice.DeadEnd;
import dev.strait.testkit.internal.values.OperandForms;
import dev.strait.type.BuiltinClass;
import dev.strait.type.FuncType;
import dev.strait.type.Type;
import dev.strait.type.Types;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** The operands of one operation: which are columns, and what their rows hold. */
final class Operands {
  private static final int PERCENT_NULL = 12;
  private static final int DRAWS = 8;
  private static final List<Double> ODD_FLOATS =
      List.of(0.0, 0.0, Double.NaN, Double.NaN, Double.NEGATIVE_INFINITY);

  private final GenerationContext context;
  private final Choices choices;
  private final @Nullable OperandForms forms;
  private final List<Type> types;
  private final int shared;
  private final List<Source> sources = new ArrayList<>();
  private final List<Literal> constants = new ArrayList<>();

  /** What a column draws its values from. */
  private record Source(String name, Type type, @Nullable Supplier<Literal> values) {}

  /**
   * @param shared the columns that stand before these, and that all operations of a table see
   */
  Operands(GenerationContext context, List<Type> shared, @Nullable FunctionId function) {
    this.context = context;
    this.choices = context.choices;
    this.forms =
        function != null && StandardUrns.isStandard(function.extension())
            ? new OperandForms(choices, function)
            : null;
    this.types = new ArrayList<>(shared);
    this.shared = shared.size();
    context.literals.newTheme(false);
  }

  /** The types of its own columns. */
  List<Type> types() {
    return types.subList(shared, types.size());
  }

  /** Mostly a column. Engines have other code for constants, so some operands are those. */
  Expression operand(String name, TypeGoal goal) {
    if (goal.type() instanceof FuncType) {
      return context.expressions().of(goal, VisibleRows.NOTHING, 1);
    }
    boolean constant =
        !context.allowed.support.hasAsColumn(goal.type())
            || (forms != null && forms.needsConstants())
            || (!sources.isEmpty()
                && context.allowed.has(NodeKind.LITERAL)
                && choices.chance(forms != null && OperandForms.isOftenConstant(name) ? 60 : 12));
    return constant ? constant(name, goal) : column(name, typeFor(goal), null);
  }

  Literal constant(String name, TypeGoal goal) {
    Literal value = value(name, goal.type());
    constants.add(value);
    return context.expressions().given(value);
  }

  FieldReference column(String name, Type type, @Nullable Supplier<Literal> values) {
    DeadEnd.unless(context.allowed.allows(type) && context.allowed.support.hasAsColumn(type));
    sources.add(new Source(name, type, values));
    types.add(type);
    return FieldReference.column(Types.struct(types), types.size() - 1);
  }

  Type typeFor(TypeGoal goal) {
    return goal.exact() ? goal.type() : goal.type().withNullable(choices.chance(75));
  }

  /** Starts other values, which lie near the constants again. */
  void newTheme(boolean moderate) {
    context.literals.newTheme(moderate);
    constants.forEach(context.literals::note);
  }

  List<Literal> row() {
    List<Literal> row = new ArrayList<>(sources.size());
    for (Source source : sources) {
      Literal value =
          source.type.nullable() && choices.chance(PERCENT_NULL)
              ? NullLiteral.of(source.type)
              : source.values != null
                  ? context.permitted(source.values.get().withNullable(source.type.nullable()))
                  : value(source.name, source.type);
      if (row.isEmpty() && forms != null) {
        forms.noteSubject(value);
      }
      row.add(value);
    }
    return row;
  }

  /** Values in the form that a standard function wants for the argument; none if any will do. */
  List<Literal> forms(String name, Type type, int draws) {
    List<Literal> values = new ArrayList<>();
    for (int i = 0; forms != null && i < draws; i++) {
      Literal formed = forms.of(name, type);
      if (formed != null) {
        values.add(formed);
      }
    }
    return values;
  }

  /** As {@link #row}, with null wherever it may be. */
  List<Literal> rowOfNulls() {
    return row().stream()
        .map(cell -> cell.type().nullable() ? NullLiteral.of(cell.type()) : cell)
        .toList();
  }

  /** In a wide plan, of three operands or more only one is not null: most often the last. */
  List<Literal> rowOfOneValue() {
    List<Literal> row = row();
    if (!context.settings.wide() || row.size() < 3) {
      return row;
    }
    int kept = choices.chance(50) ? row.size() - 1 : choices.below(row.size());
    for (int i = 0; i < row.size(); i++) {
      if (i != kept && row.get(i).type().nullable()) {
        row.set(i, NullLiteral.of(row.get(i).type()));
      }
    }
    return row;
  }

  /** As {@link #row}, where in a wide plan most floats are those that arithmetic treats apart. */
  List<Literal> rowOfOddFloats() {
    List<Literal> row = row();
    for (int i = 0; context.settings.wide() && i < row.size(); i++) {
      if (row.get(i) instanceof FloatLiteral real
          && sources.get(i).values == null
          && choices.chance(60)) {
        Literal odd = FloatLiteral.of(real.type(), choices.<Double>of(ODD_FLOATS));
        row.set(i, context.settings.permits(odd) ? odd : real);
      }
    }
    return row;
  }

  private Literal value(String name, Type type) {
    return DeadEnd.retrying(DRAWS, () -> context.permitted(drawn(name, type)));
  }

  private Literal drawn(String name, Type type) {
    Literal formed = forms == null ? null : forms.of(name, type);
    if (formed != null) {
      return formed;
    }
    // An integer after an operand of another type mostly counts something.
    boolean counts =
        forms == null
            && !sources.isEmpty()
            && !sources.get(0).type.typeClass().equals(type.typeClass())
            && (type.typeClass() == BuiltinClass.I32 || type.typeClass() == BuiltinClass.I64);
    return counts && choices.chance(60)
        ? IntegerLiteral.of(type, choices.between(-1, 4))
        : context.literals.notNull(type);
  }
}
