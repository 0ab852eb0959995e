/** Adapts plans to what one consumer really takes. It may use every other package of core. */
@NullMarked
package dev.strait.target;

import org.jspecify.annotations.NullMarked;
