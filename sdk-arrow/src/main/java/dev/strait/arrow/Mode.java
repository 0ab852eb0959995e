package dev.strait.arrow;

import dev.strait.extension.Catalog;
import org.apache.arrow.vector.dictionary.DictionaryProvider;
import org.jspecify.annotations.Nullable;

/** What a bridge's user chose. */
record Mode(
    Catalog catalog, boolean specTypes, boolean strict, @Nullable DictionaryProvider dictionaries) {
  Mode lenient() {
    return new Mode(catalog, specTypes, false, dictionaries);
  }
}
