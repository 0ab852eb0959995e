package dev.strait.rewrite.internal.lower;

import dev.strait.plan.Node;
import dev.strait.plan.expr.Cast;
import dev.strait.plan.expr.DynamicParameter;
import dev.strait.plan.expr.Expression;
import dev.strait.plan.expr.FieldReference;
import dev.strait.plan.expr.Lambda;
import dev.strait.plan.expr.LambdaInvocation;
import dev.strait.plan.expr.ReferenceRoot;
import dev.strait.plan.expr.Segment;
import dev.strait.plan.internal.Typing;
import dev.strait.rewrite.Nodes;
import dev.strait.type.StructType;
import dev.strait.type.Types;
import java.util.ArrayList;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Objects;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;

/**
 * Lets a rewrite use an operand several times, and still have it in the plan once. The operand
 * becomes the argument of a lambda invocation, which {@link InvocationsToColumns} removes.
 */
public final class Once {
  private Once() {}

  public static Expression of(Expression operand, UnaryOperator<Expression> body) {
    return of(List.of(operand), values -> body.apply(values.get(0)));
  }

  /**
   * An operand that the body uses twice is computed before the body, whatever branch that takes.
   * One that it uses once stands in that place.
   *
   * @param body gets the {@linkplain #isTrivial trivial} operands as they are, and a stand-in for
   *     each other. It may hold further expressions, and call this method again.
   */
  public static Expression of(
      List<Expression> operands, Function<List<Expression>, Expression> body) {
    IdentityHashMap<Node, Integer> standIns = new IdentityHashMap<>();
    List<Expression> given = new ArrayList<>(operands);
    for (int i = 0; i < operands.size(); i++) {
      if (!isTrivial(operands.get(i))) {
        given.set(i, DynamicParameter.of(i, operands.get(i).type()));
        standIns.put(given.get(i), i);
      }
    }
    Expression open = body.apply(List.copyOf(given));
    if (standIns.isEmpty()) {
      return open;
    }
    int[] uses = new int[operands.size()];
    Nodes.walk(open)
        .map(standIns::get)
        .filter(Objects::nonNull)
        .forEach(operand -> uses[operand]++);
    List<Integer> bound = IntStream.range(0, uses.length).filter(i -> uses[i] > 1).boxed().toList();
    List<Expression> arguments = bound.stream().map(operands::get).toList();
    StructType parameters = Types.struct(Typing.typesOf(arguments));
    int added = bound.isEmpty() ? 0 : 1;
    Expression closed =
        LambdaScopes.changeLeaves(
            LambdaScopes.movedIn(open, added),
            (leaf, lambdas, inSubquery) -> {
              Integer operand = standIns.get(leaf);
              if (operand == null) {
                return leaf;
              }
              int parameter = Collections.binarySearch(bound, operand);
              return parameter < 0
                  ? LambdaScopes.movedIn(operands.get(operand), lambdas + added)
                  : FieldReference.of(
                      new ReferenceRoot.LambdaParameters(lambdas),
                      parameters,
                      List.of(new Segment.Field(parameter)));
            });
    return bound.isEmpty() ? closed : LambdaInvocation.of(Lambda.of(parameters, closed), arguments);
  }

  /** A column, a parameter or a literal without parts, also under one cast that cannot fail. */
  public static boolean isTrivial(Expression expression) {
    return (expression instanceof Cast cast && Failures.isTotal(cast) ? cast.input() : expression)
        .children()
        .isEmpty();
  }
}
