package dev.strait.testkit;

import static java.util.Comparator.comparing;

import dev.strait.diagnostic.Diagnostic;
import dev.strait.extension.FunctionId;
import dev.strait.plan.Node;
import dev.strait.plan.Plan;
import dev.strait.plan.internal.analysis.NodeDependencies;
import dev.strait.plan.literal.Literal;
import dev.strait.testkit.internal.generate.LeftOut;
import dev.strait.type.CompositeType;
import dev.strait.type.Type;
import dev.strait.type.TypeClass;
import java.util.ArrayDeque;
import java.util.Collections;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;

/** Counts the plans that hold each kind of node and each overload. Not thread-safe. */
public final class Coverage {
  private final SortedMap<String, Integer> kinds = new TreeMap<>();
  private final SortedMap<FunctionId, Integer> overloads =
      new TreeMap<>(comparing(FunctionId::signature).thenComparing(FunctionId::extension));
  private final Set<TypeClass> typeClasses = new HashSet<>();
  private int plans;

  /** Returns this coverage. */
  public Coverage add(Plan plan) {
    plans++;
    Set<Class<?>> classes = new HashSet<>();
    Set<FunctionId> functions = new HashSet<>();
    Set<Type> types = new HashSet<>();
    plan.parameterBindings().forEach(binding -> types.add(binding.value().type()));
    // One walk for all three, and little for the literals that most nodes are.
    Deque<Node> nodes = new ArrayDeque<>();
    plan.entries().forEach(entry -> nodes.push(entry.input()));
    while (!nodes.isEmpty()) {
      Node node = nodes.pop();
      classes.add(node.getClass());
      NodeDependencies.functionsIn(node).forEach(functions::add);
      types.addAll(NodeDependencies.typesIn(node));
      for (Node child : node.children()) {
        if (child instanceof Literal literal && !(literal.type() instanceof CompositeType)) {
          classes.add(literal.getClass());
          typeClasses.add(literal.type().typeClass());
        } else {
          nodes.push(child);
        }
      }
    }
    classes.forEach(kind -> kinds.merge(kind.getSimpleName(), 1, Integer::sum));
    functions.forEach(id -> overloads.merge(id, 1, Integer::sum));
    for (Deque<Type> open = new ArrayDeque<>(types); !open.isEmpty(); ) {
      Type type = open.remove();
      typeClasses.add(type.typeClass());
      if (type instanceof CompositeType composite) {
        composite.children().stream().filter(types::add).forEach(open::add);
      }
    }
    return this;
  }

  /** By the simple name of the node's class, such as {@code JoinRel}. */
  public SortedMap<String, Integer> kinds() {
    return Collections.unmodifiableSortedMap(kinds);
  }

  public SortedMap<FunctionId, Integer> overloads() {
    return Collections.unmodifiableSortedMap(overloads);
  }

  /**
   * A warning for each overload and type of the user's own extensions that these plans of {@code
   * profile} lack, with the reason.
   */
  public List<Diagnostic> leftOut(Profile profile) {
    return LeftOut.byRun(profile.allowed(), overloads.keySet(), typeClasses);
  }

  @Override
  public String toString() {
    return plans
        + (plans == 1 ? " plan" : " plans")
        + " with "
        + kinds.size()
        + " kinds of node and "
        + overloads.size()
        + " overloads";
  }
}
