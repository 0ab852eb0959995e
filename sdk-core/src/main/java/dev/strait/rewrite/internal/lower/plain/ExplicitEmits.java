package dev.strait.rewrite.internal.lower.plain;

import dev.strait.plan.literal.Literals;
import dev.strait.plan.rel.JoinRel;
import dev.strait.plan.rel.ProjectRel;
import dev.strait.plan.rel.Rel;
import dev.strait.plan.rel.RelCommon;
import dev.strait.plan.rel.SetRel;
import dev.strait.rewrite.internal.lower.Columns;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** Gives relations the emits that a reader needs to see their columns rightly. Needs a project. */
public final class ExplicitEmits {
  private ExplicitEmits() {}

  public static boolean isOneSidedWithoutEmit(JoinRel join) {
    return join.type().outputsLeft() != join.type().outputsRight() && join.common().emit() == null;
  }

  public static Rel withEmit(Rel rel) {
    return rel.withCommon(rel.common().withEmit(Columns.emitOf(rel)));
  }

  public static boolean repeatsColumn(ProjectRel project) {
    List<Integer> emit = project.common().emit();
    return emit != null && Set.copyOf(emit).size() < emit.size();
  }

  /** A second project copies the columns, so that nothing is computed twice. */
  public static Rel withCopiedColumns(ProjectRel project) {
    List<Integer> emit = Columns.emitOf(project);
    Map<Integer, Integer> places = new LinkedHashMap<>();
    emit.forEach(column -> places.putIfAbsent(column, places.size()));
    Rel once =
        Columns.select(
            project.withCommon(project.common().withEmit(null)), List.copyOf(places.keySet()));
    return Columns.compute(once, Columns.at(once, emit.stream().map(places::get).toList()));
  }

  public static boolean hasUnlikeInputs(SetRel set) {
    return !set.inputs().stream().allMatch(ExplicitEmits::onlyPassesOn);
  }

  /** A reader that names columns by their expressions gives all these inputs the same names. */
  public static Rel withLikeInputs(SetRel set) {
    return set.withInputs(
        set.inputs().stream()
            .map(
                input ->
                    onlyPassesOn(input)
                        ? input
                        : ProjectRel.of(input, List.of(Literals.bool(true)))
                            .withCommon(
                                RelCommon.NONE.withEmit(Columns.range(0, Columns.width(input)))))
            .toList());
  }

  private static boolean onlyPassesOn(Rel rel) {
    return rel instanceof ProjectRel project
        && Columns.range(0, Columns.width(project.input())).equals(project.common().emit());
  }
}
