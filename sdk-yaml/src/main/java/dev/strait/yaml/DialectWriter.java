package dev.strait.yaml;

import dev.strait.dialect.Dialect;
import dev.strait.yaml.internal.DialectTree;
import dev.strait.yaml.internal.YamlEmitter;

/** Writes dialects by the specification's schema. */
public final class DialectWriter {
  private static final DialectWriter STANDARD = new DialectWriter();

  private DialectWriter() {}

  public static DialectWriter standard() {
    return STANDARD;
  }

  /** Leaves out what has its default. */
  public String toYaml(Dialect dialect) {
    return YamlEmitter.emit(new DialectTree(dialect).tree());
  }
}
