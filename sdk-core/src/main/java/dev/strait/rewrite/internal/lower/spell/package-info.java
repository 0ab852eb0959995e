/**
 * Spells functions and casts with others that a consumer has. Each file lists the ways for one
 * family.
 */
@NullMarked
package dev.strait.rewrite.internal.lower.spell;

import org.jspecify.annotations.NullMarked;
