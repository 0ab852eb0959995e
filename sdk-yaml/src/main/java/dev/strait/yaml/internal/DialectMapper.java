package dev.strait.yaml.internal;

import static java.util.Objects.requireNonNull;

import dev.strait.diagnostic.Diagnostic;
import dev.strait.diagnostic.Location;
import dev.strait.dialect.Dialect;
import dev.strait.dialect.Feature;
import dev.strait.dialect.SupportedFeature;
import dev.strait.dialect.SupportedFunction;
import dev.strait.dialect.SupportedType;
import dev.strait.extension.Catalog;
import dev.strait.extension.FunctionKind;
import dev.strait.internal.shared.Spelling;
import dev.strait.plan.ExecutionBehavior;
import dev.strait.type.BuiltinClass;
import dev.strait.type.TypeClass;
import dev.strait.type.UserClass;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Reads a dialect from YAML nodes. */
final class DialectMapper {
  private static final String DEPENDENCIES = "dependencies.";
  private static final List<String> MODES = List.of("PER_PLAN", "PER_RECORD");

  private final ParsedFile file;
  private Map<String, String> dependencies = Map.of();

  private @Nullable Dialect dialect;

  /**
   * An entry with lists of option values becomes several; this leads from their paths to its own.
   */
  private final Map<String, String> entryPaths = new HashMap<>();

  DialectMapper(ParsedFile file) {
    this.file = file;
  }

  /** Errors are reported to the file. */
  DialectMapper read(YamlNode root) {
    dialect = MappingReader.read(file, root, "", this::dialect);
    return this;
  }

  /** Null if the file is not a YAML map. */
  @Nullable Dialect dialect() {
    return dialect;
  }

  void checkNames(Catalog catalog) {
    if (dialect == null) {
      return;
    }
    for (Diagnostic finding : dialect.checkNames(catalog)) {
      String path = finding.location().path();
      String entry = path.substring(0, path.indexOf(']') + 1);
      // A source that is not among the dependencies has its error already.
      if (!path.startsWith(DEPENDENCIES)
          || dependencies.containsKey(path.substring(DEPENDENCIES.length()))) {
        file.report(
            finding.withLocation(
                Location.ofPath(
                    entryPaths.getOrDefault(entry, entry) + path.substring(entry.length()))));
      }
    }
  }

  private Dialect dialect(MappingReader fields) {
    dependencies = fields.entries("dependencies", MappingReader::text);
    List<SupportedFeature> features = new ArrayList<>(features(fields, "relation"));
    features.addAll(features(fields, "expression"));
    List<SupportedFunction> functions = new ArrayList<>();
    for (FunctionKind kind : FunctionKind.values()) {
      functions.addAll(functions(kind, fields));
    }
    return new Dialect(
        fields.text("name"),
        dependencies,
        fields.items("supported_types", this::type),
        features,
        functions,
        fields.map("supported_execution_behavior", this::modes),
        fields.metadata());
  }

  private @Nullable List<ExecutionBehavior.VariableEvaluation> modes(MappingReader fields) {
    List<String> words = words(fields, "supported_variable_evaluation_mode", MODES);
    return words == null
        ? null
        : words.stream().map(ExecutionBehavior.VariableEvaluation::valueOf).toList();
  }

  private List<SupportedFeature> features(MappingReader fields, String noun) {
    List<String> names =
        Arrays.stream(Feature.values())
            .filter(feature -> feature.isRelation() == noun.equals("relation"))
            .map(Feature::name)
            .toList();
    return fields.items(
        "supported_" + noun + "s",
        (item, path) -> {
          String name = word(nameNodeOf(item, noun), names);
          if (name == null) {
            return null;
          }
          Feature feature = Feature.valueOf(name);
          return item instanceof YamlNode.Scalar
              ? SupportedFeature.of(feature)
              : MappingReader.read(file, item, path, entry -> feature(feature, noun, entry));
        });
  }

  private SupportedFeature feature(Feature feature, String noun, MappingReader fields) {
    fields.require(noun);
    String key = feature.variantsKey();
    return new SupportedFeature(
        feature, key.isEmpty() ? null : words(fields, key, feature.variants()), fields.metadata());
  }

  private @Nullable SupportedType type(YamlNode item, String path) {
    List<String> names = new ArrayList<>(DialectTypes.BY_WORD.keySet());
    if (item instanceof YamlNode.Mapping) {
      names.add(DialectTypes.USER_DEFINED);
    }
    String name = word(nameNodeOf(item, "type"), names);
    if (name == null) {
      return null;
    }
    BuiltinClass builtin = DialectTypes.BY_WORD.get(name);
    return item instanceof YamlNode.Scalar && builtin != null
        ? SupportedType.of(builtin)
        : MappingReader.read(file, item, path, fields -> type(builtin, fields));
  }

