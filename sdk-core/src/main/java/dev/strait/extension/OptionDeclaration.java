package dev.strait.extension;

import static java.util.Objects.requireNonNull;

import java.util.List;

/**
 * A behavior that a call may ask for by name. Unlike an argument, it is no part of the signature.
 */
public record OptionDeclaration(String name, String description, List<String> values) {
  public OptionDeclaration {
    requireNonNull(name, "name");
    requireNonNull(description, "description");
    values = List.copyOf(values);
  }
}
