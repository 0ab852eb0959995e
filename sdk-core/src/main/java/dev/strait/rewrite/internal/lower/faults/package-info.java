/** Rewrites that keep a plan away from shapes which an engine is known to compute wrongly. */
@NullMarked
package dev.strait.rewrite.internal.lower.faults;

import org.jspecify.annotations.NullMarked;
