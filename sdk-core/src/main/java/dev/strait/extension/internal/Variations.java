package dev.strait.extension.internal;

import dev.strait.extension.Catalog;
import dev.strait.extension.VariationDeclaration;
import dev.strait.type.Type;
import dev.strait.type.Variation;

/** Tells the variations that share their parent's functions from those that do not. */
final class Variations {
  private final Catalog catalog;

  Variations(Catalog catalog) {
    this.catalog = catalog;
  }

  /**
   * True also without a variation, and for one that is not declared, as inheriting is the default.
   */
  boolean inherits(Type type) {
    Variation variation = type.variation();
    VariationDeclaration declared =
        variation == null ? null : catalog.variation(variation, type.typeClass());
    return declared == null || declared.functions() == VariationDeclaration.Functions.INHERITS;
  }

  Type withoutInherited(Type type) {
    return TypeWalk.rewrite(
        type,
        inner -> inner.variation() != null && inherits(inner) ? inner.withVariation(null) : inner);
  }
}
