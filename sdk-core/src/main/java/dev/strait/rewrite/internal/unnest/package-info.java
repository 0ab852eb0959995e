/**
 * Replaces subqueries, and lateral, mark and single joins, by ordinary joins and aggregates, after
 * Neumann and Kemper's "Unnesting Arbitrary Queries" (BTW 2015). {@link
 * dev.strait.rewrite.internal.unnest.Unnester} is the entry.
 */
@NullMarked
package dev.strait.rewrite.internal.unnest;

import org.jspecify.annotations.NullMarked;
