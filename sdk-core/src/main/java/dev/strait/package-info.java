/** What every layer shares: limits on input, and a way to recurse through deep values. */
@NullMarked
package dev.strait;

import org.jspecify.annotations.NullMarked;
