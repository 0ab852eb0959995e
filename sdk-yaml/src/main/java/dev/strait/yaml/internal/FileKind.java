package dev.strait.yaml.internal;

import java.util.Set;

/** What a YAML file holds, as its top-level keys tell. */
enum FileKind {
  EXTENSION("an extension"),
  DIALECT("a dialect"),
  TARGET("a target");

  private static final Set<String> TARGET_KEYS =
      Set.of(
          "format",
          "spec",
          "dialect",
          "refuses",
          "misreads",
          "faults",
          "own_functions",
          "approximates",
          "measured_on");

  private static final Set<String> EXTENSION_KEYS =
      Set.of(
          "urn",
          "types",
          "type_variations",
          "scalar_functions",
          "aggregate_functions",
          "window_functions");

  final String description;

  FileKind(String description) {
    this.description = description;
  }

  /** The kind that has more of the keys; {@code usual} if neither has. */
  static FileKind of(YamlNode root, FileKind usual) {
    Set<String> keys =
        root instanceof YamlNode.Mapping mapping ? mapping.entries().keySet() : Set.of();
    long ofExtension = keys.stream().filter(EXTENSION_KEYS::contains).count();
    long ofDialect =
        keys.stream().filter(key -> key.equals("name") || key.startsWith("supported_")).count();
    long ofTarget = keys.stream().filter(TARGET_KEYS::contains).count();
    // A target has a name too.
    if (ofTarget > 0
        ? ofTarget >= ofDialect && ofTarget > ofExtension
        : usual == TARGET
            && ofExtension == 0
            && keys.stream().noneMatch(key -> key.startsWith("supported_"))) {
      return TARGET;
    }
    return ofExtension == ofDialect ? usual : ofExtension > ofDialect ? EXTENSION : DIALECT;
  }
}
