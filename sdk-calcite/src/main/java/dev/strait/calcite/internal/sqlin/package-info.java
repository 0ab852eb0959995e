/**
 * SQL to plans. Calcite parses queries; its core has no parser for definitions, so that is here.
 */
@NullMarked
package dev.strait.calcite.internal.sqlin;

import org.jspecify.annotations.NullMarked;
