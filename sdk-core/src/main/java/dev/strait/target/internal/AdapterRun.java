package dev.strait.target.internal;

import dev.strait.diagnostic.Diagnostic;
import dev.strait.diagnostic.Location;
import dev.strait.diagnostic.Severity;
import dev.strait.diagnostic.StraitException;
import dev.strait.extension.Catalog;
import dev.strait.migrate.Migrator;
import dev.strait.plan.Node;
import dev.strait.plan.Plan;
import dev.strait.plan.PlanVersion;
import dev.strait.plan.SpecVersion;
import dev.strait.plan.expr.Call;
import dev.strait.plan.expr.DynamicParameter;
import dev.strait.plan.internal.analysis.NodePath;
import dev.strait.plan.internal.analysis.SpecChange;
import dev.strait.plan.rel.ExtensionRel;
import dev.strait.plan.rel.ExtensionTable;
import dev.strait.plan.rel.ReadRel;
import dev.strait.plan.rel.Rel;
import dev.strait.rewrite.Nodes;
import dev.strait.rewrite.Placeholders;
import dev.strait.rewrite.internal.lower.Refusal;
import dev.strait.target.AdaptedPlan;
import dev.strait.validate.Validator;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Takes one plan through the rewrites, the spelling of its calls and the migration, and checks the
 * result.
 */
@SuppressWarnings("ReferenceEquality") // A pass that changes nothing returns the very plan.
public final class AdapterRun {
  private static final int MOST_ROUNDS = 24;
  private static final int MOST_PASSES = 4;
  private static final long GROWTH_FACTOR = 100;
  private static final long NODES_ALWAYS_ALLOWED = 20_000;

  private final TargetAbilities target;
  private final Function<@Nullable PlanVersion, Catalog> catalogs;
  private final Adaptation adaptation;
  private final List<Lowering> lowerings =
      LoweringGroup.all().stream().flatMap(group -> group.lowerings().stream()).toList();
  private final Set<String> applied = new LinkedHashSet<>();
  private final Set<Diagnostic> migrationWarnings = new LinkedHashSet<>();
  private final Set<Diagnostic> migrationErrors = new LinkedHashSet<>();
  private final Set<Diagnostic> refusals = new LinkedHashSet<>();
  private final List<Lowering> gaveUp = new ArrayList<>();
  private final long mostNodes;

  private AdapterRun(
      Plan plan, TargetAbilities target, Function<@Nullable PlanVersion, Catalog> catalogs) {
    this.target = target;
    this.catalogs = catalogs;
    this.adaptation = new Adaptation(plan, catalogs.apply(PlanVersion.LATEST), target);
    this.mostNodes = NODES_ALWAYS_ALLOWED + GROWTH_FACTOR * Nodes.walk(plan).count();
    adaptation.onRefusal(this::note);
  }

  public static AdaptedPlan adapt(
      Plan given, TargetAbilities target, Function<@Nullable PlanVersion, Catalog> catalogs) {
    requireNone(
        Validator.byVersion(catalogs).validate(given).stream()
            .filter(finding -> finding.severity() == Severity.ERROR)
            .toList());
    requireNone(Obstacles.enhancementsIn(given));
    // The rewrites are written for the latest version.
    Plan plan =
        PlanVersion.LATEST.equals(given.version())
            ? given
            : Migrator.to(SpecVersion.LATEST, catalogs).migrate(given);
    boolean binds =
        !plan.parameterBindings().isEmpty()
            && (!SpecChange.PARAMETERS.hasNew(target.target().spec())
                || Nodes.walk(plan)
                    .anyMatch(node -> node instanceof DynamicParameter && !target.has(node)));
    if (binds) {
      plan = Placeholders.using(Catalog.empty()).bindParameters(plan, Map.of());
    }
    AdapterRun run = new AdapterRun(plan, target, catalogs);
    if (binds) {
      run.applied.add("bound parameters as their values");
    }
    try {
      return run.finish(run.rewritten(plan));
    } catch (Refusal refusal) {
      // Even asking whether a node needs a rewrite can meet what none could handle.
      throw new StraitException(diagnosticOf(refusal));
    }
  }

  /** Spelling and migration add casts and emits, which may need rewrites in their turn. */
  private Plan rewritten(Plan given) {
    CallSpelling spelling = new CallSpelling(target, adaptation, applied::add);
    Plan plan = lowered(given);
    for (int pass = 1; ; pass++) {
      Plan migrated = migrated(spelling.apply(plan));
      if (pass == MOST_PASSES || migrated.entries().equals(plan.entries())) {
        return migrated;
      }
      plan = lowered(migrated);
      if (plan == migrated && spelling.apply(plan) == plan) {
        return plan;
      }
    }
  }

  private Plan lowered(Plan given) {
    Plan plan = given;
    List<NodePath> places = NodePath.breadthFirst(plan);
    for (int round = 0; round < MOST_ROUNDS; round++) {
      Plan before = plan;
      // What was refused in an earlier round may have been removed since.
      refusals.clear();
      gaveUp.clear();
      for (Lowering lowering : lowerings) {
        Plan after = isNeeded(lowering, places) ? tried(lowering, plan) : plan;
        if (after != plan && !after.equals(plan)) {
          applied.add(lowering.name());
          plan = after;
          places = NodePath.breadthFirst(plan);
        }
      }
      if (plan == before) {
        break;
      }
    }
    return plan;
  }

