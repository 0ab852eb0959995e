/** Helpers that the layers of this module share. Not part of the API. */
@NullMarked
package dev.strait.internal;

import org.jspecify.annotations.NullMarked;
