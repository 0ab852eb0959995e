package dev.strait.yaml.internal;

import dev.strait.dialect.Dialect;
import dev.strait.dialect.SupportedFunction;
import dev.strait.extension.Candidate;
import dev.strait.extension.Catalog;
import dev.strait.extension.OptionDeclaration;
import dev.strait.plan.SpecVersion;
import dev.strait.target.Target;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Reads a target from YAML nodes. Errors are reported to the file. */
final class TargetMapper {
  /** Whatever changes the meaning of a file needs a new one. */
  static final long FORMAT = 1;

  private final ParsedFile file;
  private final Catalog catalog;

  private TargetMapper(ParsedFile file, Catalog catalog) {
    this.file = file;
    this.catalog = catalog;
  }

  static @Nullable Target read(ParsedFile file, YamlNode root, Catalog catalog) {
    // The keys of another format would only give false findings.
    YamlNode.Entry format =
        root instanceof YamlNode.Mapping mapping ? mapping.entries().get("format") : null;
    if (format != null
        && !(format.value() instanceof YamlNode.Scalar number
            && number.text().equals(Long.toString(FORMAT)))) {
      file.error(
          "target.format",
          format.value(),
          "this release reads target files of format "
              + FORMAT
              + ", not "
              + format.value().describe());
      return null;
    }
    return MappingReader.read(file, root, "", new TargetMapper(file, catalog)::target);
  }

  private Target target(MappingReader fields) {
    fields.require("format");
    String name = fields.requiredText("name");
    Dialect dialect = dialect(fields);
    FunctionSelector selector = new FunctionSelector(file, catalog, dialect.dependencies());
    List<SupportedFunction> functions = new ArrayList<>(dialect.functions());
    fields.list("functions", selector::select).forEach(functions::addAll);
    OwnFunctionMapper own =
        new OwnFunctionMapper(
            file,
            catalog,
            selector,
            fields.text("own_extension"),
            fields.bool("bare_names", false));
    return new Target(
        name,
        fields.text("measured_on"),
        spec(fields),
        new Dialect(
            dialect.name().isEmpty() ? name : dialect.name(),
            dialect.dependencies(),
            dialect.types(),
            dialect.features(),
            functions,
            dialect.evaluationModes(),
            dialect.metadata()),
        forms(fields, "refuses"),
        forms(fields, "misreads"),
        forms(fields, "faults"),
        fields.list("own_functions", own::read).stream().flatMap(List::stream).toList(),
        fields.list("approximates", this::approximations).stream().flatMap(List::stream).toList());
  }

  private Dialect dialect(MappingReader fields) {
    YamlNode node = fields.get("dialect");
    Dialect dialect = null;
    if (node != null) {
      DialectMapper mapper = new DialectMapper(file).read(node);
      mapper.checkNames(catalog);
      dialect = mapper.dialect();
    }
    return dialect != null ? dialect : Dialect.of("", List.of(), List.of(), List.of());
  }

  private SpecVersion spec(MappingReader fields) {
    String text = fields.requiredText("spec");
    if (fields.get("spec") instanceof YamlNode.Scalar node) {
      try {
        return Target.of(Dialect.of("", List.of(), List.of(), List.of()), SpecVersion.parse(text))
            .spec();
      } catch (IllegalArgumentException wrong) {
        file.error("yaml.schema", node, String.valueOf(wrong.getMessage()));
      }
    }
    return SpecVersion.LATEST;
  }

  private List<String> forms(MappingReader fields, String key) {
    return FunctionSelector.among(
        file, fields, key, Target.forms().keySet(), "target.unknown-form", "form");
  }

  private List<Target.Approximation> approximations(MappingReader fields) {
    String option = fields.requiredText("option");
    List<Candidate> all = FunctionSelector.allIn(catalog);
    List<String> functions =
        FunctionSelector.among(
            file,
            fields,
            "functions",
            all.stream().map(each -> each.function().name()).collect(Collectors.toSet()),
            FunctionSelector.UNKNOWN,
            "function");
    List<OptionDeclaration> declared =
        all.stream()
            .filter(each -> functions.isEmpty() || functions.contains(each.function().name()))
            .flatMap(each -> each.overload().options().stream())
            .toList();
    Set<String> values =
        declared.stream()
            .filter(each -> each.name().equals(option))
            .flatMap(each -> each.values().stream())
            .collect(Collectors.toCollection(TreeSet::new));
    fields.require("values");
    if (values.isEmpty()) {
      if (fields.get("option") instanceof YamlNode.Scalar node) {
        file.error(
            FunctionSelector.UNKNOWN,
            node,
            "unknown option '"
                + option
                + "'"
                + file.suggestion(option, declared.stream().map(OptionDeclaration::name).toList()));
      }
      return List.of();
    }
    return FunctionSelector.among(file, fields, "values", values, FunctionSelector.UNKNOWN, "value")
        .stream()
        .map(value -> new Target.Approximation(option, value, functions))
        .toList();
  }
}
