/** To Calcite. Each result has the type that the plan gives it, but for its own nullability. */
@NullMarked
package dev.strait.calcite.internal.tocalcite;

import org.jspecify.annotations.NullMarked;
