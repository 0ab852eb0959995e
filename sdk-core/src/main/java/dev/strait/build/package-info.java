/** Builds valid plans by column name. Uses rewriting and validation. */
@NullMarked
package dev.strait.build;

import org.jspecify.annotations.NullMarked;
