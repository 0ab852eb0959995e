/**
 * Values, tables, answers and saved findings as JSON. The command uses it too, so that both spell a
 * value alike.
 */
@NullMarked
package dev.strait.testkit.internal.json;

import org.jspecify.annotations.NullMarked;
