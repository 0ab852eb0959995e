/** Rewrites of shapes that a consumer fails on or misreads, although it has all their parts. */
@NullMarked
package dev.strait.rewrite.internal.lower.quirks;

import org.jspecify.annotations.NullMarked;
