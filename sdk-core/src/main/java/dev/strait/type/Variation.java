package dev.strait.type;

import static java.util.Objects.requireNonNull;

import java.io.Serializable;

/**
 * Another physical form of a type class, declared by an extension.
 *
 * <p>Some producers use a variation's number without declaring it. Such a variation has no
 * extension, and the number as its name.
 *
 * @param extension the extension's URN; its URI where no URN is known; empty where neither is
 */
public record Variation(String extension, String name) implements Serializable {
  public Variation {
    requireNonNull(extension, "extension");
    requireNonNull(name, "name");
  }
}
