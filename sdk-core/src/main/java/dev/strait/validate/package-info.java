/** Checks plans against the specification. */
@NullMarked
package dev.strait.validate;

import org.jspecify.annotations.NullMarked;
