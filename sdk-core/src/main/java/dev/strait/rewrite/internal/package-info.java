/** The passes behind rewriting. Not part of the API. */
@NullMarked
package dev.strait.rewrite.internal;

import org.jspecify.annotations.NullMarked;