  private SupportedType type(@Nullable BuiltinClass builtin, MappingReader fields) {
    fields.require("type");
    TypeClass typeClass =
        builtin != null ? builtin : new UserClass(source(fields), fields.requiredText("name"));
    List<Integer> maxima = new ArrayList<>();
    boolean bounded = false;
    for (DialectTypes.ParameterLimit limit : DialectTypes.limitsOf(typeClass)) {
      bounded |= (limit.required() ? fields.require(limit.key()) : fields.get(limit.key())) != null;
      maxima.add(
          Objects.requireNonNullElse(
              number(fields, limit.key(), 0, limit.highest()), limit.highest()));
    }
    List<Integer> given = bounded ? maxima : List.of();
    Map<String, @Nullable Object> metadata = fields.metadata();
    SupportedType described =
        fields.map(
            "system_metadata",
            system ->
                new SupportedType(
                    typeClass,
                    given,
                    system.text("name"),
                    system.has("supported_as_column")
                        ? system.bool("supported_as_column", true)
                        : null,
                    metadata));
    return described != null ? described : new SupportedType(typeClass, given, "", null, metadata);
  }

  private record SystemFunction(String name, SupportedFunction.Notation notation) {}

  private record ArgumentCount(@Nullable Integer min, @Nullable Integer max) {}

  private List<SupportedFunction> functions(FunctionKind kind, MappingReader fields) {
    String key = "supported_" + kind + "_functions";
    List<List<SupportedFunction>> entries = fields.list(key, entry -> function(kind, entry));
    List<SupportedFunction> functions = new ArrayList<>();
    for (int i = 0; i < entries.size(); i++) {
      for (SupportedFunction function : entries.get(i)) {
        entryPaths.put(key + "[" + functions.size() + "]", key + "[" + i + "]");
        functions.add(function);
      }
    }
    return functions;
  }

  private List<SupportedFunction> function(FunctionKind kind, MappingReader fields) {
    String extension = source(fields);
    String name = fields.requiredText("name");
    List<Map<String, String>> combinations =
        RequiredOptions.combinations(file, fields, "required_options");
    Map<String, @Nullable Object> metadata = fields.metadata();
    SystemFunction systemFunction =
        fields.map(
            "system_metadata",
            system ->
                new SystemFunction(
                    system.text("name"),
                    system.choice("notation", SupportedFunction.Notation.FUNCTION)));
    ArgumentCount range = fields.map("variadic", this::range);
    if (fields.require("supported_impls") instanceof YamlNode.Sequence listed
        && listed.items().isEmpty()) {
      file.error("yaml.schema", listed, "expected at least one signature, such as i32_i32");
    }
    List<String> overloads = List.copyOf(fields.texts("supported_impls"));
    return overloads.isEmpty()
        ? List.of()
        : combinations.stream()
            .map(
                options ->
                    new SupportedFunction(
                        kind,
                        extension,
                        name,
                        overloads,
                        options,
                        range == null ? null : range.min,
                        range == null ? null : range.max,
                        systemFunction == null ? "" : systemFunction.name,
                        systemFunction == null
                            ? SupportedFunction.Notation.FUNCTION
                            : systemFunction.notation,
                        metadata))
            .toList();
  }

  private ArgumentCount range(MappingReader fields) {
    Integer min = number(fields, "min", 1, Integer.MAX_VALUE);
    return new ArgumentCount(
        min, number(fields, "max", Objects.requireNonNullElse(min, 1), Integer.MAX_VALUE));
  }

  private String source(MappingReader fields) {
    String alias = fields.requiredText("source");
    if (fields.get("source") instanceof YamlNode.Scalar node && !dependencies.containsKey(alias)) {
      file.error(
          "dialect.unknown-source",
          node,
          "'"
              + alias
              + "' is not among the dependencies"
              + file.suggestion(alias, dependencies.keySet()));
    }
    return dependencies.getOrDefault(alias, alias);
  }

  private @Nullable Integer number(MappingReader fields, String key, int lowest, int highest) {
    Long number = fields.integer(key, Integer.SIZE);
    if (number != null && (number < lowest || number > highest)) {
      file.error(
          "yaml.schema",
          requireNonNull(fields.get(key)),
          "expected " + lowest + " to " + highest + " but found " + number);
      return null;
    }
    return number == null ? null : Integer.valueOf(number.intValue());
  }

  /** Null if the key is absent. If {@code choices} is empty, any non-empty text is accepted. */
  private @Nullable List<String> words(MappingReader fields, String key, List<String> choices) {
    return fields.has(key) ? fields.<String>items(key, (item, path) -> word(item, choices)) : null;
  }

  private @Nullable String word(@Nullable YamlNode node, List<String> choices) {
    if (node instanceof YamlNode.Scalar scalar
        && (choices.isEmpty() ? !scalar.text().isEmpty() : choices.contains(scalar.text()))) {
      return scalar.text();
    }
    if (node != null) {
      String likely =
          node instanceof YamlNode.Scalar scalar ? Spelling.suggestion(scalar.text(), choices) : "";
      String expected = choices.isEmpty() ? "text" : "one of " + String.join(", ", choices);
      file.error(
          "yaml.schema",
          node,
          likely.isEmpty()
              ? "expected " + expected + " but found " + node.describe()
              : "unknown " + node.describe() + likely);
    }
    return null;
  }

  /** An entry is either a bare name, or a map that has the name under {@code key}. */
  private @Nullable YamlNode nameNodeOf(YamlNode item, String key) {
    if (!(item instanceof YamlNode.Mapping mapping)) {
      return item;
    }
    YamlNode.Entry head = mapping.entries().get(key);
    if (head == null) {
      file.error("yaml.schema", item, "'" + key + "' is missing");
    }
    return head == null ? null : head.value();
  }
}
