package dev.strait.yaml;

import static java.util.Objects.requireNonNull;

import dev.strait.target.Target;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;

/** The targets that come with Strait. Each names the consumer's version that it was measured on. */
public final class StandardTargets {
  private static final List<String> NAMES = List.of("datafusion", "acero");
  private static final Map<String, Target> READ = new ConcurrentHashMap<>();

  private StandardTargets() {}

  public static List<String> names() {
    return NAMES;
  }

  /**
   * The shipped target of that name.
   *
   * @throws IllegalArgumentException unless it is one of the {@link #names}
   */
  public static Target named(String name) {
    if (!NAMES.contains(name)) {
      throw new IllegalArgumentException(
          "no target is named '" + name + "'; there are " + String.join(", ", NAMES));
    }
    return READ.computeIfAbsent(name, StandardTargets::read);
  }

  private static Target read(String name) {
    try (InputStream in =
        requireNonNull(
            StandardTargets.class.getResourceAsStream("targets/" + name + ".yaml"), name)) {
      return TargetReader.standard().read(name + ".yaml", in.readAllBytes());
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
