package dev.strait.type;

import static java.util.Objects.requireNonNull;

import dev.strait.internal.Quoting;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/**
 * A type class that an extension declares. Letter case does not matter in its name.
 *
 * @param extension the extension's URN; its URI where no URN is known; empty where neither is
 * @param name the name without {@code u!}
 */
public record UserClass(String extension, String name) implements TypeClass {
  public UserClass {
    requireNonNull(extension, "extension");
    requireNonNull(name, "name");
  }

  @Override
  public String typeName() {
    return "u!" + Quoting.name(name);
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof UserClass that
        && extension.equals(that.extension)
        && (name.equals(that.name) || foldedName().equals(that.foldedName()));
  }

  @Override
  public int hashCode() {
    return 31 * extension.hashCode() + foldedName().hashCode();
  }

  private String foldedName() {
    return name.toLowerCase(Locale.ROOT);
  }
}
