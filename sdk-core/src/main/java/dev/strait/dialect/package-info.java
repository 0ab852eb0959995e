/** What an engine supports, and whether a plan stays within that. */
@NullMarked
package dev.strait.dialect;

import org.jspecify.annotations.NullMarked;
