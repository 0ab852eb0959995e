/** Rewrites plans for the consumers of other spec versions. Uses rewriting. */
@NullMarked
package dev.strait.migrate;

import org.jspecify.annotations.NullMarked;
