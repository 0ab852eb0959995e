/** Walks, folds and rewrites plans, and tells what they use. */
@NullMarked
package dev.strait.rewrite;

import org.jspecify.annotations.NullMarked;
