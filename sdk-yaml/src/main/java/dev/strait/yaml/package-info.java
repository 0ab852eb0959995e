/** Extension files, both ways, and the standard catalog of each spec version. */
@NullMarked
package dev.strait.yaml;

import org.jspecify.annotations.NullMarked;
