package dev.strait.target.internal;

import dev.strait.diagnostic.Diagnostic;
import dev.strait.diagnostic.Location;
import dev.strait.plan.AdvancedExtension;
import dev.strait.plan.Node;
import dev.strait.plan.Plan;
import dev.strait.plan.expr.Call;
import dev.strait.plan.internal.analysis.NodeDependencies;
import dev.strait.plan.internal.analysis.NodePath;
import dev.strait.plan.rel.DdlRel;
import dev.strait.plan.rel.LocalFiles;
import dev.strait.plan.rel.NamedTable;
import dev.strait.plan.rel.ReadRel;
import dev.strait.plan.rel.Rel;
import dev.strait.plan.rel.UpdateRel;
import dev.strait.plan.rel.WriteRel;
import dev.strait.target.Target;
import java.util.ArrayList;
import java.util.IdentityHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** What keeps a rewritten plan from being handed over, each at its place in the given plan. */
final class Obstacles {
  private final TargetAbilities abilities;
  private final Adaptation adaptation;
  private final Predicate<NodePath> isExplained;
  private final Set<Diagnostic> found = new LinkedHashSet<>();

  /**
   * @param isExplained holds where a node is left only because a rewrite gave up elsewhere
   */
  Obstacles(TargetAbilities abilities, Adaptation adaptation, Predicate<NodePath> isExplained) {
    this.abilities = abilities;
    this.adaptation = adaptation;
    this.isExplained = isExplained;
  }

  /** An enhancement changes what its relation means, so no rewrite may move or drop it. */
  static List<Diagnostic> enhancementsIn(Plan plan) {
    List<Diagnostic> found = new ArrayList<>();
    if (enhances(plan.advancedExtension())) {
      found.add(enhancement(Location.ofPath("advanced_extensions")));
    }
    NodePath.forEachIn(
        plan,
        place -> {
          if (place.node() instanceof Rel rel
              && (enhances(rel.common().advancedExtension())
                  || enhances(rel.common().commonExtension())
                  || enhances(ofTable(rel)))) {
            found.add(enhancement(place.location()));
          }
        });
    return found;
  }

  private static @Nullable AdvancedExtension ofTable(Rel rel) {
    Object table =
        rel instanceof ReadRel read
            ? read.source()
            : rel instanceof WriteRel write
                ? write.target()
                : rel instanceof DdlRel ddl
                    ? ddl.target()
                    : rel instanceof UpdateRel update ? update.table() : null;
    return table instanceof NamedTable named
        ? named.advancedExtension()
        : table instanceof LocalFiles files ? files.advancedExtension() : null;
  }

  private static boolean enhances(@Nullable AdvancedExtension extension) {
    return extension != null && extension.enhancement() != null;
  }

  private static Diagnostic enhancement(Location place) {
    return Diagnostic.error(
        "target.enhancement",
        "an enhancement changes the meaning in a way that no rewrite knows, and that a consumer may skip",
        place);
  }

  /** Whether there is any; those that are not explained are then among {@link #found}. */
  boolean anyIn(Plan plan) {
    Target target = abilities.target();
    IdentityHashMap<Node, List<Diagnostic>> faults = new IdentityHashMap<>();
    target
        .dialect()
        .check(
            plan,
            (fault, node) -> {
              if (node == null) {
                found.add(fault);
              } else if (node instanceof Call call && fault.code().equals("dialect.function")) {
                ofCall(call, fault)
                    .forEach(faults.computeIfAbsent(node, unused -> new ArrayList<>())::add);
              } else {
                faults.computeIfAbsent(node, unused -> new ArrayList<>()).add(fault);
              }
            });
    List<NodePath> blocked = new ArrayList<>();
    VersionGaps gaps = new VersionGaps(target.spec());
    NodePath.forEachIn(
        plan,
        place -> {
          List<Diagnostic> here = new ArrayList<>(faults.getOrDefault(place.node(), List.of()));
          for (Form form : abilities.formsAt(place)) {
            boolean misread = target.misreads().contains(form.name());
            boolean faulty = target.faults().contains(form.name());
            here.add(
                Diagnostic.error(
                    misread ? "target.misread" : faulty ? "target.fault" : "target.refused",
                    target.name()
                        + (misread ? " misreads " : faulty ? " has a bug in " : " refuses ")
                        + form.description()
                        + " ("
                        + form.name()
                        + "), and no rewrite removes it here",
                    Location.NOWHERE));
          }
          List<String> tooNew = gaps.at(place.node());
          if (here.isEmpty()) {
            tooNew.forEach(
                what -> here.add(Diagnostic.error("target.version", what, Location.NOWHERE)));
          }
          if (!here.isEmpty()) {
            blocked.add(place);
            if (!isExplained.test(place)) {
              here.forEach(fault -> found.add(fault.withLocation(adaptation.originOf(place))));
            }
          }
        });
    return !blocked.isEmpty() || !found.isEmpty();
  }

  Set<Diagnostic> found() {
    return found;
  }

  /**
   * The dialect knows neither own functions, nor that migration moves a call to a legacy overload.
   */
  private List<Diagnostic> ofCall(Call call, Diagnostic fault) {
    CallSupport calls = abilities.calls();
    CallSupport.Match match = calls.match(call);
    boolean taken = calls.isOwn(call) || (match != null && match.isExact());
    if (taken && NodeDependencies.comparisonsIn((Node) call).allMatch(calls::comparesWith)) {
      return List.of();
    }
    String conditions = taken || match != null ? null : calls.ownConditionsFor(call);
    return List.of(
        conditions == null ? fault : Diagnostic.error(fault.code(), conditions, fault.location()));
  }
}
