/** Arrow's schemas and fields both ways. Uses core and Arrow's schema classes. */
@NullMarked
package dev.strait.arrow;

import org.jspecify.annotations.NullMarked;
