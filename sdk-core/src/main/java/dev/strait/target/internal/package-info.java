/**
 * Chooses the rewrites that a target needs, and applies them. The rewrites of single nodes are in
 * {@code rewrite.internal.lower}.
 */
@NullMarked
package dev.strait.target.internal;

import org.jspecify.annotations.NullMarked;
