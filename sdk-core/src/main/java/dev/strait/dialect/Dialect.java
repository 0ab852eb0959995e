package dev.strait.dialect;

import static java.util.Objects.requireNonNull;

import dev.strait.diagnostic.Diagnostic;
import dev.strait.diagnostic.StraitException;
import dev.strait.extension.Catalog;
import dev.strait.extension.internal.Maps;
import dev.strait.plan.ExecutionBehavior;
import dev.strait.plan.ExtendedExpression;
import dev.strait.plan.Node;
import dev.strait.plan.Plan;
import dev.strait.type.Type;
import dev.strait.type.UserClass;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.BiConsumer;
import org.jspecify.annotations.Nullable;

/**
 * What an engine supports. Where it lists no relation, no expression or no type, it supports all of
 * them, or all built-in types. It supports only the functions that it lists.
 *
 * @param dependencies the URN for each alias in a file; those that are missing are added
 * @param features are kept with the relations first
 * @param functions are kept by kind
 * @param evaluationModes null for all
 */
public record Dialect(
    String name,
    Map<String, String> dependencies,
    List<SupportedType> types,
    List<SupportedFeature> features,
    List<SupportedFunction> functions,
    @Nullable List<ExecutionBehavior.VariableEvaluation> evaluationModes,
    Map<String, @Nullable Object> metadata) {
  public Dialect {
    requireNonNull(name, "name");
    types = List.copyOf(types);
    features =
        features.stream()
            .sorted(Comparator.comparing(entry -> !entry.feature().isRelation()))
            .toList();
    functions = functions.stream().sorted(Comparator.comparing(SupportedFunction::kind)).toList();
    dependencies = withAliases(dependencies, types, functions);
    evaluationModes = evaluationModes == null ? null : List.copyOf(evaluationModes);
    metadata = Maps.copyInOrder(metadata);
    if (evaluationModes != null
        && evaluationModes.contains(ExecutionBehavior.VariableEvaluation.UNSPECIFIED)) {
      throw new IllegalArgumentException(
          "a dialect has no name for an unspecified evaluation mode");
    }
  }

  public static Dialect of(
      String name,
      List<SupportedType> types,
      List<SupportedFeature> features,
      List<SupportedFunction> functions) {
    return new Dialect(name, Map.of(), types, features, functions, null, Map.of());
  }

  /**
   * The smallest dialect that supports all of {@code plans}.
   *
   * @throws StraitException for a call that no dialect can name, as one without a signature
   */
  public static Dialect covering(String name, List<Plan> plans) {
    return covering(name, plans, List.of());
  }

  /** As {@link #covering(String, List)}, for extended expressions too. */
  public static Dialect covering(
      String name, List<Plan> plans, List<ExtendedExpression> expressions) {
    DialectInference cover = new DialectInference();
    plans.forEach(cover::add);
    expressions.forEach(cover::add);
    Dialect dialect = cover.toDialect(name);
    for (int i = 0; i < plans.size(); i++) {
      requireNone(dialect.check(plans.get(i)), "plan " + (i + 1));
    }
    for (int i = 0; i < expressions.size(); i++) {
      requireNone(dialect.check(expressions.get(i)), "expression " + (i + 1));
    }
    return dialect;
  }

  private static void requireNone(List<Diagnostic> findings, String source) {
    if (!findings.isEmpty()) {
      throw new StraitException(
          findings.stream()
              .map(finding -> finding.withLocation(finding.location().withFile(source)))
              .toList());
    }
  }

  /**
   * An error for each thing in {@code plan} that is not supported; a type is reported only once.
   */
  public List<Diagnostic> check(Plan plan) {
    List<Diagnostic> findings = new ArrayList<>();
    check(plan, (finding, node) -> findings.add(finding));
    return List.copyOf(findings);
  }

  /** Gives each finding with its node, or with null if it is about the plan as a whole. */
  public void check(Plan plan, BiConsumer<Diagnostic, @Nullable Node> listener) {
    new DialectCheck(this, listener).check(plan);
  }

  /**
   * Whether it has the kind and variant of a relation or expression. Functions, types and children
   * do not count.
   */
  public boolean supportsKindOf(Node node) {
    return new DialectCheck(this, (finding, at) -> {}).hasKindOf(node);
  }

  /** Whether it has this type. The types inside it do not count. */
  public boolean supports(Type type) {
    return new DialectCheck(this, (finding, at) -> {}).has(type);
  }

  /** As {@link #check(Plan)}. Every column of the base schema counts, used or not. */
  public List<Diagnostic> check(ExtendedExpression expression) {
    List<Diagnostic> findings = new ArrayList<>();
    check(expression, (finding, node) -> findings.add(finding));
    return List.copyOf(findings);
  }

  /** Gives each finding with its node, or with null if it is about the base schema. */
  public void check(
      ExtendedExpression expression, BiConsumer<Diagnostic, @Nullable Node> listener) {
    new DialectCheck(this, listener).check(expression);
  }

  /**
   * A warning for each type, function, overload, option and option value that this dialect names
   * and {@code catalog} lacks, and for each extension that is not there. A finding has a path by
   * the keys of a dialect file.
   */
  public List<Diagnostic> checkNames(Catalog catalog) {
    return DialectNames.check(this, catalog);
  }

  private static Map<String, String> withAliases(
      Map<String, String> given, List<SupportedType> types, List<SupportedFunction> functions) {
    Set<String> urns = new LinkedHashSet<>();
    for (SupportedType type : types) {
      if (type.typeClass() instanceof UserClass user) {
        urns.add(user.extension());
      }
    }
    functions.forEach(function -> urns.add(function.extension()));
    urns.removeAll(Set.copyOf(given.values()));
    Map<String, String> all = new LinkedHashMap<>(given);
    for (String urn : urns) {
      String stem = urn.substring(urn.lastIndexOf(':') + 1).replaceAll("\\W", "_");
      String alias = stem;
      for (int i = 2; alias.isEmpty() || all.containsKey(alias); i++) {
        alias = stem + "_" + i;
      }
      all.put(alias, urn);
    }
    return Maps.copyInOrder(all);
  }
}
