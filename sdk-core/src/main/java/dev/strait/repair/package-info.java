/** Mends the plans that real producers write. Uses rewriting and validation. */
@NullMarked
package dev.strait.repair;

import org.jspecify.annotations.NullMarked;
