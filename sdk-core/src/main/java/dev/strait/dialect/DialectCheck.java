package dev.strait.dialect;

import static java.util.stream.Collectors.joining;

import dev.strait.diagnostic.Diagnostic;
import dev.strait.diagnostic.Location;
import dev.strait.extension.FunctionId;
import dev.strait.plan.ExecutionBehavior;
import dev.strait.plan.ExtendedExpression;
import dev.strait.plan.Node;
import dev.strait.plan.Plan;
import dev.strait.plan.internal.Calls;
import dev.strait.plan.internal.analysis.NodePath;
import dev.strait.plan.internal.analysis.TableAccess;
import dev.strait.type.BuiltinClass;
import dev.strait.type.NamedStruct;
import dev.strait.type.Type;
import dev.strait.type.UserClass;
import java.util.Collection;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Checks one plan or extended expression against a dialect. */
final class DialectCheck {
  private final Dialect dialect;
  private @Nullable Map<String, List<SupportedFunction>> functionsByName;
  private final Set<Type> typesSeen = new HashSet<>();
  private final Set<TypeUse> typesChecked = new HashSet<>();
  private final BiConsumer<Diagnostic, @Nullable Node> listener;

  DialectCheck(Dialect dialect, BiConsumer<Diagnostic, @Nullable Node> listener) {
    this.listener = listener;
    this.dialect = dialect;
  }

  boolean hasKindOf(Node node) {
    FeatureUse use = FeatureUse.at(NodePath.alone(node));
    return use == null || faultOf(use, node) == null;
  }

  boolean has(Type type) {
    return type.typeClass() == BuiltinClass.FUNC || faultOf(type) == null;
  }

  void check(Plan plan) {
    NodePath.forEachIn(plan, this::check);
    ExecutionBehavior behavior = plan.executionBehavior();
    List<ExecutionBehavior.VariableEvaluation> modes = dialect.evaluationModes();
    if (behavior != null
        && modes != null
        && behavior.variableEvaluation() != ExecutionBehavior.VariableEvaluation.UNSPECIFIED
        && !modes.contains(behavior.variableEvaluation())) {
      listener.accept(
          Diagnostic.error(
              "dialect.behavior",
              lacks("the evaluation mode " + behavior.variableEvaluation()) + only(modes),
              Location.ofPath("execution_behavior")),
          null);
    }
  }

  /** The base schema counts as a table's does, since the consumer must read all of it. */
  void check(ExtendedExpression expression) {
    NamedStruct schema = expression.baseSchema();
    if (schema != null) {
      for (Type type : TypeUse.newIn(schema.struct().fields(), typesSeen)) {
        if (typesChecked.add(TypeUse.of(type))) {
          reportInBaseSchema("dialect.type", faultOf(type));
        }
      }
      schema.fields().forEach(column -> reportInBaseSchema("dialect.column", faultOf(column)));
    }
    NodePath.forEachIn(expression, this::check);
  }

  private void check(NodePath place) {
    FeatureUse feature = FeatureUse.at(place);
    if (feature != null) {
      report(
          feature.relation() ? "dialect.relation" : "dialect.expression",
          faultOf(feature, place.node()),
          place);
    }
    FunctionUse.in(place.node())
        .forEach(function -> report("dialect.function", faultOf(function), place));
    for (Type type : TypeUse.newIn(place.node(), typesSeen)) {
      if (typesChecked.add(TypeUse.of(type))) {
        report("dialect.type", faultOf(type), place);
      }
    }
    TableAccess table = TableAccess.of(place.node());
    if (table != null && table.schema() != null) {
      table.schema().fields().forEach(column -> report("dialect.column", faultOf(column), place));
    }
  }

  private @Nullable String faultOf(FeatureUse use, Node node) {
    if (dialect.features().stream()
        .noneMatch(entry -> entry.feature().isRelation() == use.relation())) {
      return null;
    }
    String noun = use.relation() ? "relation" : "expression";
    Feature feature = use.feature();
    if (feature == null) {
      return "the dialect lists its "
          + noun
          + "s, and dialects have no name for a "
          + node.getClass().getSimpleName();
    }
    List<SupportedFeature> entries =
        dialect.features().stream().filter(entry -> entry.feature() == feature).toList();
    if (entries.isEmpty()) {
      return lacks("the " + noun + " " + feature);
    }
    Set<String> supported = new LinkedHashSet<>();
    for (SupportedFeature entry : entries) {
      if (entry.variants() == null) {
        return null;
      }
      supported.addAll(entry.variants());
    }
    return use.variants().stream()
        .filter(variant -> !supported.contains(variant))
        .findFirst()
        .map(
            variant ->
                lacks("'" + variant + "' among the " + feature.variantsKey() + " of " + feature)
                    + only(supported))
        .orElse(null);
  }

