package dev.strait.testkit.internal.generate;

import static java.util.Objects.requireNonNull;

import dev.strait.dialect.SupportedFunction;
import dev.strait.eval.Evaluator;
import dev.strait.extension.Candidate;
import dev.strait.extension.Extension;
import dev.strait.extension.FunctionKind;
import dev.strait.extension.ParameterKind;
import dev.strait.extension.TypeDeclaration;
import dev.strait.extension.TypePattern;
import dev.strait.extension.VariationDeclaration;
import dev.strait.internal.shared.StandardUrns;
import dev.strait.testkit.internal.choice.DeadEnd;
import dev.strait.type.BuiltinClass;
import dev.strait.type.CompositeType;
import dev.strait.type.Type;
import dev.strait.type.TypeClass;
import dev.strait.type.UserClass;
import dev.strait.type.Variation;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The kinds, type classes and overloads that some settings allow, worked out once. Immutable. */
public final class AllowedFeatures {
  private static final Set<TypeClass> NEVER_DRAWN =
      Set.of(
          BuiltinClass.TIME,
          BuiltinClass.TIMESTAMP,
          BuiltinClass.TIMESTAMP_TZ,
          BuiltinClass.FUNC,
          BuiltinClass.UNBOUND);

  final ProfileSettings settings;
  final DialectSupport support;
  final boolean hasStandardExtensionsOnly;
  final List<NodeKind> unaryRelations;
  final List<NodeKind> relations;
  final List<NodeKind> topRelations;
  final List<NodeKind> expressions;
  final List<TypeClass> classes;
  final List<TypeClass> flatClasses;
  final Map<TypeClass, List<Variation>> variations = new HashMap<>();
  private final double[] weights = new double[NodeKind.values().length];
  private final Map<FunctionKind, OverloadsByReturnType> overloadsByKind =
      new EnumMap<>(FunctionKind.class);

  private final Map<FunctionKind, WeightedOverloads> tableCalls = new EnumMap<>(FunctionKind.class);
  private final @Nullable Evaluator evaluator;

  public AllowedFeatures(ProfileSettings settings) {
    this.evaluator = settings.runnable() ? settings.evaluator() : null;
    this.settings = settings;
    this.hasStandardExtensionsOnly =
        settings.catalog().urns().stream().allMatch(StandardUrns::isStandard);
    this.support = new DialectSupport(settings.dialect());
    for (NodeKind kind : NodeKind.values()) {
      if (support.has(kind) && isInRange(kind)) {
        weights[kind.ordinal()] =
            (settings.runnable() ? kind.runnableWeight() : kind.weight)
                * settings.weights().getOrDefault(kind, 1.0);
      }
    }
    unaryRelations = kindsBetween(NodeKind.READ, NodeKind.REFERENCE);
    relations = kindsBetween(NodeKind.READ, NodeKind.SET);
    topRelations = kindsBetween(NodeKind.WRITE, NodeKind.EXTENSION_MULTI);
    expressions = kindsBetween(NodeKind.LITERAL, NodeKind.SET_COMPARISON);

    List<Extension> extensions =
        settings.catalog().urns().stream()
            .flatMap(urn -> Stream.ofNullable(settings.catalog().extension(urn)))
            .toList();
    classes =
        Stream.concat(
                Arrays.stream(BuiltinClass.values()),
                extensions.stream().flatMap(AllowedFeatures::classesOf))
            .filter(typeClass -> !NEVER_DRAWN.contains(typeClass) && allows(typeClass))
            .toList();
    flatClasses = classes.stream().filter(typeClass -> !holdsTypes(typeClass)).toList();
    if (!settings.plain()) {
      extensions.forEach(this::addVariations);
    }
    List<Candidate> candidates =
        extensions.stream().flatMap(extension -> extension.candidates().stream()).toList();
    for (FunctionKind kind : FunctionKind.values()) {
      List<Candidate> usable = candidates.stream().filter(each -> allows(each, kind)).toList();
      overloadsByKind.put(kind, new OverloadsByReturnType(usable));
      if (settings.runnable()) {
        tableCalls.put(
            kind,
            new WeightedOverloads(
                usable.stream()
                    .filter(each -> settings.wide() || !StandardUrns.isStandard(each.extension()))
                    .toList()));
      }
    }
  }

  public ProfileSettings settings() {
    return settings;
  }

  /** Only for runnable plans. */
  public Evaluator evaluator() {
    return requireNonNull(evaluator);
  }

