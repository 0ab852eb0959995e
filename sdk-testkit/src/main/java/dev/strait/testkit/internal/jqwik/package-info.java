/** What jqwik finds on the class path, and the bridge to its shrinking. */
@NullMarked
package dev.strait.testkit.internal.jqwik;

import org.jspecify.annotations.NullMarked;
