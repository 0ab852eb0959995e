package dev.strait.yaml.internal;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/**
 * Reads a dialect entry's {@code required_options}. The schema allows any object there, so an
 * option may have one value, a list of those that are supported, or that list under {@code values}.
 */
final class RequiredOptions {

  private static final int MAX_COMBINATIONS = 256;

  private RequiredOptions() {}

  /** Each way to give every option one of its values. */
  static List<Map<String, String>> combinations(ParsedFile file, MappingReader entry, String key) {
    YamlNode node = entry.get(key);
    if (!(node instanceof YamlNode.Mapping options)) {
      entry.reportMismatch(node, "a map", entry.path(key));
      return List.of(Map.of());
    }
    Map<String, List<String>> values = new LinkedHashMap<>();
    long count = 1;
    for (YamlNode.Entry option : options.entries().values()) {
      String name = option.key().text();
      file.register(entry.path(key) + "." + name, option.key());
      List<String> supported = valuesOf(option.value());
      if (supported.isEmpty()) {
        file.warning(
            "dialect.unknown-option",
            option.key(),
            "the option '"
                + name
                + "' has no value or list of values, so this entry supports no call");
      }
      values.put(name, supported);
      count = Math.min(count * supported.size(), MAX_COMBINATIONS + 1);
    }
    if (count > MAX_COMBINATIONS) {
      file.error(
          "limit.size",
          options,
          "the options' values make more combinations than the limit of "
              + MAX_COMBINATIONS
              + " for one entry");
      return List.of();
    }
    return IntStream.range(0, (int) count).mapToObj(index -> combination(values, index)).toList();
  }

  private static Map<String, String> combination(Map<String, List<String>> values, int index) {
    Map<String, String> chosen = new LinkedHashMap<>();
    int rest = index;
    for (Map.Entry<String, List<String>> option : values.entrySet()) {
      chosen.put(option.getKey(), option.getValue().get(rest % option.getValue().size()));
      rest /= option.getValue().size();
    }
    return chosen;
  }

  private static List<String> valuesOf(YamlNode node) {
    if (node instanceof YamlNode.Scalar one) {
      return one.plain() && one.text().isEmpty() ? List.of() : List.of(one.text());
    }
    if (node instanceof YamlNode.Mapping declaration) {
      YamlNode.Entry values = declaration.entries().get("values");
      return values == null ? List.of() : valuesOf(values.value());
    }
    List<YamlNode> items = ((YamlNode.Sequence) node).items();
    return items.stream().allMatch(YamlNode.Scalar.class::isInstance)
        ? items.stream().map(item -> ((YamlNode.Scalar) item).text()).distinct().toList()
        : List.of();
  }
}
