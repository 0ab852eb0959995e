package dev.strait.plan.internal;

import dev.strait.diagnostic.Location;
import dev.strait.plan.ExtendedExpression;
import dev.strait.plan.Node;
import dev.strait.plan.Plan;
import dev.strait.plan.PlanEntry;
import dev.strait.plan.Root;
import dev.strait.plan.expr.AggregateCall;
import dev.strait.plan.literal.Literal;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.ListIterator;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** A node and where it stands in a plan. The path is spelled out only when someone asks for it. */
public final class Place {
  private final @Nullable Place parent;
  private final Node node;
  private final int index;
  private final String entryPath;
  private @Nullable List<WirePaths.Step> childPaths;
  private @Nullable String step;

  private Place(@Nullable Place parent, Node node, int index, String entryPath) {
    this.parent = parent;
    this.node = node;
    this.index = index;
    this.entryPath = entryPath;
  }

  /** Visits each node after its children, without recursion. A literal is not taken apart. */
  public static void forEachIn(Plan plan, Consumer<Place> visit) {
    for (int i = 0; i < plan.entries().size(); i++) {
      ofEntry(plan.entries().get(i), i).walk(visit);
    }
  }

  public static Place ofEntry(PlanEntry entry, int ordinal) {
    String path = "relations[" + ordinal + (entry instanceof Root ? "].root.input." : "].rel.");
    return new Place(null, entry.input(), ordinal, path + WirePaths.kindOf(entry.input()));
  }

  public static Place ofItem(ExtendedExpression.Item item, int ordinal) {
    String field =
        item.value() instanceof AggregateCall
            ? "measure"
            : "expression." + WirePaths.kindOf(item.value());
    return new Place(null, item.value(), ordinal, "referred_expr[" + ordinal + "]." + field);
  }

  /** A node outside any plan. */
  public static Place alone(Node node) {
    return new Place(null, node, 0, "");
  }

  /** Null for the top of an entry. */
  public @Nullable Place above() {
    return parent;
  }

  public Place child(Node child, int childIndex) {
    return new Place(this, child, childIndex, entryPath);
  }

  public Node node() {
    return node;
  }

  /** Null for the top of an entry. */
  public @Nullable Node parent() {
    return parent == null ? null : parent.node;
  }

  /** Among the parent's children, or among the plan's entries. */
  public int index() {
    return index;
  }

  /** By the fields of the latest version, as in {@code relations[0].root.input.filter}. */
  public Location location() {
    Deque<String> steps = new ArrayDeque<>();
    for (Place at = this; at.parent != null; at = at.parent) {
      // The parts of a literal have its place.
      if (!(at.parent.node instanceof Literal)) {
        steps.push(at.stepFrom(at.parent));
      }
    }
    steps.push(entryPath);
    return Location.ofPath(String.join(".", steps));
  }

  private String stepFrom(Place above) {
    if (step == null) {
      step = above.childPaths().get(index).toString();
    }
    return step;
  }

  private List<WirePaths.Step> childPaths() {
    if (childPaths == null) {
      childPaths = WirePaths.toChildrenOf(node);
    }
    return childPaths;
  }

  private void walk(Consumer<Place> visit) {
    Deque<Place> open = new ArrayDeque<>(List.of(this));
    Deque<ListIterator<Node>> remaining = new ArrayDeque<>(List.of(children()));
    while (!open.isEmpty()) {
      ListIterator<Node> children = remaining.element();
      if (children.hasNext()) {
        int next = children.nextIndex();
        open.push(open.element().child(children.next(), next));
        remaining.push(open.element().children());
      } else {
        remaining.pop();
        visit.accept(open.pop());
      }
    }
  }

  private ListIterator<Node> children() {
    return (node instanceof Literal ? List.<Node>of() : node.children()).listIterator();
  }
}
