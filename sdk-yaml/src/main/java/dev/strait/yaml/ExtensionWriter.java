package dev.strait.yaml;

import dev.strait.extension.Extension;
import dev.strait.yaml.internal.ExtensionTree;
import dev.strait.yaml.internal.YamlEmitter;

/** Writes extensions by the specification's schema. What it writes is read back equal. */
public final class ExtensionWriter {
  private static final ExtensionWriter STANDARD = new ExtensionWriter();

  private ExtensionWriter() {}

  public static ExtensionWriter standard() {
    return STANDARD;
  }

  /**
   * Leaves out what has its default, and quotes text that any version of YAML would take for more.
   */
  public String toYaml(Extension extension) {
    return YamlEmitter.emit(new ExtensionTree(extension).tree());
  }
}
