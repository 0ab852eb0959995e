/** What the conversions share: refusals, and the rewriting of rich nodes into simple ones. */
@NullMarked
package dev.strait.calcite.internal;

import org.jspecify.annotations.NullMarked;
