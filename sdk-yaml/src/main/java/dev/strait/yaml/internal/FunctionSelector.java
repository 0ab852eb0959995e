package dev.strait.yaml.internal;

import static java.util.Objects.requireNonNull;

import dev.strait.dialect.SupportedFunction;
import dev.strait.extension.Candidate;
import dev.strait.extension.Catalog;
import dev.strait.extension.Extension;
import dev.strait.extension.OptionDeclaration;
import dev.strait.extension.Signature;
import dev.strait.internal.shared.StandardUrns;
import dev.strait.type.BuiltinClass;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * Reads the short way in which a target names many overloads: by names, and by the types of their
 * arguments.
 */
final class FunctionSelector {
  static final String UNKNOWN = "target.unknown-name";
  private static final Set<String> ALWAYS = Set.of("req", "any");

  private final ParsedFile file;
  private final Catalog catalog;
  private final Map<String, String> dependencies;

  FunctionSelector(ParsedFile file, Catalog catalog, Map<String, String> dependencies) {
    this.file = file;
    this.catalog = catalog;
    this.dependencies = dependencies;
  }

  static List<Candidate> allIn(Catalog catalog) {
    return catalog.urns().stream()
        .flatMap(urn -> requireNonNull(catalog.extension(urn)).candidates().stream())
        .toList();
  }

  /** The words of a list that are among {@code choices}. Each other one is an error. */
  static List<String> among(
      ParsedFile file,
      MappingReader fields,
      String key,
      Collection<String> choices,
      String code,
      String noun) {
    return fields.<String>items(
        key,
        (item, path) -> {
          String word = fields.text(item, path);
          if (choices.contains(word)) {
            return word;
          } else if (item instanceof YamlNode.Scalar) {
            file.error(
                code,
                item,
                "unknown " + noun + " " + item.describe() + file.suggestion(word, choices));
          }
          return null;
        });
  }

  /** One entry for each overload and combination of the option values that it declares. */
  List<SupportedFunction> select(MappingReader fields) {
    int earlier = file.errorCount();
    List<Candidate> named = named(fields);
    List<Candidate> chosen = named.isEmpty() ? named : narrowed(named, fields);
    List<Map<String, String>> combinations = RequiredOptions.combinations(file, fields, "options");
    Integer min = count(fields, "min_arguments", 1);
    Integer max = count(fields, "max_arguments", min == null ? 1 : min);
    fields.get("types");
    fields.get("impls");
    if (file.errorCount() > earlier) {
      return List.of();
    }
    Set<SupportedFunction> entries = new LinkedHashSet<>();
    for (Candidate candidate : chosen) {
      for (Map<String, String> combination : combinations) {
        Map<String, String> options = declaredBy(candidate, combination);
        if (options != null) {
          entries.add(
              new SupportedFunction(
                  candidate.function().kind(),
                  candidate.extension(),
                  candidate.function().name(),
                  List.of(overloadOf(candidate)),
                  options,
                  min,
                  max,
                  "",
                  SupportedFunction.Notation.FUNCTION,
                  Map.of()));
        }
      }
    }
    checkOptions(fields, combinations, named);
    return List.copyOf(entries);
  }

  private List<Candidate> named(MappingReader fields) {
    String source = fields.text("source");
    String urn =
        dependencies.getOrDefault(
            source, source.contains(":") ? source : StandardUrns.of("functions_" + source));
    Extension extension = catalog.extension(urn);
    if (fields.require("names") instanceof YamlNode.Sequence names && names.items().isEmpty()) {
      file.error("yaml.schema", names, "expected at least one name");
    }
    if (!source.isEmpty() && extension == null) {
      List<String> known = new ArrayList<>(dependencies.keySet());
      catalog.urns().forEach(each -> known.add(each.replace(StandardUrns.of("functions_"), "")));
      file.error(
          UNKNOWN,
          requireNonNull(fields.get("source")),
          "unknown extension '" + source + "'" + file.suggestion(source, known));
      return List.of();
    }
    return fields
        .<List<Candidate>>items(
            "names",
            (item, path) -> {
              String name = fields.text(item, path);
              List<Candidate> found =
                  (extension == null ? catalog.candidates(name) : catalog.candidates(urn, name))
                      .stream().filter(each -> each.function().name().equals(name)).toList();
              if (found.isEmpty() && item instanceof YamlNode.Scalar) {
                List<Candidate> all = extension == null ? allIn(catalog) : extension.candidates();
                file.error(
                    UNKNOWN,
                    item,
                    "unknown function "
                        + item.describe()
                        + file.suggestion(
                            name,
                            all.stream().map(each -> each.function().name()).distinct().toList()));
              }
              return found;
            })
        .stream()
        .flatMap(List::stream)
        .toList();
  }

