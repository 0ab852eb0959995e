/** Substrait's types and literals in Calcite. */
@NullMarked
package dev.strait.calcite.internal.types;

import org.jspecify.annotations.NullMarked;