  private @Nullable String faultOf(FunctionUse use) {
    FunctionId id = use.id();
    String overload = use.overload();
    if (overload == null) {
      return "a dialect knows a function by its extension and signature, and the call of '"
          + id.signature()
          + "' does not give both";
    }
    if (functionsByName == null) {
      functionsByName =
          dialect.functions().stream().collect(Collectors.groupingBy(SupportedFunction::name));
    }
    List<SupportedFunction> named =
        functionsByName.getOrDefault(id.name(), List.of()).stream()
            .filter(
                entry ->
                    entry.extension().equals(id.extension())
                        && Calls.mayCall(use.kind(), entry.kind()))
            .toList();
    if (named.isEmpty()) {
      return lacks("the " + use.kind() + " function '" + id.name() + "' of " + id.extension());
    }
    List<SupportedFunction> listing =
        named.stream().filter(entry -> entry.overloads().contains(overload)).toList();
    if (listing.isEmpty()) {
      return lacks("the overload " + id.signature())
          + only(
              named.stream()
                  .flatMap(entry -> entry.overloads().stream())
                  .map(other -> id.name() + ":" + other)
                  .distinct()
                  .toList());
    }
    List<SupportedFunction> fitting =
        listing.stream().filter(entry -> use.hasExactly(entry.options())).toList();
    if (fitting.isEmpty()) {
      return "the dialect takes "
          + id.signature()
          + " only with "
          + listing.stream()
              .map(
                  entry ->
                      entry.options().isEmpty() ? "no options" : "the options " + entry.options())
              .collect(joining(" or "));
    }
    return fitting.stream().anyMatch(use::hasArgumentsFor)
        ? null
        : "the dialect takes "
            + id.signature()
            + " with "
            + rangeOf(fitting.get(0))
            + " arguments, not "
            + use.arguments();
  }

  private @Nullable String faultOf(Type type) {
    TypeUse use = TypeUse.of(type);
    if (dialect.types().isEmpty()
        ? use.typeClass() instanceof BuiltinClass
        : dialect.types().stream().anyMatch(use::isWithin)) {
      return null;
    }
    String name = use.typeClass().typeName();
    return dialect.types().stream()
        .filter(entry -> entry.typeClass().equals(use.typeClass()))
        .findFirst()
        .map(
            entry ->
                lacks("the type " + type.withNullable(false))
                    + "; it goes up to "
                    + name
                    + entry.maxima().stream().map(String::valueOf).collect(joining(",", "<", ">")))
        .orElse(
            lacks(
                "the type "
                    + name
                    + (use.typeClass() instanceof UserClass user
                        ? " of " + user.extension()
                        : "")));
  }

  private @Nullable String faultOf(NamedStruct.Field column) {
    TypeUse use = TypeUse.of(column.type());
    List<SupportedType> entries = dialect.types().stream().filter(use::isWithin).toList();
    return !entries.isEmpty()
            && entries.stream().allMatch(entry -> Boolean.FALSE.equals(entry.asColumn()))
        ? lacks(
            "columns of the type "
                + use.typeClass().typeName()
                + ", such as '"
                + column.name()
                + "'")
        : null;
  }

  private void report(String code, @Nullable String fault, NodePath place) {
    if (fault != null) {
      listener.accept(Diagnostic.error(code, fault, place.location()), place.node());
    }
  }

  private void reportInBaseSchema(String code, @Nullable String fault) {
    if (fault != null) {
      listener.accept(Diagnostic.error(code, fault, Location.ofPath("base_schema")), null);
    }
  }

  private static String rangeOf(SupportedFunction entry) {
    int min = Objects.requireNonNullElse(entry.minArguments(), 0);
    return entry.maxArguments() == null ? "at least " + min : min + " to " + entry.maxArguments();
  }

  private static String lacks(String what) {
    return "the dialect lacks " + what;
  }

  private static String only(Collection<?> choices) {
    return "; it has "
        + (choices.isEmpty()
            ? "none"
            : choices.stream().map(String::valueOf).collect(joining(", ")));
  }
}