  private List<Candidate> narrowed(List<Candidate> named, MappingReader fields) {
    int earlier = file.errorCount();
    Set<String> shortNames = new TreeSet<>(ALWAYS);
    Arrays.stream(BuiltinClass.values()).forEach(each -> shortNames.add(each.shortName()));
    named.forEach(each -> shortNames.addAll(typesOf(each)));
    List<String> types = among(file, fields, "types", shortNames, UNKNOWN, "short name of a type");
    List<String> impls =
        among(
            file,
            fields,
            "impls",
            named.stream().map(FunctionSelector::overloadOf).distinct().toList(),
            UNKNOWN,
            "overload");
    List<Candidate> chosen =
        named.stream()
            .filter(
                each ->
                    !fields.has("types")
                        || typesOf(each).stream()
                            .allMatch(type -> ALWAYS.contains(type) || types.contains(type)))
            .filter(each -> !fields.has("impls") || impls.contains(overloadOf(each)))
            .toList();
    Set<String> left =
        named.stream()
            .map(each -> each.function().name())
            .collect(Collectors.toCollection(LinkedHashSet::new));
    chosen.forEach(each -> left.remove(each.function().name()));
    if (!left.isEmpty() && file.errorCount() == earlier) {
      file.warning(
          "target.no-overload",
          fields.node(),
          "this entry takes no overload of " + String.join(", ", left));
    }
    return chosen;
  }

  /** Null if the overload has one of the options, but not its value. */
  private static @Nullable Map<String, String> declaredBy(
      Candidate candidate, Map<String, String> combination) {
    Map<String, String> options = new LinkedHashMap<>();
    for (Map.Entry<String, String> option : combination.entrySet()) {
      OptionDeclaration declared = candidate.overload().option(option.getKey());
      if (declared != null
          && declared.values().stream().noneMatch(option.getValue()::equalsIgnoreCase)) {
        return null;
      } else if (declared != null) {
        options.put(declared.name(), option.getValue());
      }
    }
    return options;
  }

  private void checkOptions(
      MappingReader fields, List<Map<String, String>> combinations, List<Candidate> named) {
    if (named.isEmpty() || !(fields.get("options") instanceof YamlNode.Mapping options)) {
      return;
    }
    List<OptionDeclaration> declared =
        named.stream().flatMap(each -> each.overload().options().stream()).toList();
    options
        .entries()
        .forEach(
            (name, entry) -> {
              List<String> values =
                  declared.stream()
                      .filter(each -> each.name().equalsIgnoreCase(name))
                      .flatMap(each -> each.values().stream())
                      .distinct()
                      .toList();
              if (values.isEmpty()) {
                file.warning(
                    "dialect.unknown-option",
                    entry.key(),
                    "none of these functions has the option '"
                        + name
                        + "'"
                        + file.suggestion(
                            name, declared.stream().map(OptionDeclaration::name).toList()));
                return;
              }
              combinations.stream()
                  .map(each -> requireNonNull(each.get(name)))
                  .distinct()
                  .filter(value -> values.stream().noneMatch(value::equalsIgnoreCase))
                  .forEach(
                      value ->
                          file.error(
                              UNKNOWN,
                              entry.value(),
                              "unknown value '"
                                  + value
                                  + "' of "
                                  + name
                                  + file.suggestion(value, values)));
            });
  }

  private @Nullable Integer count(MappingReader fields, String key, int least) {
    Long count = fields.integer(key, Integer.SIZE);
    if (count != null && count < least) {
      file.error(
          "yaml.schema",
          requireNonNull(fields.get(key)),
          "expected at least " + least + " but found " + count);
      return null;
    }
    return count == null ? null : Integer.valueOf(count.intValue());
  }

  private static List<String> typesOf(Candidate candidate) {
    return Signature.of(candidate.function().name(), candidate.overload()).arguments();
  }

  private static String overloadOf(Candidate candidate) {
    return String.join("_", typesOf(candidate));
  }
}
