/** Builds valid values, directed by type, from a stream of choices. Uses no test framework. */
@NullMarked
package dev.strait.testkit.internal.generate;

import org.jspecify.annotations.NullMarked;
