/** Helpers that Strait's other modules use too. They are no API, and may change in any release. */
@NullMarked
package dev.strait.internal.shared;

import org.jspecify.annotations.NullMarked;
