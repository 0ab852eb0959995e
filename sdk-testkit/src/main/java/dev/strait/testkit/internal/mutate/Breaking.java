package dev.strait.testkit.internal.mutate;

import dev.strait.plan.Node;
import dev.strait.plan.Plan;
import dev.strait.plan.expr.Call;
import dev.strait.plan.expr.Expression;
import dev.strait.plan.literal.Literal;
import dev.strait.plan.literal.Literals;
import dev.strait.plan.rel.Rel;
import dev.strait.testkit.internal.shrink.Spot;
import dev.strait.type.BuiltinClass;
import dev.strait.type.Type;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Makes mutations of functions that break one node, or give null where they cannot. */
final class Breaking {
  private final String code;
  private final String fault;

  private Breaking(String code, String fault) {
    this.code = code;
    this.fault = fault;
  }

  static Breaking rule(String code, String fault) {
    return new Breaking(code, fault);
  }

  Mutation inPlan(Function<Plan, @Nullable Plan> change) {
    return new Mutation(
        code,
        fault,
        plan -> {
          Plan broken = change.apply(plan);
          return broken == null ? List.of() : List.of(() -> broken);
        });
  }

  <T extends Node> Mutation in(Class<T> kind, Function<T, @Nullable Node> change) {
    return in(kind, parent -> true, change);
  }

  /** Only a change that keeps the node's type counts: any other would break what is above, too. */
  <T extends Node> Mutation in(
      Class<T> kind, Predicate<@Nullable Node> parent, Function<T, @Nullable Node> change) {
    return new Mutation(
        code,
        fault,
        plan -> {
          List<Supplier<Plan>> sites = new ArrayList<>();
          for (Spot spot : Spot.in(plan)) {
            Node broken =
                kind.isInstance(spot.node()) && parent.test(spot.parent())
                    ? change.apply(kind.cast(spot.node()))
                    : null;
            if (broken != null && typeOf(broken).equals(typeOf(spot.node()))) {
              sites.add(() -> spot.replaced(plan, broken));
            }
          }
          return sites;
        });
  }

  /** A required literal of another class. */
  static Literal unlike(Type type) {
    return type.typeClass() == BuiltinClass.STRING ? Literals.i32(1) : Literals.string("x");
  }

  static <T> List<T> plus(List<? extends T> members, T another) {
    return Stream.<T>concat(members.stream(), Stream.of(another)).toList();
  }

  private static Type typeOf(Node node) {
    if (node instanceof Rel rel) {
      return rel.schema();
    }
    return node instanceof Call call ? call.type() : ((Expression) node).type();
  }
}
