package dev.strait.rewrite.internal.lower;

import static java.util.Objects.requireNonNull;

import dev.strait.plan.Node;
import dev.strait.plan.expr.Expression;
import dev.strait.plan.expr.FieldReference;
import dev.strait.plan.expr.Lambda;
import dev.strait.plan.expr.ReferenceRoot;
import dev.strait.plan.expr.WindowCall;
import dev.strait.plan.rel.AggregateRel;
import dev.strait.plan.rel.ExpandRel;
import dev.strait.plan.rel.ProjectRel;
import dev.strait.plan.rel.Rel;
import dev.strait.plan.rel.RelCommon;
import dev.strait.plan.rel.WindowRel;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * Takes the window calls out of the expressions of a relation with one input. Each becomes the only
 * expression of a project below it. Refuses a call that depends on a lambda's parameter.
 */
public final class WindowCallsToProjects {
  private final RelCommon anchored;
  private final Map<WindowCall, Integer> columns = new HashMap<>();
  private Rel rows;

  private WindowCallsToProjects(Rel rel) {
    this.anchored = Replacements.anchorOf(rel);
    this.rows = rel.inputs().get(0);
  }

  /** Whether there are calls to take out. Those of a window relation are its own business. */
  public static boolean appliesTo(Rel rel) {
    return !(rel instanceof WindowRel)
        && rel.inputs().size() == 1
        && Columns.has(rel, WindowCall.class);
  }

  /** Whether two of its calls each depend on the order of tied rows, which one sort had settled. */
  public static boolean mayBreakTiesApart(Rel rel) {
    return Columns.partsOf(rel).stream()
            .filter(part -> part instanceof WindowCall call && EngineChoices.dependsOnPlace(call))
            .distinct()
            .count()
        > 1;
  }

  /** A relation that is no project keeps its class. With a window call it kept no order. */
  public static Rel apply(Rel rel) {
    WindowCallsToProjects lifter = new WindowCallsToProjects(rel);
    List<Node> expressions =
        Columns.expressionsOf(rel).stream()
            .map(each -> Columns.changed(each, lifter::lifted))
            .toList();
    Rel rows = lifter.rows;
    if (rel instanceof AggregateRel) {
      return (Rel) rel.withChildren(Columns.concat(List.of(rows), expressions));
    } else if (rel instanceof ProjectRel) {
      List<Expression> all =
          Columns.concat(
              Columns.at(rows, Columns.range(0, Columns.width(rel.inputs().get(0)))),
              expressions.stream().map(Expression.class::cast).toList());
      return Replacements.withEmitOf(rel, Replacements.projected(rows, all, lifter.anchored));
    } else if (rel instanceof ExpandRel) {
      Rel wider = (Rel) rel.withChildren(Columns.concat(List.of(rows), expressions));
      int index = rel.directSchema().fields().size() - 1;
      int movedIndex = wider.directSchema().fields().size() - 1;
      return wider.withCommon(
          wider
              .common()
              .withEmit(
                  Columns.emitOf(rel).stream().map(i -> i == index ? movedIndex : i).toList()));
    }
    Rel made =
        Columns.select(
            Columns.overWider(rel, rows, expressions), Columns.range(0, Columns.width(rel)));
    return made.withCommon(made.common().withAnchor(rel.common().anchor()));
  }

  private Node lifted(Node part) {
    if (!(part instanceof WindowCall call)) {
      return part;
    }
    if (!columns.containsKey(call)) {
      if (usesOuterParameter(call, 0)) {
        throw new Refusal(
            "a window call that uses a lambda's parameter cannot be computed by itself");
      }
      columns.put(call, Columns.width(rows));
      rows = ProjectRel.of(rows, List.of(call)).withCommon(anchored);
    }
    return Columns.at(rows, requireNonNull(columns.get(call)));
  }

  private static boolean usesOuterParameter(Node node, int lambdas) {
    int inside = node instanceof Lambda ? lambdas + 1 : lambdas;
    return (node instanceof FieldReference reference
            && reference.root() instanceof ReferenceRoot.LambdaParameters parameters
            && parameters.stepsOut() >= lambdas)
        || node.children().stream().anyMatch(child -> usesOuterParameter(child, inside));
  }
}
