package dev.strait.yaml;

import dev.strait.target.Target;
import dev.strait.yaml.internal.TargetSerializer;
import dev.strait.yaml.internal.YamlTreeWriter;

/** Writes target files, which a {@link TargetReader} reads back equal. */
public final class TargetWriter {
  private static final TargetWriter STANDARD = new TargetWriter();

  private TargetWriter() {}

  public static TargetWriter standard() {
    return STANDARD;
  }

  /** Omits default values, and lists every overload. */
  public String toYaml(Target target) {
    return YamlTreeWriter.write(TargetSerializer.treeOf(target));
  }
}
