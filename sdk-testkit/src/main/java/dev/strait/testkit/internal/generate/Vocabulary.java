package dev.strait.testkit.internal.generate;

import static java.util.Objects.requireNonNull;

import dev.strait.dialect.SupportedFunction;
import dev.strait.extension.Candidate;
import dev.strait.extension.Extension;
import dev.strait.extension.FunctionKind;
import dev.strait.extension.ParameterKind;
import dev.strait.extension.TypePattern;
import dev.strait.extension.VariationDeclaration;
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

/** The kinds, type classes and overloads that some settings allow, worked out once. Immutable. */
public final class Vocabulary {
  private static final Set<TypeClass> NEVER_DRAWN =
      Set.of(
          BuiltinClass.TIME,
          BuiltinClass.TIMESTAMP,
          BuiltinClass.TIMESTAMP_TZ,
          BuiltinClass.FUNC,
          BuiltinClass.UNBOUND);

  final Settings settings;
  final Support support;
  final List<Kind> unaryRelations;
  final List<Kind> relations;
  final List<Kind> topRelations;
  final List<Kind> expressions;
  final List<TypeClass> classes;
  final List<TypeClass> flatClasses;
  final Map<TypeClass, List<Variation>> variations = new HashMap<>();
  private final double[] weights = new double[Kind.values().length];
  private final Map<FunctionKind, Menu> menus = new EnumMap<>(FunctionKind.class);

  public Vocabulary(Settings settings) {
    this.settings = settings;
    this.support = new Support(settings.dialect());
    for (Kind kind : Kind.values()) {
      if (support.has(kind) && (!settings.runnable() || Runnability.allows(kind))) {
        weights[kind.ordinal()] = kind.weight * settings.weights().getOrDefault(kind, 1.0);
      }
    }
    unaryRelations = allowed(Kind.READ, Kind.REFERENCE);
    relations = allowed(Kind.READ, Kind.SET);
    topRelations = allowed(Kind.WRITE, Kind.EXTENSION_MULTI);
    expressions = allowed(Kind.LITERAL, Kind.SET_COMPARISON);

    List<Extension> extensions =
        settings.catalog().urns().stream()
            .flatMap(urn -> Stream.ofNullable(settings.catalog().extension(urn)))
            .toList();
    classes =
        Stream.concat(
                Arrays.stream(BuiltinClass.values()),
                extensions.stream().flatMap(Vocabulary::classesOf))
            .filter(typeClass -> !NEVER_DRAWN.contains(typeClass) && allows(typeClass))
            .toList();
    flatClasses = classes.stream().filter(typeClass -> !holdsTypes(typeClass)).toList();
    if (!settings.plain()) {
      extensions.forEach(this::addVariations);
    }
    List<Candidate> candidates =
        extensions.stream().flatMap(extension -> extension.candidates().stream()).toList();
    for (FunctionKind kind : FunctionKind.values()) {
      menus.put(kind, new Menu(candidates.stream().filter(each -> allows(each, kind)).toList()));
    }
  }

  public Settings settings() {
    return settings;
  }

  double weight(Kind kind) {
    return weights[kind.ordinal()];
  }

  boolean has(Kind kind) {
    return weight(kind) > 0;
  }

  void require(Kind kind) {
    DeadEnd.unless(has(kind));
  }

  /** Those of {@code all} whose names the dialect lists for the kind. */
  <T> List<T> variants(Kind kind, List<T> all) {
    List<String> listed = support.variants(kind);
    return listed == null
        ? all
        : all.stream().filter(variant -> listed.contains(variant.toString())).toList();
  }

  Menu menu(FunctionKind kind) {
    return requireNonNull(menus.get(kind));
  }

  boolean allows(Type type) {
    return !settings.plain()
        || (allows(type.typeClass())
            && support.has(type)
            && (!(type instanceof CompositeType composite)
                || composite.children().stream().allMatch(this::allows)));
  }

  private boolean allows(TypeClass typeClass) {
    return support.has(typeClass) && (!settings.runnable() || Runnability.allows(typeClass));
  }

  private boolean allows(Candidate candidate, FunctionKind calledAs) {
    FunctionKind declared = candidate.function().kind();
    List<SupportedFunction> entries = support.entries(candidate, calledAs);
    // A deprecated overload draws a warning, so only a dialect that names it gets it.
    return (declared == calledAs
            || (declared == FunctionKind.AGGREGATE && calledAs == FunctionKind.WINDOW))
        && (entries == null ? candidate.deprecation() == null : !entries.isEmpty())
        && (!settings.runnable() || Domain.of(candidate.id()) != null)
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

  private List<Kind> allowed(Kind first, Kind last) {
    return Arrays.stream(Kind.values())
        .filter(kind -> kind.isWithin(first, last) && has(kind))
        .toList();
  }

  private static Stream<TypeClass> classesOf(Extension extension) {
    return extension.types().stream()
        .filter(declared -> declared.deprecation() == null)
        .map(declared -> new UserClass(extension.urn(), declared.name()));
  }
}
