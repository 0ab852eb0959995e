/** Relations, each with its derived schema, and the parts that they are made of. */
@NullMarked
package dev.strait.plan.rel;

import org.jspecify.annotations.NullMarked;
