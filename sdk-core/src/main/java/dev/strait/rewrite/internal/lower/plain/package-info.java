/** Rewrites for consumers whose operators take only columns, and whose readers derive few types. */
@NullMarked
package dev.strait.rewrite.internal.lower.plain;

import org.jspecify.annotations.NullMarked;
