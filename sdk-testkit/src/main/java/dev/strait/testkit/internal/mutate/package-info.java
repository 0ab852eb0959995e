/** Breaks one rule in a valid plan. No mutation asks the validator, so mutants can test it. */
@NullMarked
package dev.strait.testkit.internal.mutate;

import org.jspecify.annotations.NullMarked;
