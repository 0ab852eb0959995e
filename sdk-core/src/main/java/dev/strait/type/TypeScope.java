package dev.strait.type;

import org.jspecify.annotations.Nullable;

/**
 * Says which extension the user-defined types and variations in a type's text come from, since
 * {@code u!point} alone does not tell.
 */
public interface TypeScope {
  /**
   * The class that {@code qualifier.u!name} means, or null if there is none.
   *
   * @param qualifier what stands before the dot, or empty
   */
  @Nullable UserClass userClass(String qualifier, String name);

  /** The variation that {@code [qualifier.name]} means, or null if there is none. */
  @Nullable Variation variation(String qualifier, String name);

  /** Takes a qualifier as the extension itself, and a name without one to have no extension. */
  static TypeScope none() {
    return ofExtension("");
  }

  /** Takes a qualifier as the extension itself, and a name without one to be of {@code urn}. */
  static TypeScope ofExtension(String urn) {
    return new TypeScope() {
      @Override
      public UserClass userClass(String qualifier, String name) {
        return new UserClass(qualifier.isEmpty() ? urn : qualifier, name);
      }

      @Override
      public Variation variation(String qualifier, String name) {
        return new Variation(qualifier.isEmpty() ? urn : qualifier, name);
      }
    };
  }
}
