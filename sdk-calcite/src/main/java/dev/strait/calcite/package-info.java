/** Calcite's types, expressions and trees both ways, and SQL both ways. Uses core and Calcite. */
@NullMarked
package dev.strait.calcite;

import org.jspecify.annotations.NullMarked;
