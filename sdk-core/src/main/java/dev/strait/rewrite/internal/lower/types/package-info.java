/** Makes explicit what a type does to its values, so that a wider type can take its place. */
@NullMarked
package dev.strait.rewrite.internal.lower.types;

import org.jspecify.annotations.NullMarked;
