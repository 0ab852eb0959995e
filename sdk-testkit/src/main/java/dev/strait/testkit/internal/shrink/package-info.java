/** Makes failing values smaller: plans by their structure, and other values by their choices. */
@NullMarked
package dev.strait.testkit.internal.shrink;

import org.jspecify.annotations.NullMarked;