  private boolean isNeeded(Lowering lowering, List<NodePath> places) {
    for (NodePath place : places) {
      try {
        if (lowering.isNeededAt(place, target)) {
          return true;
        }
      } catch (Refusal refusal) {
        throw refusal.at(adaptation.originOf(place));
      }
    }
    return false;
  }

  private Plan tried(Lowering lowering, Plan plan) {
    Plan after;
    try {
      after = lowering.apply(plan, adaptation);
    } catch (Refusal refusal) {
      note(refusal);
      gaveUp.add(lowering);
      return plan;
    }
    if (Nodes.walk(after).limit(mostNodes + 1).count() > mostNodes) {
      throw new StraitException(
          Diagnostic.error(
              "target.too-large",
              "with "
                  + lowering.name()
                  + ", the plan would pass the limit of "
                  + mostNodes
                  + " nodes: "
                  + NODES_ALWAYS_ALLOWED
                  + ", and "
                  + GROWTH_FACTOR
                  + " for each that was given",
              Location.NOWHERE));
    }
    return after;
  }

  private void note(Refusal refusal) {
    refusals.add(diagnosticOf(refusal));
  }

  private static Diagnostic diagnosticOf(Refusal refusal) {
    return Diagnostic.error(
        "target.no-rewrite", String.valueOf(refusal.getMessage()), refusal.location());
  }

  private Plan migrated(Plan plan) {
    List<Diagnostic> warnings = new ArrayList<>();
    try {
      Plan migrated =
          Migrator.to(target.target().spec(), catalogs).onWarning(warnings::add).migrate(plan);
      migrationWarnings.addAll(inGivenPlan(warnings, plan));
      for (int i = 0; i < plan.entries().size(); i++) {
        trace(plan.entries().get(i).input(), migrated.entries().get(i).input());
      }
      return migrated;
    } catch (StraitException refusal) {
      migrationErrors.addAll(inGivenPlan(refusal.diagnostics(), plan));
      return plan;
    }
  }

  /** Pairs the nodes of two trees as far as they have one shape. */
  private void trace(Node before, Node after) {
    Deque<Node> pairs = new ArrayDeque<>(List.of(before, after));
    while (!pairs.isEmpty()) {
      Node earlier = pairs.remove();
      Node made = adaptation.madeFrom(earlier, pairs.remove());
      if (made != earlier && made.getClass() == earlier.getClass()) {
        List<Node> old = earlier.children();
        List<Node> now = made.children();
        for (int i = 0; i < Math.min(old.size(), now.size()); i++) {
          pairs.add(old.get(i));
          pairs.add(now.get(i));
        }
      }
    }
  }

  private List<Diagnostic> inGivenPlan(List<Diagnostic> findings, Plan plan) {
    Map<Location, NodePath> places = new HashMap<>();
    if (!findings.isEmpty()) {
      NodePath.forEachIn(
          plan,
          place -> {
            if (place.node() instanceof Rel || place.node() instanceof Call) {
              places.put(place.location(), place);
            }
          });
    }
    return findings.stream()
        .map(
            each ->
                places.containsKey(each.location())
                    ? each.withLocation(adaptation.originOf(places.get(each.location())))
                    : each)
        .toList();
  }

  private AdaptedPlan finish(Plan rewritten) {
    LiteralTables tables = new LiteralTables(rewritten);
    Plan plan =
        adaptation.rewrite(
            rewritten,
            (node, place) -> target.needsNameFor(node) ? tables.named((ReadRel) node) : node);
    if (plan != rewritten) {
      applied.add("virtual tables as named tables");
    }
    Obstacles obstacles =
        new Obstacles(
            target,
            adaptation,
            place -> gaveUp.stream().anyMatch(lowering -> lowering.isNeededAt(place, target)));
    if (obstacles.anyIn(plan)) {
      // A rewrite's reason says more than that its node is still there.
      Set<Location> explained =
          refusals.stream().map(Diagnostic::location).collect(Collectors.toSet());
      requireNone(
          Stream.of(
                  refusals.stream(),
                  obstacles.found().stream().filter(each -> !explained.contains(each.location())),
                  migrationErrors.stream())
              .flatMap(each -> each)
              .toList());
    }
    requireNone(List.copyOf(migrationErrors));
    List<Diagnostic> warnings = new ArrayList<>(adaptation.warnings());
    warnings.addAll(migrationWarnings);
    return new AdaptedPlan(
        hasPayloadsWithAnchors(plan) ? plan : plan.withLayout(null),
        List.copyOf(applied),
        warnings,
        tables.tables());
  }

  /** Only these need the anchors of a layout, which would also keep the producer's wire forms. */
  private static boolean hasPayloadsWithAnchors(Plan plan) {
    return Nodes.walk(plan)
        .anyMatch(
            node ->
                node instanceof ExtensionRel
                    || (node instanceof ReadRel read && read.source() instanceof ExtensionTable));
  }

  private static void requireNone(List<Diagnostic> errors) {
    if (!errors.isEmpty()) {
      throw new StraitException(errors);
    }
  }
}