  /** What is called on tables of operands: in the narrow range, only the user's own functions. */
  WeightedOverloads tableCalls(FunctionKind kind) {
    return requireNonNull(tableCalls.get(kind));
  }

  double weight(NodeKind kind) {
    return weights[kind.ordinal()];
  }

  /** Whether making a plan calls functions, codecs, generators or predicates of the user's. */
  @SuppressWarnings("ReferenceEquality")
  public boolean runsUsersCode() {
    return settings.code() != ProfileSettings.NO_CODE
        || settings.userValues() != UserValues.NONE
        || settings.nodes() != null;
  }

  boolean has(NodeKind kind) {
    return weight(kind) > 0;
  }

  void require(NodeKind kind) {
    DeadEnd.unless(has(kind));
  }

  /** Those of {@code all} whose names the dialect lists for the kind. */
  <T> List<T> variants(NodeKind kind, List<T> all) {
    List<String> listed = support.variants(kind);
    return listed == null
        ? all
        : all.stream().filter(variant -> listed.contains(variant.toString())).toList();
  }

  OverloadsByReturnType overloads(FunctionKind kind) {
    return requireNonNull(overloadsByKind.get(kind));
  }

  boolean allows(Type type) {
    return !settings.plain()
        || (allows(type.typeClass())
            && support.has(type)
            && (!(type instanceof CompositeType composite)
                || composite.children().stream().allMatch(this::allows)));
  }

  boolean allows(TypeClass typeClass) {
    return support.has(typeClass) && isInRange(typeClass);
  }

  private boolean isInRange(NodeKind kind) {
    return !settings.runnable()
        || (settings.wide() ? RunnableRules.allowsInWideRange(kind) : RunnableRules.allows(kind));
  }

  private boolean isInRange(TypeClass typeClass) {
    if (!settings.runnable() || settings.userValues().hasCodec(typeClass)) {
      return true;
    } else if (settings.narrow()) {
      return RunnableRules.allows(typeClass);
    }
    // A type without fields has only payloads, and without a codec nobody knows which are values.
    TypeDeclaration declared =
        typeClass instanceof UserClass user ? settings.catalog().type(user) : null;
    return declared == null
        || (declared.structure() instanceof TypePattern.Applied structure
            && structure.typeClass() == BuiltinClass.STRUCT);
  }

  /** Whether a plan of the range may call an overload, whatever the dialect. */
  boolean isInRange(Candidate candidate) {
    return evaluator == null
        || ((settings.narrow() && StandardUrns.isStandard(candidate.extension()))
            ? SafeArguments.of(candidate.id()) != null
            : evaluator.supports(candidate.id()));
  }

  private boolean allows(Candidate candidate, FunctionKind calledAs) {
    FunctionKind declared = candidate.function().kind();
    List<SupportedFunction> entries = support.entries(candidate, calledAs);
    // A deprecated overload draws a warning, so only a dialect that names it gets it.
    return (declared == calledAs
            || (declared == FunctionKind.AGGREGATE && calledAs == FunctionKind.WINDOW))
        && (entries == null ? candidate.deprecation() == null : !entries.isEmpty())
        && isInRange(candidate)
        && candidate.overload().arguments().stream()
            .noneMatch(
                argument ->
                    argument.pattern() instanceof TypePattern.Applied applied
                        && !allows(applied.typeClass()));
  }

  private boolean holdsTypes(TypeClass typeClass) {
    if (typeClass instanceof UserClass user) {
      return requireNonNull(settings.catalog().type(user)).parameters().stream()
          .anyMatch(parameter -> parameter.kind() == ParameterKind.DATA_TYPE);
    }
    return typeClass == BuiltinClass.STRUCT
        || typeClass == BuiltinClass.LIST
        || typeClass == BuiltinClass.MAP;
  }

  private void addVariations(Extension extension) {
    for (VariationDeclaration declared : extension.variations()) {
      if (declared.parent() instanceof TypePattern.Applied parent) {
        variations
            .computeIfAbsent(parent.typeClass(), unused -> new ArrayList<>())
            .add(new Variation(extension.urn(), declared.name()));
      }
    }
  }

  private List<NodeKind> kindsBetween(NodeKind first, NodeKind last) {
    return Arrays.stream(NodeKind.values())
        .filter(kind -> kind.isWithin(first, last) && has(kind))
        .toList();
  }

  private static Stream<TypeClass> classesOf(Extension extension) {
    return extension.types().stream()
        .filter(declared -> declared.deprecation() == null)
        .map(declared -> new UserClass(extension.urn(), declared.name()));
  }
}
