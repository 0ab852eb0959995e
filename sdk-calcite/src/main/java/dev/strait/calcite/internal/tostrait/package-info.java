/** From Calcite. Each result has the type that Calcite gives it, but for its own nullability. */
@NullMarked
package dev.strait.calcite.internal.tostrait;

import org.jspecify.annotations.NullMarked;
