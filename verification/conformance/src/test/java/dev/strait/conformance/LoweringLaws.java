package dev.strait.conformance;

import static org.assertj.core.api.Assertions.assertThat;

import dev.strait.diagnostic.Severity;
import dev.strait.extension.Catalog;
import dev.strait.plan.Node;
import dev.strait.plan.Plan;
import dev.strait.plan.internal.analysis.NodePath;
import dev.strait.rewrite.Nodes;
import dev.strait.rewrite.internal.lower.Refusal;
import dev.strait.target.internal.Abilities;
import dev.strait.target.internal.Adaptation;
import dev.strait.target.internal.Form;
import dev.strait.target.internal.Lowering;
import dev.strait.target.internal.LoweringGroup;
import dev.strait.testkit.Profile;
import dev.strait.type.CompositeType;
import dev.strait.type.Type;
import dev.strait.validate.Validator;
import dev.strait.yaml.StandardCatalog;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;

/** The laws of every rewrite for a target. {@code -Dstrait.plans=5000} tries so many plans. */
final class LoweringLaws {
  private static final Catalog CATALOG = StandardCatalog.latest();

  private LoweringLaws() {}

  /** A consumer that takes everything but these nodes, these types and the forms of these names. */
  record Lacking(Predicate<Node> nodes, Predicate<Type> types, Set<String> forms)
      implements Abilities {
    static Lacking nodes(Predicate<Node> nodes) {
      return new Lacking(nodes, type -> false, Set.of());
    }

    static Lacking forms(String... names) {
      return new Lacking(node -> false, type -> false, Set.of(names));
    }

    @Override
    public boolean has(Node node) {
      return !nodes.test(node);
    }

    @Override
    public boolean has(Type type) {
      return !types.test(type);
    }

    @Override
    public boolean lacks(Form form) {
      return forms.contains(form.name());
    }
  }

  static Lowering named(String name) {
    return LoweringGroup.all().stream()
        .flatMap(group -> group.lowerings().stream())
        .filter(each -> each.name().equals(name))
        .findFirst()
        .orElseThrow();
  }

  /**
   * Counts {@code untouched}, {@code refused}, {@code left} where the feature stayed, {@code
   * warned} where the rows differ after a warning, and the {@linkplain Meaning#kind kinds} of the
   * plans that were held to the laws.
   *
   * @param factor how many times as many nodes the result may have
   */
  static Tally hold(String name, Abilities target, Profile profile, int tries, int factor) {
    Lowering lowering = named(name);
    return Tally.of(
        name,
        profile,
        Integer.getInteger("strait.plans", tries),
        plan -> outcomeOf(lowering, target, plan, factor));
  }

  static String outcomeOf(Lowering lowering, Abilities target, Plan plan, int factor) {
    if (!isNeeded(lowering, target, plan)) {
      return "untouched";
    }
    Adaptation adaptation = new Adaptation(plan, CATALOG, target);
    Plan after;
    try {
      after = lowering.apply(plan, adaptation);
    } catch (Refusal refusal) {
      return "refused";
    }
    assertThat(Validator.using(CATALOG).validate(after))
        .as("findings in %s", after)
        .noneMatch(finding -> finding.severity() == Severity.ERROR);
    assertThat(columnsOf(after, plan, target)).isEqualTo(columnsOf(plan, plan, target));
    assertThat(Nodes.walk(after).count()).isLessThanOrEqualTo(factor * Nodes.walk(plan).count());
    Meaning meaning = Meaning.of(plan);
    Meaning rewritten = Meaning.of(after);

    try {
      meaning.assertKeptBy(rewritten);
    } catch (AssertionError differs) {
      if (adaptation.warnings().isEmpty()) {
        throw differs;
      }
      return "warned";
    }
    return isNeeded(lowering, target, after) ? "left" : meaning.kind();
  }

  private static boolean isNeeded(Lowering lowering, Abilities target, Plan plan) {
    return NodePath.breadthFirst(plan).stream()
        .anyMatch(place -> lowering.isNeededAt(place, target));
  }

  /** The names, and each type unless the target lacks a part of the one that was given. */
  private static List<Object> columnsOf(Plan plan, Plan given, Abilities target) {
    List<Object> columns = new ArrayList<>();
    for (int root = 0; root < plan.roots().size(); root++) {
      columns.add(plan.roots().get(root).names());
      List<Type> types = plan.roots().get(root).input().schema().fields();
      List<Type> before = given.roots().get(root).input().schema().fields();
      for (int i = 0; i < types.size(); i++) {
        columns.add(
            i < before.size() && !hasAllOf(target, before.get(i))
                ? types.get(i).nullable()
                : types.get(i));
      }
    }
    return columns;
  }

  private static boolean hasAllOf(Abilities target, Type type) {
    return target.has(type)
        && (!(type instanceof CompositeType composite)
            || composite.children().stream().allMatch(inner -> hasAllOf(target, inner)));
  }
}
