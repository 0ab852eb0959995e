/**
 * Plans to SQL. It goes straight from the plan, since Calcite's own printer keeps neither the types
 * of results nor Substrait's rules for nulls.
 */
@NullMarked
package dev.strait.calcite.internal.sqlout;

import org.jspecify.annotations.NullMarked;
