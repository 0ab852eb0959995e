/** Which Calcite operator is which function, and operators made from a catalog. */
@NullMarked
package dev.strait.calcite.internal.operators;

import org.jspecify.annotations.NullMarked;
