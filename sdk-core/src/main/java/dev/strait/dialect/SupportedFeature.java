package dev.strait.dialect;

import static java.util.Objects.requireNonNull;

import dev.strait.extension.internal.Maps;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * A kind of relation or expression that an engine supports.
 *
 * @param variants those of the {@linkplain Feature#variants() feature's} that it supports; null for
 *     all
 */
public record SupportedFeature(
    Feature feature, @Nullable List<String> variants, Map<String, @Nullable Object> metadata) {
  public SupportedFeature {
    requireNonNull(feature, "feature");
    variants = variants == null ? null : List.copyOf(variants);
    metadata = Maps.copyInOrder(metadata);
    if (variants != null
        && (feature.variantsKey().isEmpty() || !variants.stream().allMatch(feature::canName))) {
      throw new IllegalArgumentException(
          feature + " has the variants " + feature.variants() + ", not " + variants);
    }
  }

  /** With only these variants, or with all if none is given. */
  public static SupportedFeature of(Feature feature, String... variants) {
    return new SupportedFeature(feature, variants.length == 0 ? null : List.of(variants), Map.of());
  }
}
