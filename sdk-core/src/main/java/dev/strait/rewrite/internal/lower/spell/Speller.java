package dev.strait.rewrite.internal.lower.spell;

import dev.strait.extension.FunctionId;
import dev.strait.plan.Node;
import dev.strait.plan.expr.Expression;
import dev.strait.plan.expr.FunctionOption;
import dev.strait.plan.expr.IfThen;
import dev.strait.plan.expr.ScalarCall;
import dev.strait.plan.internal.analysis.StandardFunctions;
import dev.strait.rewrite.internal.Casts;
import dev.strait.rewrite.internal.lower.Columns;
import dev.strait.rewrite.internal.lower.Once;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Finds the first spelling of a call that ends in functions which a consumer has. So a result needs
 * no second turn, and two spellings cannot undo each other.
 */
public final class Speller {
  private static final List<Spelling> ALL =
      Stream.of(
              VariadicSpellings.ALL,
              LogicSpellings.ALL,
              ComparisonSpellings.ALL,
              NullSpellings.ALL,
              NumberSpellings.ALL,
              TextSpellings.ALL)
          .flatMap(List::stream)
          .toList();

  private final Predicate<Node> has;

  /** The calls that are being spelled, and so must not be part of the answer. */
  private final Set<Shape> open = new HashSet<>();

  private record Shape(FunctionId function, int arguments, List<FunctionOption> options) {}

  /** Leaves {@link Once#of}, whose body must give an expression. */
  private static final class DeadEnd extends RuntimeException {
    DeadEnd() {
      super(null, null, false, false);
    }
  }

  private Speller(Predicate<Node> has) {
    this.has = has;
  }

  /** The call if the consumer has it, else an expression of the same type and value, else null. */
  public static @Nullable Expression spell(ScalarCall call, Predicate<Node> has) {
    return has.test(call) ? call : new Speller(has).otherwise(call);
  }

  private @Nullable Expression otherwise(ScalarCall call) {
    Shape shape = new Shape(call.function(), call.arguments().size(), call.options());
    if (!open.add(shape)) {
      return null;
    }
    Expression found = null;
    for (int i = 0; found == null && i < ALL.size(); i++) {
      found = ALL.get(i).isFor(call) ? attempt(ALL.get(i), call) : null;
    }
    open.remove(shape);
    return found;
  }

  private @Nullable Expression attempt(Spelling spelling, ScalarCall call) {
    try {
      return Casts.to(
          Once.of(
              StandardFunctions.valuesOf(call),
              operands -> {
                Expression spelled =
                    spelling.way().apply(call.withArguments(List.copyOf(operands)));
                if (spelled == null) {
                  throw new DeadEnd();
                }
                return (Expression) Columns.changed(spelled, this::supported);
              }),
          call.type());
    } catch (DeadEnd unusable) {
      return null;
    }
  }

  private Node supported(Node part) {
    if (!(part instanceof ScalarCall || part instanceof IfThen) || has.test(part)) {
      return part;
    }
    Expression other = part instanceof ScalarCall call ? otherwise(call) : null;
    if (other == null) {
      throw new DeadEnd();
    }
    return other;
  }
}
