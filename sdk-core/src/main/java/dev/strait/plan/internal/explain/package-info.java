/** Prints plans for people. Not part of the API. */
@NullMarked
package dev.strait.plan.internal.explain;

import org.jspecify.annotations.NullMarked;
